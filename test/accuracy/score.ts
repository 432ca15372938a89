import { isTrusted, nearestCycle, type PointSeries } from "@arcwatch/core";

/** What results are set against: a simulation's truth, or another unwrapping of a real stack. Arrays go by point. */
export interface Expected {
  /** NaN where it is not known. */
  unwrappedRad(date: number): ArrayLike<number>;
  /** Without it, every cell is coherent. */
  coherent?(date: number): Uint8Array;
  moving?(): Uint8Array;
}

export interface PointScore {
  /** Its coherent cells, and those of them that are empty or on a wrong cycle. */
  cells: number;
  wrong: number;
  /** Over two cells are wrong, and over 5%. */
  slipped: boolean;
  /** Coherent on the last date. */
  alive: boolean;
  /** Slipped, or not alive: what confidence gives the chance against. */
  faulty: boolean;
  moving: boolean;
  confidence: number;
  trusted: boolean;
}

/** Shares are of the points that are alive, or of their cells; NaN of none. */
export interface Score {
  wrongCells: number;
  wrongMovingCells: number;
  slipped: number;
  trusted: number;
  movingTrusted: number;
  /** Numbers of points. */
  trustedCount: number;
  trustedButFaulty: number;
}

function commonest(values: Iterable<number>): number {
  const counts = new Map<number, number>();
  for (const value of values) if (!Number.isNaN(value)) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].reduce((best, entry) => (entry[1] > best[1] ? entry : best), [0, 0])[0];
}

/** One date's differences in whole cycles, without the fraction of a cycle that they share. */
function wholeCycles(apartRad: Float64Array): Float64Array {
  const known = apartRad.filter(Number.isFinite);
  const [sin, cos] = [Math.sin, Math.cos].map((part) => known.reduce((sum, rad) => sum + part(rad), 0));
  const sharedRad = Math.atan2(sin, cos);
  return apartRad.map((rad) => nearestCycle(rad - sharedRad));
}

/** Neither a date's constant nor a point's is an error. Each hides the other, so they are taken out in turns. */
function removeConstants(byDate: Float64Array[], points: number): void {
  for (let turn = 0; turn < 2; turn++) {
    for (const cycles of byDate) {
      const constant = commonest(cycles);
      for (let point = 0; point < points; point++) cycles[point] -= constant;
    }
    for (let point = 0; point < points; point++) {
      const constant = commonest(byDate.map((cycles) => cycles[point]));
      for (const cycles of byDate) cycles[point] -= constant;
    }
  }
}

/** `given` has the phases that were solved, by date: a cell that had none is not judged. */
export function scorePoints(
  expected: Expected,
  given: readonly Float32Array[],
  series: readonly Pick<PointSeries, "unwrappedRad">[],
  confidenceOf: (point: number) => number,
): PointScore[] {
  const judged: boolean[][] = [];
  const errors = given.map((phaseRad, date) => {
    const [trueRad, coherent] = [expected.unwrappedRad(date), expected.coherent?.(date)];
    judged[date] = series.map((_, point) => coherent?.[point] !== 0 && !Number.isNaN(trueRad[point] + phaseRad[point]));
    return wholeCycles(
      Float64Array.from(series, ({ unwrappedRad }, point) =>
        judged[date][point] ? unwrappedRad[date] - trueRad[point] : Number.NaN,
      ),
    );
  });
  removeConstants(errors, series.length);
  const [coherentAtEnd, moving] = [expected.coherent?.(given.length - 1), expected.moving?.()];
  return series.map((_, point) => {
    const own = errors.filter((_, date) => judged[date][point]).map((cycles) => cycles[point]);
    const wrong = own.filter((cycles) => cycles !== 0).length;
    const slipped = wrong > Math.max(2, 0.05 * own.length);
    const alive = coherentAtEnd?.[point] !== 0;
    const confidence = confidenceOf(point);
    const trusted = isTrusted(confidence);
    return {
      cells: own.length,
      wrong,
      slipped,
      alive,
      faulty: slipped || !alive,
      moving: moving?.[point] === 1,
      confidence,
      trusted,
    };
  });
}

/** Of one site's points, or of several sites' together. Living points of which nothing is expected are left out. */
export function totalScore(points: readonly PointScore[]): Score {
  const sum = (some: readonly PointScore[], key: keyof PointScore): number =>
    some.reduce((total, point) => total + Number(point[key]), 0);
  const known = points.filter(({ alive, cells }) => !alive || cells > 0);
  const alive = known.filter((point) => point.alive);
  const moving = alive.filter((point) => point.moving);
  const trusted = known.filter((point) => point.trusted);
  return {
    wrongCells: sum(alive, "wrong") / sum(alive, "cells"),
    wrongMovingCells: sum(moving, "wrong") / sum(moving, "cells"),
    slipped: sum(alive, "slipped") / alive.length,
    trusted: sum(alive, "trusted") / alive.length,
    movingTrusted: sum(moving, "trusted") / moving.length,
    trustedCount: trusted.length,
    trustedButFaulty: sum(trusted, "faulty"),
  };
}
