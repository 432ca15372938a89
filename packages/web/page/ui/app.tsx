import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { access } from "../live/http.js";
import { draft, form, scene, select, selection, stack } from "../state.js";
import { DetailPanel } from "./detail-panel.js";
import { Banner, Header } from "./header.js";
import { MapView } from "./map-view.js";
import { Sidebar } from "./sidebar.js";
import { SignIn } from "./sign-in.js";

function onKeyDown({ key }: KeyboardEvent): void {
  if (key !== "Escape") return;
  if (draft.value) draft.value = undefined;
  else if (form.value) form.value = undefined;
  else select(undefined);
}

export function App({ omissions }: { omissions: string }): VNode {
  useEffect(() => addEventListener("keydown", onKeyDown), []);
  useEffect(() => {
    document.title = stack.value ? `${stack.value} · arcwatch` : "arcwatch";
  }, [stack.value]);
  if (access.value !== "open") return <SignIn />;
  const open = selection.value && scene.value && !draft.value && { chosen: selection.value, scene: scene.value };
  return (
    <div class={`app${open ? " with-detail" : ""}`}>
      <Header />
      <Banner />
      <main>
        <Sidebar omissions={omissions} />
        {open && <DetailPanel {...open} />}
        <MapView />
      </main>
    </div>
  );
}
