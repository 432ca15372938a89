import { type AlertView, byUrgency } from "../src/wire/index.js";

/** The alert that stands for an event. It has a mark only while all of the event's alerts have one. */
export interface GroundEvent extends AlertView {
  alerts: AlertView[];
}

/** The most urgent first. */
export function eventsOf(alerts: readonly AlertView[]): GroundEvent[] {
  const members = new Map<string, AlertView[]>();
  for (const alert of alerts) members.set(alert.event, [...(members.get(alert.event) ?? []), alert]);
  return [...members]
    .map(([id, all]): GroundEvent => {
      const lead = all.find((alert) => alert.id === id) ?? all[0];
      return {
        ...lead,
        acknowledged: all.every(({ acknowledged }) => acknowledged) ? lead.acknowledged : null,
        silenced: all.every(({ silenced }) => silenced) ? lead.silenced : null,
        alerts: all,
      };
    })
    .sort(byUrgency);
}
