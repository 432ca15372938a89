import type { Alert } from "@arcwatch/alerting";
import type { SiteGeometry } from "@arcwatch/core";
import type { StackResults } from "@arcwatch/results";
import { type AlertView, alertViewSchema, type LonLat } from "@arcwatch/web";
import { groupByEvent } from "../events.js";
import { type AlertSource, listAlerts } from "../records/list.js";
import { memo } from "./memo.js";
import { membersOf, outlineOf } from "./patches.js";

const MAX_RESOLVED = 500;

const outlinesOf = memo((_: SiteGeometry) => ({ known: new Map<string, LonLat[]>() }));

/** Every firing alert, the newest of the resolved, and `also` however old it is. */
export async function alertViews(source: AlertSource, stack: StackResults, also?: Alert): Promise<AlertView[]> {
  const query = { stack: stack.settings.id };
  const firing = await listAlerts(source, { ...query, state: "firing", limit: Number.POSITIVE_INFINITY });
  const resolved = await listAlerts(source, { ...query, state: "resolved", limit: MAX_RESOLVED });
  const alerts = new Map(
    [...(also ? [also] : []), ...firing.items, ...resolved.items].map((alert) => [alert.id, alert]),
  );

  return viewsOf(stack, [...alerts.values()]);
}

/** Event by event, and each event's own alert first. */
export async function viewsOf(stack: StackResults, alerts: readonly Alert[]): Promise<AlertView[]> {
  const geometry = await stack.geometry();
  const outlines = outlinesOf(geometry);
  const [views, known]: [AlertView[], Map<string, LonLat[]>] = [[], new Map()];
  for (const event of groupByEvent(alerts)) {
    for (const alert of event) {
      const key = `${alert.id} ${alert.date} ${alert.points.length} ${alert.bbox}`;
      const outline = outlines.known.get(key) ?? outlineOf(geometry, await membersOf(stack, alert));
      known.set(key, outline);
      views.push(alertViewSchema.parse({ ...alert, event: event[0].id, outline }));
    }
  }
  outlines.known = known;
  return views;
}
