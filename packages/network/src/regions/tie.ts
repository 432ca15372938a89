import {
  emptyField,
  fitRate,
  isTrusted,
  MS_PER_YEAR,
  median,
  POINT_STATUSES,
  type PointField,
  type RegionDatums,
  type RegionUpdate,
  radPerMm,
  type SiteSummary,
  type StackSettings,
  TAU,
} from "@arcwatch/core";
import { WINDOW_DATES } from "@arcwatch/tracking";
import { roundConfidence } from "../motion/field.js";
import { cyclesAcross, offsetAcross, treeOfBorders } from "./borders.js";

/** Each region has these against a zero of its own. */
const RELATIVE = ["rateMmPerYear", "recentRateMmPerYear", "heightM", "thermalMmPerC"] as const;
const [TRUSTED, UNCERTAIN] = (["trusted", "uncertain"] as const).map((status) => POINT_STATUSES.indexOf(status));

/** What brings a region's results onto the root's. */
interface Shift {
  /** For each date. */
  cycles: number[];
  /** For each of `RELATIVE`, and for `RegionUpdate.heightsM`. */
  offsets: number[];
  heightM: number;
  /** The probability that its cycles are tied to the root's. */
  chance: number;
}

function shiftsOf(regions: readonly RegionUpdate[], root: number): Shift[] {
  const shifts: Shift[] = [];
  const { timesMs } = regions[root].summary;
  shifts[root] = { cycles: timesMs.map(() => 0), offsets: RELATIVE.map(() => 0), heightM: 0, chance: 1 };
  for (const border of treeOfBorders(regions, root)) {
    const near = shifts[border.near];
    shifts[border.far] = {
      cycles: cyclesAcross(regions, border).map((cycles, t) => near.cycles[t] + cycles),
      offsets: RELATIVE.map((name, k) => near.offsets[k] + offsetAcross(regions, border, ({ field }) => field[name])),
      heightM: near.heightM + offsetAcross(regions, border, ({ heightsM }) => heightsM),
      chance: near.chance * border.chance,
    };
  }
  return shifts;
}

/** The weighted mean of the regions' datums, which does not jump on a date that one of them lacks. */
function meanDatumRad(
  regions: readonly RegionUpdate[],
  ownRad: readonly number[][],
  weights: readonly number[],
): number[] {
  const apartRad = regions.map(() => 0);
  return ownRad[0].map((_, t) => {
    const counting = [...regions.keys()].filter((region) => weights[region] > 0);
    const sound = counting.filter((region) => !regions[region].summary.badAcquisitions.includes(t));
    const used = sound.length > 0 ? sound : counting;
    const sumOf = (value: (region: number) => number): number =>
      used.reduce((sum, region) => sum + weights[region] * value(region), 0);
    const meanRad = sumOf((region) => ownRad[region][t] - apartRad[region]) / sumOf(() => 1);
    for (const region of sound) apartRad[region] = ownRad[region][t] - meanRad;
    return meanRad;
  });
}

/** Puts a region's own points into the site's field from `first` on, and returns how many of them are trusted. */
function place(site: PointField, first: number, { field, own }: RegionUpdate, shift: Shift): number {
  const end = first + own.points;
  for (const name of Object.keys(site) as (keyof PointField)[])
    site[name].set(field[name].subarray(own.firstPoint, own.firstPoint + own.points), first);
  for (const [k, name] of RELATIVE.entries())
    for (let point = first; point < end; point++) site[name][point] += shift.offsets[k];
  let trusted = 0;
  for (let point = first; point < end; point++) {
    site.cycles[point] += shift.cycles[shift.cycles.length - 1];
    if (shift.chance < 1) site.confidence[point] = roundConfidence(site.confidence[point] * shift.chance);
    if (isTrusted(site.confidence[point])) trusted++;
    else if (site.status[point] === TRUSTED) site.status[point] = UNCERTAIN;
  }
  return trusted;
}

/** Moves a value's zero to the median of the trusted points, and returns by how much. */
function centre(values: Float32Array, trusted: Uint8Array): number {
  const zero = Math.fround(median(values, trusted.includes(1) ? trusted : undefined) || 0);
  for (let point = 0; point < values.length; point++) values[point] -= zero;
  return zero;
}

