import { isTrusted } from "@arcwatch/core";
import type { AlertEvent } from "../alert.js";
import type { Area } from "../area.js";
import { CALM, type Condition, MEASURABLE_CONFIDENCE, RAISED, type Scene } from "../detector.js";
import { PARAMETERS } from "../parameters.js";
import type { MeanSeries } from "../record/phase-record.js";
import type { View } from "../survey/view.js";
import { sinceWhen } from "../wording.js";
import { isTooEarly } from "./confidence.js";

/** The ground that a rule measures motion against. */
export interface Datum {
  kind: NonNullable<AlertEvent["relative_to"]>;
  /** Such as "relative to the stable area". */
  text: string;
  /** The measurable points of a stable area. */
  stable?: Uint32Array;
  conditions: Condition[];
  /** Absent without a record of phases. */
  series?: MeanSeries;
}

export const neighboursOfReference = ({ ground, isUsable }: View, reference: number): number[] =>
  ground.around([reference], PARAMETERS.rates.referenceNeighbours, isUsable);

function stableArea(area: Area, { field, locator, view }: Scene): Datum {
  const points = locator.pointsIn(area);
  const stable = points.filter((point) => isTrusted(field.confidence[point], MEASURABLE_CONFIDENCE));
  const condition: Condition = {
    name: "stable-area",
    scope: "reference",
    level: stable.length > 0 || isTooEarly(points, field) ? CALM : RAISED,
    points,
    describe: (start) => ({
      summary: `No point of the stable area could be measured ${sinceWhen(start)}, so motion against it is not being watched.`,
    }),
    cleared: "The stable area can be measured again, and motion against it is being watched.",
  };
  return {
    kind: "stable_area",
    text: "relative to the stable area",
    stable,
    conditions: [condition],
    series: view?.mean(view.middleHalf([...stable])),
  };
}

/**
 * A named reference is taken with its neighbours, so that its own noise and motion do not become the site's. On a small
 * site those may be what moves, and it stands alone unless `isReferenceMoving`.
 */
export function datumOf(area: Area | undefined, scene: Scene, isReferenceMoving = false): Datum {
  if (area) return stableArea(area, scene);
  const { view, ground } = scene;
  const { reference } = ground;
  if (reference === undefined)
    return { kind: "median", text: "relative to the median of the site", conditions: [], series: view?.site };
  const text = `relative to the reference point ${ground.geometry.ids[reference]}`;
  if (!view) return { kind: "reference", text, conditions: [] };
  const isAlone =
    ground.count <= PARAMETERS.secondLook.smallSitePoints && view.isUsable(reference) && !isReferenceMoving;
  const points = isAlone ? [reference] : view.middleHalf([reference, ...neighboursOfReference(view, reference)]);
  return {
    kind: "reference",
    text: isAlone ? text : `${text} and its neighbours`,
    conditions: [],
    series: view.mean(points),
  };
}

export const SIGNS = { either: [-1, 1], away: [-1], toward: [1] };

/** The points that move most by `measure`, and at least `least` of them. */
export function fastestOf(points: readonly number[], least: number, measure: (point: number) => number): number[] {
  const { corePoints, coreShare } = PARAMETERS.rates;
  const ranked = points.map((point) => [measure(point) || 0, point]).sort((a, b) => b[0] - a[0] || a[1] - b[1]);
  const lowest = coreShare * ranked[Math.min(least, ranked.length) - 1]?.[0];
  return ranked
    .filter(([value], rank) => rank < least || (rank < corePoints && value >= lowest))
    .map(([, point]) => point);
}
