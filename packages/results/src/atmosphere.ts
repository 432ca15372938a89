import type { PointSeries } from "@arcwatch/core";
import { type AtmosphereFilter, estimateAtmosphere } from "@arcwatch/network/atmosphere";
import type { StackResults } from "./stack-results.js";

/** Estimates the atmosphere from the stored series, which it reads once, a tile at a time. */
export async function readAtmosphereFilter(results: StackResults): Promise<AtmosphereFilter> {
  const tiles = await results.tiles();
  const { eastM, northM } = await results.geometry();
  const { timesMs, reference } = results.summary;
  const elevationM = new Float32Array(eastM.length).fill(Number.NaN);
  for (const tile of tiles) elevationM.set(tile.elevationM ?? [], tile.firstPoint);
  async function* series(): AsyncGenerator<PointSeries[]> {
    for (const { ids, firstPoint } of tiles) yield results.series(ids.map((_, local) => firstPoint + local));
  }
  return estimateAtmosphere({
    timesMs,
    eastM,
    northM,
    elevationM,
    confidence: (await results.field()).confidence,
    reference: reference.id === undefined ? undefined : await results.indexOf(reference.id),
    tiles: series(),
  });
}
