import { isTrusted } from "@arcwatch/core";
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import type { AlertView } from "../../src/wire/index.js";
import type { GroundEvent } from "../events.js";
import { count, headline, percent, urgencyOf } from "../format.js";
import { alerts, events, select, selectedEvent, site } from "../state.js";

const PAGE = 100;

export function AlertTags({ alert }: { alert: AlertView }): VNode {
  const tag = alert.state === "firing" ? alert.severity : "resolved";
  return (
    <span class="tags">
      <span class={`tag ${tag}`}>{tag}</span>
      {alert.kind !== "confidence" && !isTrusted(alert.confidence ?? 1) && (
        <span class="tag">confidence {percent(alert.confidence ?? 1, 0)}</span>
      )}
      {alert.acknowledged && <span class="tag">{alert.acknowledged.false_alarm ? "false alarm" : "acknowledged"}</span>}
      {alert.silenced && <span class="tag">silenced</span>}
    </span>
  );
}

function Row({ alert, number }: { alert: GroundEvent; number: number }): VNode {
  const firing = alert.state === "firing";
  return (
    <li>
      <button
        type="button"
        class="row"
        aria-current={alert.id === selectedEvent.value?.id}
        onClick={() => select({ alert: alert.id }, { fly: true })}
      >
        {firing && <span class={`number ${urgencyOf(alert)}`}>{number}</span>}
        <span class="lines">
          <strong>{headline(alert)}</strong>
          <span>
            {alert.point_count > 0 && `${count(alert.point_count, "point")} · `}
            {firing ? `since ${alert.onset ?? alert.since}` : `${alert.since} to ${alert.date}`}
          </span>
          <span class="muted">
            {[...new Set(alert.alerts.map((each) => each.subscription_name))].join(", ")}
            {firing && ` · fired ${alert.since}`}
          </span>
          <AlertTags alert={alert} />
          <span class="print-only">{alert.summary}</span>
        </span>
      </button>
    </li>
  );
}

function Rows({ label, items }: { label: string; items: GroundEvent[] }): VNode {
  const shown = useSignal(PAGE);
  return (
    <>
      <ul aria-label={label}>
        {items.slice(0, shown.value).map((alert, i) => (
          <Row key={alert.id} alert={alert} number={i + 1} />
        ))}
      </ul>
      {items.length > shown.value && (
        <button type="button" class="more" onClick={() => (shown.value += PAGE)}>
          Show more of the other {items.length - shown.value}
        </button>
      )}
    </>
  );
}

/** Quiet is good news only where something could have been measured. */
function Quiet(): VNode {
  return (
    <div class="empty">
      <strong>No alert is firing</strong>
      <p>
        {site.value?.trusted_count
          ? "Nothing that is watched has crossed a threshold. Ground without trusted points is not measured."
          : "No point is trusted yet, so this does not mean that the ground is still."}
      </p>
    </div>
  );
}

export function AlertList(): VNode {
  if (!alerts.value) return <p class="empty">Alerts appear here once a stack has loaded.</p>;
  const [firing, resolved] = ["firing", "resolved"].map((wanted) =>
    events.value.filter(({ state }) => state === wanted),
  );
  return (
    <>
      <p class="unseen" aria-live="polite">
        {count(firing.length, "alert")} firing
      </p>
      {firing.length > 0 ? <Rows label="Firing alerts" items={firing} /> : <Quiet />}
      {resolved.length > 0 && (
        <details>
          <summary>{count(resolved.length, "resolved alert")}</summary>
          <Rows label="Resolved alerts" items={resolved} />
        </details>
      )}
    </>
  );
}
