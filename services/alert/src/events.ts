// One event on the ground raises an alert for each subscription and each rule that covers it.
import { type Alert, severitySchema } from "@arcwatch/alerting";
import { type AlertSource, listAlerts } from "./records/list.js";

const MOTION_KINDS: readonly Alert["kind"][] = ["rate", "change", "displacement"];
const LEAST_SHARE_OF_SMALLER = 0.5;
/** Between different findings: a sinkhole in a town that has long been sinking is an event of its own. */
const LEAST_SHARE_OF_LARGER = 0.15;

function isSameEvent(a: Alert, b: Alert, sharedPoints: number): boolean {
  const isSameFinding = a.kind === b.kind && a.change === b.change;
  if (a.stack !== b.stack || a.state !== b.state) return false;
  if (a.state === "resolved" && (a.date < b.since || b.date < a.since)) return false;
  if (!isSameFinding && !(MOTION_KINDS.includes(a.kind) && MOTION_KINDS.includes(b.kind))) return false;
  const [smaller, larger] = [a.points.length, b.points.length].sort((x, y) => x - y);
  return sharedPoints >= Math.max(LEAST_SHARE_OF_SMALLER * smaller, isSameFinding ? 0 : LEAST_SHARE_OF_LARGER * larger);
}

/** A runaway first, then the severest, then a rate before a change of it, and then the largest. */
function byWeight(a: Alert, b: Alert): number {
  const weight = ({ change, severity, kind }: Alert): number =>
    change === "acceleration" ? 9 : 2 * severitySchema.options.indexOf(severity) + Number(kind === "rate");
  return weight(b) - weight(a) || b.points.length - a.points.length || (a.id < b.id ? -1 : 1);
}

/** The alerts by event. The first of each stands for it. */
export function groupByEvent(alerts: readonly Alert[]): Alert[][] {
  const sorted = alerts.toSorted(byWeight);
  const parents = sorted.map((_, i) => i);
  const leadOf = (i: number): number => (parents[i] === i ? i : leadOf(parents[i]));
  const holders = new Map<string | undefined, number[]>();
  for (const [i, alert] of sorted.entries()) {
    const shared = new Map<number, number>();
    // Alerts without points, such as `stale`, are all about the same place: the stack.
    for (const id of alert.points.length > 0 ? alert.points : [undefined]) {
      const earlier = holders.get(id) ?? [];
      for (const other of earlier) shared.set(other, (shared.get(other) ?? 0) + 1);
      earlier.push(i);
      holders.set(id, earlier);
    }
    for (const [other, count] of shared) {
      if (!isSameEvent(alert, sorted[other], count)) continue;
      const leads = [leadOf(i), leadOf(other)];
      parents[Math.max(...leads)] = Math.min(...leads);
    }
  }
  const events = sorted.map((): Alert[] => []);
  for (const [i, alert] of sorted.entries()) events[leadOf(i)].push(alert);
  return events.filter((event) => event.length > 0);
}

/** Every alert about the same event as this one, itself included. */
export async function eventOf(source: AlertSource, alert: Alert): Promise<Alert[]> {
  const { items } = await listAlerts(source, { stack: alert.stack, state: alert.state, limit: Infinity });
  return groupByEvent(items).find((event) => event.some(({ id }) => id === alert.id)) ?? [alert];
}
