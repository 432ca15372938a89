import {
  CHANGE_KINDS,
  isTrusted,
  joinTiles,
  POINT_STATUSES,
  type PointField,
  type PointSeries,
  type Site,
  type StackSettings,
} from "@arcwatch/core";
import type { Simulation } from "@arcwatch/simulator";
import { buildLayout, cutEpoch, openArcTile, openSite, readSeries } from "./bundled.js";

const TAU = 2 * Math.PI;

export const range = (count: number) => Array.from({ length: count }, (_, k) => k);
export const median = (values: Iterable<number> & { length: number }) =>
  [...values].sort((a, b) => a - b)[values.length >> 1];
export const shareOf = (points: number[], test: (point: number) => boolean) =>
  points.filter(test).length / points.length;

interface Options {
  settings?: Partial<StackSettings>;
  /** May change each acquisition's phases. */
  tamper?(phaseRad: Float32Array, date: number): void;
  /** Saves all state and opens it again after every acquisition. */
  reopen?: boolean;
}

/** Runs a simulation through the arcs and the network. Points are numbered as the simulation numbers them. */
export async function solve(simulation: Simulation, { settings: changes, tamper, reopen }: Options = {}) {
  const settings = { ...simulation.settings, ...changes };
  const tiles = buildLayout(simulation.points);
  const siteIndex: number[] = [];
  for (const [index, row] of joinTiles(tiles).fileRow.entries()) siteIndex[row] = index;
  let arcs = tiles.map((tile) => openArcTile(settings, tile));
  let site = openSite(settings, tiles);
  const rows = tiles.map((): Uint8Array[] => []);
  const steps: ReturnType<Site["add"]>[] = [];
  for (const acquisition of simulation.acquisitions()) {
    tamper?.(acquisition.phaseRad, steps.length);
    const epochs = cutEpoch(settings, tiles, acquisition, steps.length);
    const step = site.add(await Promise.all(epochs.map((epoch, tile) => arcs[tile].add(epoch, async () => []))));
    const saved = site.save();
    for (const row of saved.rows) rows[row.tile][row.index] = row.bytes;
    steps.push(step);
    if (!reopen) continue;
    arcs = tiles.map((tile) => openArcTile(settings, tile, arcs[tile.index].save()));
    site = openSite(settings, tiles, {
      ...saved,
      rows: rows.flatMap((each, tile) => each.map((bytes, index) => ({ tile, index, bytes }))),
    });
  }
  const last = steps.length - 1;
  const { summary } = steps[last];
  const bySite = rows.flatMap((tileRows) => readSeries(settings, summary, tileRows));
  const series = siteIndex.map((index) => bySite[index]);
  const value = (name: keyof PointField, point: number, date = last) => steps[date].field[name][siteIndex[point]];
  return {
    steps,
    rows,
    summary,
    series,
    value,
    points: range(series.length),
    trusted: (point: number, date = last) => isTrusted(value("confidence", point, date)),
    status: (point: number, date = last) => POINT_STATUSES[value("status", point, date)],
    change: (point: number, date = last) => CHANGE_KINDS[value("change", point, date)],
    /** For each point, its dates on a wrong cycle. */
    wrongDates: () => wrongDates(simulation, series),
  };
}

function wrongDates({ timesMs, truth }: Simulation, series: PointSeries[]) {
  const errors = series.map((): number[] => []);
  for (const date of range(timesMs.length)) {
    const expected = truth.unwrappedRad(date);
    const apart = series.map(({ unwrappedRad }, point) => unwrappedRad[date] - expected[point]);
    const common = median(apart.filter(Number.isFinite));
    for (const [point, value] of apart.entries()) {
      if (Number.isFinite(value)) errors[point].push(Math.round((value - common) / TAU));
    }
  }
  return errors.map((cycles) => {
    const usual = median(cycles);
    return cycles.filter((value) => value !== usual).length;
  });
}

/** The first acquisition at which three of the points are marked as changed, and sure enough to alert on. */
export function firstChange(result: Awaited<ReturnType<typeof solve>>, points: number[]) {
  return range(result.steps.length).find(
    (date) =>
      points.filter((point) => result.change(point, date) !== "none" && result.value("confidence", point, date) >= 0.5)
        .length >= 3,
  );
}
