import type { VNode } from "preact";
import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import { detail, type Scene, type Selection, select, selectedAlert, selectedEvent, selection } from "../state.js";
import { AlertDetail } from "./alert-detail.js";
import { AreaDetail, PointDetail } from "./place-detail.js";
import { ProfileDetail } from "./profile-detail.js";

interface Props {
  scene: Scene;
  chosen: Selection;
}

function Content({ scene, chosen }: Props): VNode {
  if ("line" in chosen) return <ProfileDetail line={chosen.line} scene={scene} />;
  if ("area" in chosen) return <AreaDetail place={chosen.area} />;
  if (selectedAlert.value && selectedEvent.value)
    return <AlertDetail alert={selectedAlert.value} event={selectedEvent.value} />;
  if (detail.value?.point) return <PointDetail point={detail.value.point} />;
  return (
    <p class="empty" role="status">
      {"alert" in chosen ? "This stack has no such alert." : (detail.value?.error ?? "Loading the time series…")}
    </p>
  );
}

export function DetailPanel(props: Props): VNode {
  const panel = useRef<HTMLElement>(null);
  const opener = useRef<Element | null>(null);
  // The keyboard follows a choice into the panel and comes back after it, but stays on a map that it is steering.
  // This comes before the panel is painted, or it would take the focus back from a button that was reached at once.
  useLayoutEffect(() => {
    const from = document.activeElement;
    if (from instanceof HTMLCanvasElement) return;
    if (from !== document.body && !panel.current?.contains(from)) opener.current = from;
    panel.current?.focus({ preventScroll: true });
  }, [selection.value]);
  useEffect(
    () => () => {
      const from = opener.current;
      requestAnimationFrame(
        () => from instanceof HTMLElement && document.activeElement === document.body && from.focus(),
      );
    },
    [],
  );
  return (
    <section class="detail" aria-label="Details" tabIndex={-1} ref={panel}>
      <button type="button" class="close" aria-label="Close the details" onClick={() => select(undefined)}>
        ×
      </button>
      <Content {...props} />
    </section>
  );
}
