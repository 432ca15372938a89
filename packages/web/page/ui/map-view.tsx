import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { unpackProbability, unpackRate } from "../../src/wire/index.js";
import { percent, rate } from "../format.js";
import { hovered } from "../map/input.js";
import { mountMap } from "../map/site-map.js";
import { basemap, connection, destination, loadError, notice, scene, stack, stacks } from "../state.js";
import { LayerControls } from "./layer-controls.js";
import { Legend } from "./legend.js";

const NOTICE_MS = 12_000;

function Tooltip(): VNode | null {
  if (!hovered.value || !scene.value) return null;
  const { point, x, y } = hovered.value;
  const { arrays } = scene.value.values;
  return (
    <dl
      class="tooltip figures"
      style={{ left: `min(${x + 14}px, 100% - 190px)`, top: `min(${y + 14}px, 100% - 84px)` }}
    >
      <dt>Mean</dt>
      <dd>{rate(unpackRate(arrays.rate[point]))}</dd>
      {!scene.value.values.meta.site.combined && (
        <>
          <dt>Recent</dt>
          <dd>{rate(unpackRate(arrays.recentRate[point]))}</dd>
          <dt>Confidence</dt>
          <dd>{percent(unpackProbability(arrays.confidence[point]), 2)}</dd>
        </>
      )}
    </dl>
  );
}

function Notice(): VNode | null {
  const dismiss = (): void => {
    notice.value = undefined;
  };
  useEffect(() => {
    const timer = setTimeout(dismiss, NOTICE_MS);
    return () => clearTimeout(timer);
  }, [notice.value]);
  if (!notice.value) return null;
  return (
    <p class="notice" role="status">
      {notice.value}
      <button type="button" class="close" aria-label="Dismiss" onClick={dismiss}>
        ×
      </button>
    </p>
  );
}

/** Why there are no points to see, as a title and a sentence. */
function absence(drawable: boolean): [string, string] | undefined {
  if (!drawable)
    return ["The map needs WebGL 2", "This browser has it turned off. Alerts and their time series still work."];
  if (scene.value) return undefined;
  if (connection.value === "lost" || loadError.value)
    return ["The site could not be loaded", "It will appear as soon as the service answers."];
  if (stacks.value?.length === 0)
    return ["No acquisitions yet", "The site will appear here when its first acquisition has been resolved."];
  if (stacks.value && stack.value && !stacks.value.includes(stack.value)) {
    return [`There is no stack "${stack.value}"`, "Choose another at the top of the page."];
  }
  return ["Loading the site…", ""];
}

export function MapView(): VNode {
  const container = useRef<HTMLDivElement>(null);
  const drawable = useSignal(true);
  useEffect(() => {
    try {
      return container.current ? mountMap(container.current) : undefined;
    } catch {
      drawable.value = false;
      return undefined;
    }
  }, []);
  const why = absence(drawable.value);
  return (
    <section class="map" aria-label="Map of the site">
      <div class="canvas" ref={container} />
      {why || !scene.value ? (
        <div class="absence empty card" role="status">
          <strong>{why?.[0]}</strong>
          {why?.[1] && <p>{why[1]}</p>}
        </div>
      ) : (
        <>
          <LayerControls site={scene.value.values.meta.site} />
          <button
            type="button"
            class="whole-site"
            title="Show the whole site"
            onClick={() => (destination.value = "site")}
          >
            <svg viewBox="0 0 16 16" role="img" aria-label="Show the whole site">
              <path d="M2 6V2h4M10 2h4v4M14 10v4h-4M6 14H2v-4" />
            </svg>
          </button>
          <Legend scene={scene.value} />
          <Tooltip />
        </>
      )}
      {basemap.value?.attribution && <p class="attribution">{basemap.value.attribution}</p>}
      <Notice />
    </section>
  );
}
