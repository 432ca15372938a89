import {
  type Acquisition,
  CHANGE_KINDS,
  isTrusted,
  joinTiles,
  POINT_STATUSES,
  type PointField,
  type PointSet,
  type Site,
  type StackSettings,
} from "@arcwatch/core";
import type { Parameters } from "@arcwatch/tracking";
import { buildLayout, cutEpoch, openArcTile } from "./bundled.js";
import { networkOf } from "./network.js";
import { type Expected, type PointScore, scorePoints, totalScore } from "./score.js";

export { median } from "@arcwatch/core";

export const range = (count: number) => Array.from({ length: count }, (_, k) => k);
export const shareOf = (points: number[], test: (point: number) => boolean) =>
  points.filter(test).length / points.length;

/** A simulation, or a stack from `openRealStack`. */
export interface Subject {
  settings: StackSettings;
  points: PointSet;
  elevationM?: Float32Array;
  acquisitions(): Iterable<Acquisition>;
  truth: Expected;
}

interface Options {
  /** For the estimator, in place of its defaults. */
  parameters?: Parameters;
  settings?: Partial<StackSettings>;
  /** May change each acquisition's phases. */
  tamper?(phaseRad: Float32Array, date: number): void;
  /** Saves all state and opens it again after every acquisition. */
  reopen?: boolean;
}

/** Runs a stack through the arcs and the network. Points are numbered as the stack numbers them. */
export async function solve(subject: Subject, { settings: changes, parameters, tamper, reopen }: Options = {}) {
  const settings = { ...subject.settings, ...changes };
  const tiles = buildLayout(subject.points, subject.elevationM, settings);
  const siteIndex: number[] = [];
  for (const [index, row] of joinTiles(tiles).fileRow.entries()) siteIndex[row] = index;
  let arcs = tiles.map((tile) => openArcTile(settings, tile, undefined, parameters));
  const network = networkOf(settings, tiles, parameters);
  const steps: ReturnType<Site["add"]>[] = [];
  const given: Float32Array[] = [];
  for (const acquisition of subject.acquisitions()) {
    tamper?.(acquisition.phaseRad, steps.length);
    given.push(acquisition.phaseRad);
    const epochs = cutEpoch(settings, tiles, acquisition, steps.length);
    const reports = await Promise.all(epochs.map((epoch, tile) => arcs[tile].add(epoch, async () => [])));
    steps.push(network.add(reports, reopen));
    if (reopen) arcs = tiles.map((tile) => openArcTile(settings, tile, arcs[tile.index].save(), parameters));
  }
  const last = steps.length - 1;
  const { summary } = steps[last];
  const bySite = network.series(summary);
  const series = siteIndex.map((index) => bySite[index]);
  const value = (name: keyof PointField, point: number, date = last) => steps[date].field[name][siteIndex[point]];
  let scores: PointScore[] | undefined;
  const pointScores = () =>
    (scores ??= scorePoints(subject.truth, given, series, (point) => value("confidence", point)));
  return {
    tiles,
    steps,
    rows: network.rows(),
    summary,
    series,
    value,
    points: range(series.length),
    trusted: (point: number, date = last) => isTrusted(value("confidence", point, date)),
    status: (point: number, date = last) => POINT_STATUSES[value("status", point, date)],
    change: (point: number, date = last) => CHANGE_KINDS[value("change", point, date)],
    pointScores,
    score: () => totalScore(pointScores()),
    /** For each point, its coherent dates that are empty or on a wrong cycle. */
    wrongDates: () => pointScores().map(({ wrong }) => wrong),
  };
}

/** The first acquisition at which three of the points are marked as changed, and sure enough to alert on. */
export function firstChange(result: Awaited<ReturnType<typeof solve>>, points: number[]) {
  return range(result.steps.length).find(
    (date) =>
      points.filter((point) => result.change(point, date) !== "none" && result.value("confidence", point, date) >= 0.5)
        .length >= 3,
  );
}
