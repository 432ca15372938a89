import { averagedPoints, meanOfPoints, surroundingsOf } from "@arcwatch/analysis";
import { isTrusted, type PointField, sample } from "@arcwatch/core";
import type { StackResults } from "@arcwatch/results";
import {
  type Arcs,
  arcsCodec,
  loadAssets,
  packMean,
  packRows,
  positionsCodec,
  REPORT_LIMITS,
  type Report,
  reportCodec,
  reportHtml,
  valuesCodec,
} from "@arcwatch/web";
import { type AlertSource, countAlerts, listAlerts } from "../records/list.js";
import { viewsOf } from "./alerts.js";
import { arcsNear, MAX_ARCS } from "./arcs.js";
import { figuresOf } from "./figures.js";
import { fastestOf, membersOf, patchOf } from "./patches.js";
import { positionsOf, valuesOf } from "./points.js";
import { locatorOf, withoutAtmosphere } from "./stored-site.js";

const distinct = (points: readonly number[]): number[] => [...new Set(points)];

/** The first `most` different points of the lists, of which none repeats a point. A list that does not fit whole is thinned evenly. */
function choose(most: number, ...lists: (() => readonly number[])[]): number[] {
  const chosen = new Set<number>();
  for (const list of lists) {
    if (chosen.size >= most) break;
    const others = list().filter((point) => !chosen.has(point));
    for (const point of sample(others, most - chosen.size)) chosen.add(point);
  }
  return [...chosen].sort((a, b) => a - b);
}

function fastestTrusted({ recentRateMmPerYear, confidence }: PointField, most: number): number[] {
  const speeds = recentRateMmPerYear.map((rate, point) => (isTrusted(confidence[point]) && Math.abs(rate)) || 0);
  const least = speeds.toSorted()[speeds.length - most] ?? 0;
  const points: number[] = [];
  for (let point = 0; point < speeds.length; point++) if (speeds[point] > least) points.push(point);
  return points;
}

/** The map's blobs for the points that are `shown`. Arcs are there whole or not at all. */
async function mapOf(
  stack: StackResults,
  shown: number[],
): Promise<Pick<Report["arrays"], "positions" | "values" | "arcs">> {
  const geometry = await stack.geometry();
  const [positions, values] = [positionsOf(geometry), await valuesOf(stack, await stack.field())];
  const { layout, origin } = positions.meta;
  const arcs: Arcs =
    shown.length === geometry.ids.length && geometry.arcFrom.length <= MAX_ARCS
      ? await arcsNear(stack, origin)
      : { meta: { layout, complete: false }, arrays: { ends: new Uint32Array(), posterior: new Int16Array() } };
  const pick = (column: Int16Array): Int16Array => new Int16Array(shown.length).map((_, i) => column[shown[i]]);
  const { rate, recentRate, confidence } = values.arrays;
  return {
    positions: positionsCodec.encode(positions.meta, {
      xy: new Float32Array(2 * shown.length).map((_, i) => positions.arrays.xy[2 * shown[i >> 1] + (i & 1)]),
    }),
    values: valuesCodec.encode(values.meta, {
      rate: pick(rate),
      recentRate: pick(recentRate),
      confidence: pick(confidence),
    }),
    arcs: arcsCodec.encode(arcs.meta, arcs.arrays),
  };
}

/** The text of report.html. It depends on the results and the alerts alone: not on the clock, nor on people's notes. */
export async function renderReport(source: AlertSource, stack: StackResults, limits = REPORT_LIMITS): Promise<string> {
  const [geometry, field, { timesMs }] = [await stack.geometry(), await stack.field(), stack.summary];
  const { items } = await listAlerts(source, { stack: stack.settings.id, limit: limits.alerts });
  const { firing, resolved } = await countAlerts(source.store, stack.settings.id);
  const members = await Promise.all(items.map((alert) => membersOf(stack, alert)));

  const everyPoint = (): number[] => Array.from(geometry.ids.keys());
  const alerted = (): number[] => members.filter((_, i) => items[i].state === "firing").flat();
  const seriesCount = Math.min(limits.series, Math.floor(limits.seriesValues / timesMs.length));
  const detailed = choose(
    seriesCount,
    () => distinct(members.flatMap((points) => fastestOf(field, points) ?? [])),
    () => distinct(alerted()),
    () => fastestTrusted(field, seriesCount >> 1),
    everyPoint,
  );
  const shown = choose(
    limits.points,
    () => detailed,
    () => distinct(sample(alerted(), limits.points >> 1)),
    everyPoint,
  );

  const places = items.flatMap(({ id }, i) =>
    Object.entries({
      [`alert:${id}`]: members[i],
      [`around:${id}`]: surroundingsOf(members[i], geometry, field.confidence, locatorOf(geometry)),
    }).map(([text, points]) => ({ text, points, averaged: averagedPoints(field, points) })),
  );
  // One call, so that each tile's history is read once.
  const wanted = distinct([...detailed, ...places.flatMap(({ averaged }) => averaged)]);
  const rowOf = new Map(wanted.map((point, row) => [point, row]));
  const raw = await stack.series(wanted);
  const filtered = await withoutAtmosphere(stack, wanted, raw);

  const means: Report["meta"]["means"] = {};
  for (const { text, points, averaged } of places) {
    const [rawMean, filteredMean] = [raw, filtered].map((rows) =>
      meanOfPoints(
        { timesMs, field },
        points,
        averaged,
        averaged.map((point) => rows[rowOf.get(point) ?? 0]),
      ),
    );
    means[text] = packMean(rawMean, filteredMean);
  }
  const alerts: Report["meta"]["alerts"] = [];
  const unmarked = items.map((alert) => ({ ...alert, acknowledged: null, silenced: null }));
  for (const view of await viewsOf(stack, unmarked)) {
    alerts.push({ ...view, patch: await patchOf(stack, members[items.findIndex(({ id }) => id === view.id)]) });
  }
  const rowsMm = raw.slice(0, detailed.length).map(({ displacementMm }) => displacementMm);
  const meta = {
    ids: shown.map((point) => geometry.ids[point]),
    figures: detailed.map((point) => figuresOf(geometry, field, timesMs, point)),
    alerts,
    means,
    omitted_alerts: Math.max(0, firing + resolved - items.length),
  };
  const arrays = {
    ...(await mapOf(stack, shown)),
    displacement: packRows(rowsMm),
    atmosphere: packRows(rowsMm.map((rowMm, row) => rowMm.map((mm, t) => mm - filtered[row].displacementMm[t]))),
  };
  return reportHtml(await loadAssets(), reportCodec.encode(meta, arrays));
}