/** A region's sigmas are against its own datum, and the air between that and the site's adds to them. */
function widenSigmas(field: PointField, first: number, end: number, timesMs: number[], apartMm: number[]): void {
  for (const [sigmas, from] of [
    [field.rateSigmaMmPerYear, 0],
    [field.recentRateSigmaMmPerYear, -WINDOW_DATES],
  ] as const) {
    const variance = fitRate(timesMs.slice(from), apartMm.slice(from)).sigmaMmPerYear ** 2 || 0;
    for (let point = first; point < end; point++) sigmas[point] = Math.sqrt(sigmas[point] ** 2 + variance);
  }
}

function runningSums(counts: readonly number[]): number[] {
  let sum = 0;
  return [0, ...counts].map((count) => (sum += count));
}

/** Makes one site of its regions' updates of one acquisition, given in order. It keeps nothing from call to call. */
export function tieRegions(
  settings: StackSettings,
  regions: readonly RegionUpdate[],
): { summary: SiteSummary; field: PointField; datums: RegionDatums } {
  const summaries = regions.map(({ summary }) => summary);
  const named = summaries.findIndex(({ reference }) => reference.kind !== "median");
  const mostTrusted = Math.max(...summaries.map(({ trustedCount }) => trustedCount));
  const root = named >= 0 ? named : summaries.findIndex(({ trustedCount }) => trustedCount === mostTrusted);
  const { timesMs, reference } = summaries[root];
  const shifts = shiftsOf(regions, root);
  const firstPoints = runningSums(regions.map(({ own }) => own.points));
  const pointCount = firstPoints[regions.length];
  const field = emptyField(pointCount);
  const trustedCounts = regions.map((region, k) => place(field, firstPoints[k], region, shifts[k]));
  const trustedCount = trustedCounts.reduce((sum, count) => sum + count);

  const weights = trustedCounts.map((count, k) =>
    named < 0 && trustedCount > 0 ? count / trustedCount : Number(k === root),
  );
  const meanOf = (value: (shift: Shift) => number): number =>
    shifts.reduce((sum, shift, k) => sum + weights[k] * value(shift), 0);
  const trusted = field.status.map((status) => Number(status === TRUSTED));
  const [zeroMmPerYear] = RELATIVE.map((name) => (named < 0 ? centre(field[name], trusted) : 0));
  // The mean of the regions' medians drifts against the median of all points.
  const driftRadPerMs = ((zeroMmPerYear - meanOf(({ offsets }) => offsets[0])) * radPerMm(settings)) / MS_PER_YEAR;
  const ownRad = summaries.map(({ datumRad }, k) => datumRad.map((rad, t) => rad + TAU * shifts[k].cycles[t]));
  const datumRad = meanDatumRad(regions, ownRad, weights).map(
    (rad, t) => rad + driftRadPerMs * (timesMs[t] - timesMs[0]),
  );

  const heightsM = new Float32Array(regions.some((region) => region.heightsM.length > 0) ? pointCount : 0);
  const zeroM = meanOf(({ heightM }) => heightM);
  for (const [k, { own, summary, heightsM: ownM }] of regions.entries()) {
    for (let point = 0; point < own.points && ownM.length > 0; point++)
      heightsM[firstPoints[k] + point] = ownM[own.firstPoint + point] + shifts[k].heightM - zeroM;
    const apartMm = ownRad[k].map((rad, t) =>
      summary.badAcquisitions.includes(t) ? Number.NaN : (rad - datumRad[t]) / radPerMm(settings),
    );
    widenSigmas(field, firstPoints[k], firstPoints[k + 1], timesMs, apartMm);
  }
  const isBad = (t: number): boolean =>
    2 * summaries.filter(({ badAcquisitions }) => badAcquisitions.includes(t)).length > regions.length;
  const ofOwnTiles = (name: keyof NonNullable<SiteSummary["regressors"]>): number[] =>
    regions.flatMap(
      ({ summary, own }) => summary.regressors?.[name].slice(own.firstTile, own.firstTile + own.tiles) ?? [],
    );
  return {
    summary: {
      timesMs,
      pointCount,
      trustedCount,
      badAcquisitions: [...timesMs.keys()].filter(isBad),
      reference,
      datumRad,
      regressors: {
        radPerHeightM: ofOwnTiles("radPerHeightM"),
        radPerThermalMmPerC: ofOwnTiles("radPerThermalMmPerC"),
      },
    },
    field,
    datums: {
      firstTiles: Uint32Array.from(runningSums(regions.slice(0, -1).map(({ own }) => own.tiles))),
      datumsRad: Float64Array.from(shifts.flatMap(({ cycles }) => datumRad.map((rad, t) => rad - TAU * cycles[t]))),
      heightsM,
    },
  };
}
