import type { PointField, PointSeries } from "@arcwatch/core";
import { type AtmosphereFilter, estimateAtmosphere } from "@arcwatch/network/atmosphere";
import type { StackResults } from "./stack-results.js";

const filters = new WeakMap<PointField, Promise<AtmosphereFilter>>();

/** Estimated once for each acquisition's results, however many ask. */
export async function readAtmosphereFilter(results: StackResults): Promise<AtmosphereFilter> {
  const field = await results.field();
  const filter = filters.get(field) ?? estimate(results);
  filters.set(field, filter);
  filter.catch(() => filters.delete(field));
  return filter;
}

/** Reads the stored series once, a tile at a time. */
async function estimate(results: StackResults): Promise<AtmosphereFilter> {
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
