import { MS_PER_YEAR, type StackSettings } from "@arcwatch/core";
import { z } from "zod";
import { type Centre, type Conditions, centreOf, centreSchema, staticRegressors } from "../regressors.js";
import { designWindow, type WindowDesign } from "../search/window-design.js";
import { motionModel } from "./motion-models.js";
import { initialCovariance, nextGains, type ProcessNoise, type StaticGains } from "./shared-gains.js";

/** The shared gains are those of a series with this noise. */
export const NOMINAL_NOISE_RAD2 = 0.4;

/** What a set of filters shares from date to date. Plain JSON. */
export const scheduleSchema = z.object({
  centre: centreSchema,
  covariance: z.object({ full: z.array(z.number()).length(36), trend: z.array(z.number()).length(4) }),
  timeMs: z.number(),
});
export type Schedule = z.infer<typeof scheduleSchema>;

/** A schedule at the window's first date, for trackers that start from a search of that window. */
export function scheduleAfterSearch(
  settings: StackSettings,
  window: readonly Conditions[],
): { schedule: Schedule; design: WindowDesign } {
  const centre: Centre = centreOf(window);
  const design = designWindow(settings, centre, window);
  const searched = (term: number): number =>
    2 / ((design.dates * design.spread[term] ** 2) / NOMINAL_NOISE_RAD2 + 1 / design.typical[term] ** 2);
  const seasonal = motionModel(settings).seasonalSigmaMm ** 2;
  const covariance = initialCovariance([
    (8 * NOMINAL_NOISE_RAD2) / design.dates,
    searched(1),
    searched(2),
    searched(3),
    seasonal,
    seasonal,
  ]);
  return { schedule: { centre, covariance, timeMs: window[0].timeMs }, design };
}

export function yearsUntil(schedule: Schedule, date: Conditions): number {
  return (date.timeMs - schedule.timeMs) / MS_PER_YEAR;
}

/** Moves the schedule on to `date`, whose noise is `extraRad2` above the usual. */
export function advanceSchedule(
  settings: StackSettings,
  schedule: Schedule,
  date: Conditions,
  process: ProcessNoise,
  extraRad2: number,
): StaticGains {
  const regressors = staticRegressors(settings, schedule.centre, date);
  const gains = nextGains(
    schedule.covariance,
    regressors,
    yearsUntil(schedule, date),
    process,
    NOMINAL_NOISE_RAD2 + extraRad2,
  );
  schedule.timeMs = date.timeMs;
  return gains;
}
