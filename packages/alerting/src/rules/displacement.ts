import { formatDate, MS_PER_DAY } from "@arcwatch/core";
import { CALM, type Detectors, HOLDING, type PatchDetector, RAISED, type Scene, UNKNOWN } from "../detector.js";
import { PARAMETERS } from "../parameters.js";
import type { MeanSeries } from "../record/phase-record.js";
import type { RuleOf } from "../rule.js";
import { holdsTogether, slippedRad } from "../survey/second-look.js";
import type { View } from "../survey/view.js";
import { countOf, heading, round, sureness } from "../wording.js";
import { type Datum, datumOf, fastestOf, SIGNS } from "./datum.js";

const { holdingShare, displacementSigmas } = PARAMETERS.rates;

function detectorOf(
  rule: RuleOf<"displacement">,
  scene: Scene,
  view: View,
  datum: Datum,
  datumSeries: MeanSeries,
  sign: number,
): PatchDetector {
  const { record, newest, ground } = view;
  const { timesMs } = record;
  const withinMs = rule.within_days * MS_PER_DAY;
  const from = Math.min(newest - 1, record.indexAt(timesMs[newest] - withinMs));
  // Over a gap that is longer than the rule's time, only that share of the motion is sure to have come within it.
  const mmPerRad = (sign * Math.min(1, withinMs / (timesMs[newest] - timesMs[from]))) / ground.radPerMm;
  const datumRad = datumSeries.rad[newest] - datumSeries.rad[from];
  const movedMm = (point: number): number => mmPerRad * (record.movedRad(point, from, newest) - datumRad);
  const threshold = rule.threshold_mm;
  const limit = `${threshold} mm in ${countOf(rule.within_days, "day")}`;
  return {
    name: sign > 0 ? "toward" : "away",
    levelKey: rule.relative_to ? undefined : `displacement ${sign} ${threshold} ${rule.within_days}`,
    level(point) {
      if (!view.isUsable(point) || datumSeries.coverage[newest] === 0) return UNKNOWN;
      const moved = movedMm(point);
      return moved >= threshold ? RAISED : moved >= holdingShare * threshold ? HOLDING : CALM;
    },
    eventOf: (points) => scene.changes.holding(points)?.key,
    secondLook({ active, least }) {
      const core = view.middleHalf(fastestOf(active, least, movedMm));
      if (core.length === 0) return {};
      const { series, roughRad } = view.against(core, datumSeries);
      const slipped = slippedRad(view, core, view.ringOf(active), series.rad, from + 1);
      const moved = mmPerRad * (series.rad[newest] - series.rad[from]) - Math.abs(mmPerRad) * slipped;
      const sigma = Math.abs(mmPerRad) * roughRad * Math.sqrt(series.noise[newest] + series.noise[from]);
      const isSure = moved >= Math.max(threshold, displacementSigmas * sigma) && holdsTogether(view, active, from + 1);
      const onset = formatDate(timesMs[from + 1]);
      return {
        atMost: isSure ? RAISED : moved >= holdingShare * threshold ? HOLDING : CALM,
        describe(points, place) {
          const { confidence, text } = sureness(points, scene.field.confidence);
          return {
            summary: `Ground has moved up to ${round(moved, 1)} mm ${heading(sign)} since ${formatDate(timesMs[from])}, ${datum.text}: ${place}. The limit is ${limit}.${text}`,
            onset,
            displacement_mm: sign * round(moved, 1),
            relative_to: datum.kind,
            confidence,
          };
        },
      };
    },
    describe: (_, place) => ({ summary: `Ground has moved ${heading(sign)} by ${limit}, ${datum.text}: ${place}.` }),
    cleared: (place) => `Motion ${heading(sign)} is back below ${limit}: ${place}.`,
  };
}

/** Without two dates of phases nothing can be told, and alerts stay as they are. */
export function displacementDetectors(rule: RuleOf<"displacement">, scene: Scene): Detectors | undefined {
  const { view } = scene;
  const datum = datumOf(rule.relative_to, scene);
  const { series, conditions } = datum;
  if (!view || !series || view.newest < 1) return undefined;
  return {
    conditions,
    patches: SIGNS[rule.direction].map((sign) => detectorOf(rule, scene, view, datum, series, sign)),
  };
}
