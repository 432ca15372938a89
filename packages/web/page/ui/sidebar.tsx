import type { VNode } from "preact";
import { draft, events, form, isReport, site, subscriptions, tab } from "../state.js";
import { AlertList } from "./alert-list.js";
import { AreaList } from "./area-list.js";
import { DrawingHelp } from "./drawing-help.js";
import { AcknowledgementForm, SilenceForm } from "./remark-forms.js";
import { SubscriptionForm } from "./subscription-form.js";

function Tab({ id, label, count }: { id: typeof tab.value; label: string; count: number }): VNode {
  return (
    <button type="button" aria-pressed={tab.value === id} onClick={() => (tab.value = id)}>
      {label} <span class="count">{count}</span>
    </button>
  );
}

function OpenForm({ open }: { open: NonNullable<typeof form.value> }): VNode {
  if ("subscription" in open) return <SubscriptionForm subscription={open.subscription} />;
  return "silence" in open ? <SilenceForm area={open.silence} /> : <AcknowledgementForm alert={open.acknowledgement} />;
}

/** What went into combined tracks, and what was assumed. */
function Combination({ notes }: { notes: [string, string][] }): VNode {
  return (
    <dl class="fields scroll combination" aria-label="What was combined">
      {notes.map(([label, text]) => (
        <div key={text}>
          <dt class="muted">{label}</dt>
          <dd>{text}</dd>
        </div>
      ))}
    </dl>
  );
}

function Lists(): VNode {
  return (
    <>
      <nav class="tabs" aria-label="Lists">
        <Tab id="alerts" label="Alerts" count={events.value.filter(({ state }) => state === "firing").length} />
        {!isReport.value && <Tab id="areas" label="Subscriptions" count={subscriptions.value.length} />}
      </nav>
      <div class="scroll">{tab.value === "alerts" ? <AlertList /> : <AreaList />}</div>
    </>
  );
}

export function Sidebar({ omissions }: { omissions: string }): VNode {
  if (draft.value) {
    return (
      <aside class="drawing">
        <DrawingHelp {...draft.value} />
      </aside>
    );
  }
  if (form.value) {
    return (
      <aside class="with-form">
        <OpenForm open={form.value} />
      </aside>
    );
  }
  const combined = site.value?.combined;
  return (
    <aside>
      {combined ? <Combination notes={combined.notes} /> : <Lists />}
      {omissions && <footer class="muted">{omissions}</footer>}
      {site.value && (
        <footer class="tools">
          <button type="button" onClick={() => (draft.value = { shape: "area", corners: [] })}>
            Draw an area
          </button>
          <button type="button" onClick={() => (draft.value = { shape: "line", corners: [] })}>
            Draw a profile
          </button>
        </footer>
      )}
    </aside>
  );
}
