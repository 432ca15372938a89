import { formatDate, joinTiles, radPerMm } from "@arcwatch/core";
import {
  type AlertEvent,
  type SubscriptionInput,
  subscriptionSchema,
  watchesOf,
} from "../../packages/alerting/src/index.js";
import { Evaluator } from "../accuracy/bundled.js";
import { type Subject, solve } from "../accuracy/solve.js";

/** A stack's updates, solved once, and its alerts under any subscription. `movedMm` adds motion to its phases. */
export async function watch(subject: Subject, movedMm?: (point: number, date: number) => number) {
  const { settings } = subject;
  const { tiles, steps, summary } = await solve(subject, {
    tamper(phaseRad, date) {
      for (let point = 0; movedMm && point < phaseRad.length; point++)
        phaseRad[point] += radPerMm(settings) * movedMm(point, date);
    },
  });
  const site = { settings, geometry: joinTiles(tiles), tileStarts: tiles.map(({ firstPoint }) => firstPoint) };
  const dates = summary.timesMs.map(formatDate);

  /** With `reopen`, it saves all state and opens it again after every acquisition. */
  function alerts(input: Partial<SubscriptionInput> = {}, reopen = false) {
    const watches = watchesOf(subscriptionSchema.parse({ id: "all", name: "All", ...input }));
    const log: AlertEvent[] = [];
    const newest = new Map<string, AlertEvent>();
    const survey = new Map<string, Uint8Array>();
    const written: string[] = [];
    let evaluator = new Evaluator(site);
    for (const step of steps) {
      const { events, updates } = evaluator.add(step, watches);
      log.push(...events);
      for (const alert of [...updates, ...events]) newest.set(alert.id, { ...newest.get(alert.id), ...alert });
      if (!reopen) continue;
      for (const [name, bytes] of evaluator.saveSurvey()) {
        if (bytes) written.push(name);
        if (bytes) survey.set(name, bytes);
        else survey.delete(name);
      }
      evaluator = new Evaluator(site, { memory: evaluator.saveMemory(), survey });
    }
    const fired = log.filter(({ state }) => state === "firing");
    /** `loud` are those that wake somebody. */
    return {
      log,
      fired,
      loud: fired.filter(({ severity }) => severity !== "info"),
      newest,
      survey,
      written,
      evaluator,
      watches,
    };
  }
  return { site, steps, dates, alerts };
}

export const isRunaway = (alert: AlertEvent): boolean => alert.change === "acceleration";
