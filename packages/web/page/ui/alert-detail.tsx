import type { VNode } from "preact";
import type { AlertView } from "../../src/wire/index.js";
import type { GroundEvent } from "../events.js";
import { count, headline, minute, remark } from "../format.js";
import { detail, isReport, select } from "../state.js";
import { AlertActions } from "./alert-actions.js";
import { AlertTags } from "./alert-list.js";
import { Facts, Figures } from "./facts.js";
import { CompareButton } from "./place-detail.js";
import { SeriesView } from "./series-view.js";

function OtherAlerts({ alerts }: { alerts: AlertView[] }): VNode {
  return (
    <div>
      <p class="muted">The same event also raised:</p>
      <ul aria-label="Other alerts of this event">
        {alerts.map((other) => (
          <li key={other.id}>
            <button type="button" class="link" onClick={() => select({ alert: other.id })}>
              {headline(other)}, for {other.subscription_name}
            </button>
          </li>
        ))}
      </ul>
    </div>
  );
}

export function AlertDetail({ alert, event }: { alert: AlertView; event: GroundEvent }): VNode {
  const { acknowledged: ack, silenced, merged_into: merged, failure } = alert;
  const patch = detail.value?.patch;
  const fastest = patch?.fastest;
  const others = event.alerts.filter(({ id }) => id !== alert.id);
  return (
    <>
      <Facts title={headline(alert)} tags={<AlertTags alert={alert} />}>
        <div class="buttons">
          {!isReport.value && <AlertActions key={event.id} event={event} />}
          {alert.point_count > 0 && <CompareButton place={`alert:${alert.id}`} />}
          {fastest && (
            <button type="button" onClick={() => select({ point: { id: fastest } })}>
              Fastest point
            </button>
          )}
          {merged && (
            <button type="button" onClick={() => select({ alert: merged }, { fly: true })}>
              Open the alert it joined
            </button>
          )}
        </div>
        <p>{alert.summary}</p>
        <Figures
          rows={{
            "May fail": failure && `${failure.earliest} to ${failure.latest}, likeliest ${failure.likeliest}`,
            Fired: `${alert.since}, for ${alert.subscription_name}`,
            Resolved: alert.state === "resolved" && alert.date,
            "Trusted now":
              patch && `${patch.trusted_count.toLocaleString("en")} of ${count(alert.point_count, "point")}`,
            [ack?.false_alarm ? "Marked as false" : "Acknowledged"]: ack && `${minute(ack.at)}${remark(ack)}`,
            "Silent until": silenced && `${minute(silenced.until)}${silenced.area ? ", with its area" : ""}`,
          }}
        />
        {others.length > 0 && <OtherAlerts alerts={others} />}
      </Facts>
      {alert.point_count > 0 ? (
        <SeriesView key={alert.id} />
      ) : (
        <p class="empty">This alert has no points, and so no time series.</p>
      )}
    </>
  );
}
