import { buildAdjacency } from "@arcwatch/core";
import { buildArcs } from "../layout/arcs.js";
import { type Neighbours, nearestNeighbours } from "../layout/graph.js";
import type { AtmosphereParameters } from "./parameters.js";
import { averagePatch, coherentMm, type DisplacementSeries, type Places, splitIntoPatches } from "./patches.js";

/** A stack's results. Arrays go by site index. */
export interface FilterInput extends Places {
  timesMs: readonly number[];
  /** NaN where it is not given. */
  elevationM?: ArrayLike<number>;
  confidence: ArrayLike<number>;
  /** The named reference. */
  reference?: number;
  /** The series of runs of neighbouring points, such as tiles, in order from point 0. Only one is held at a time. */
  tiles: AsyncIterable<readonly DisplacementSeries[]> | Iterable<readonly DisplacementSeries[]>;
}

export interface Patch {
  eastM: number;
  northM: number;
  /** NaN where none of its points has one. */
  elevationM: number;
  meanMm: Float32Array;
  weight: Float32Array;
}

export interface PatchSet {
  patches: Patch[];
  /** By point. */
  patchOf: Uint32Array;
  neighbours: Neighbours;
}

/** The patches are on average this share of the largest that is allowed. */
const USUAL_FILL = 0.55;

function weightedMean(values: ArrayLike<number> | undefined, points: number[], weights: number[]): number {
  let [sum, total] = [0, 0];
  for (const [m, point] of points.entries()) {
    if (!values || Number.isNaN(values[point])) continue;
    sum += weights[m] * values[point];
    total += weights[m];
  }
  return sum / total;
}

/** Reduces a site, tile by tile, to the mean series of its patches. */
export async function collectPatches(input: FilterInput, parameters: AtmosphereParameters): Promise<PatchSet> {
  const dates = input.timesMs.length;
  const patchOf = new Uint32Array(input.eastM.length);
  const most = Math.max(parameters.patchPoints, (patchOf.length * dates) / parameters.mostCells / USUAL_FILL);
  const patches: Patch[] = [];
  let first = 0;
  for await (const series of input.tiles) {
    for (const points of splitIntoPatches(
      series.map((_, local) => first + local),
      input,
      most,
    )) {
      for (const point of points) patchOf[point] = patches.length;
      const sound = points.filter((point) => input.confidence[point] >= parameters.leastConfidence);
      const { pointWeights, ...mean } = averagePatch(
        sound.map((point) => coherentMm(series[point - first])),
        dates,
        parameters,
      );
      const [members, weights] = sound.length > 0 ? [sound, pointWeights] : [points, points.map(() => 1)];
      const [eastM, northM, elevationM] = [input.eastM, input.northM, input.elevationM].map((values) =>
        weightedMean(values, members, weights),
      );
      patches.push({ eastM, northM, elevationM, ...mean });
    }
    first += series.length;
  }
  const eastM = Float64Array.from(patches, (patch) => patch.eastM);
  const northM = Float64Array.from(patches, (patch) => patch.northM);
  const { from, to } = buildArcs(eastM, northM);
  const neighbours = nearestNeighbours(
    buildAdjacency(patches.length, from, to),
    eastM,
    northM,
    parameters.planePatches,
  );
  return { patches, patchOf, neighbours };
}

/** The nearest `count` other patches, or all that there are. */
export function nearest({ neighbours }: PatchSet, patch: number, count: number): Uint32Array {
  const first = patch * neighbours.count;
  return neighbours.points.subarray(first, first + Math.min(count, neighbours.count));
}
