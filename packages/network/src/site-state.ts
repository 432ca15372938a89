import { type ArraysOf, blobCodec, FormatError, type TileLayout } from "@arcwatch/core";
import { numberOrNaN, sharedCovarianceSchema, TRACKER_BYTES, TRACKER_FLOATS } from "@arcwatch/tracking";
import { z } from "zod";
import { CHANGE_COLUMNS, changeRecordSchema, emptyChangeRecord } from "./change/state.js";
import { MEAN_RATE_FLOATS } from "./motion/mean-rate.js";
import { TREND_FLOATS } from "./motion/trend.js";
import { PATH_INTS } from "./unwrap/paths.js";
import { SHARED_FLOATS } from "./unwrap/shared-motion.js";

/** The stored columns, with the values that each holds for one point. */
const POINT_COLUMNS = {
  trackerFloats: ["f32", TRACKER_FLOATS],
  trackerBytes: ["u8", TRACKER_BYTES],
  paths: ["i32", PATH_INTS],
  /** How many of its dates are expected to be on the wrong cycle. */
  wrongDates: ["f32", 1],
  /** What its filter has lately moved beyond its predictions. */
  jumpRad: ["f32", 1],
  /** See `SharedMotion`. */
  shared: ["f32", SHARED_FLOATS],
  quickness: ["f32", 1],
  mostQuickness: ["f32", 1],
  trend: ["f32", TREND_FLOATS],
  /** The acquisition with which the trend last began anew, or 0. */
  trendBreak: ["u16", 1],
  meanRate: ["f32", MEAN_RATE_FLOATS],
  firstCoherent: ["u16", 1],
  lastCoherent: ["u16", 1],
  coherentDates: ["u16", 1],
  ...CHANGE_COLUMNS,
} as const;

/** And for one arc. */
const ARC_COLUMNS = {
  /** The cycles between its own count and the network's, and for how long it has disagreed. */
  arcSlip: ["i16", 1],
  arcDissent: ["i8", 1],
  /** The largest jump between its ends. */
  arcJumpRad: ["f32", 1],
  /** The mean square of the difference between the filtered residuals at its ends. */
  arcScatter: ["f32", 1],
  /** One less the mean cosine of the difference between the residuals themselves. */
  arcIncoherence: ["f32", 1],
} as const;

const COLUMNS = { ...POINT_COLUMNS, ...ARC_COLUMNS };
type ColumnName = keyof typeof COLUMNS;
type ColumnTypes = { [Name in ColumnName]: (typeof COLUMNS)[Name][0] };
export type Columns = ArraysOf<ColumnTypes>;

const NAMES = Object.keys(COLUMNS) as ColumnName[];
const TYPES = Object.fromEntries(NAMES.map((name) => [name, COLUMNS[name][0]])) as ColumnTypes;
const CONSTRUCTORS = {
  u8: Uint8Array,
  i8: Int8Array,
  u16: Uint16Array,
  i16: Int16Array,
  i32: Int32Array,
  f32: Float32Array,
};

const recordSchema = changeRecordSchema.extend({
  timesMs: z.array(z.number()),
  /** For each acquisition: the phase that the points share, which is taken out before their motion is estimated; */
  frameRad: z.array(z.number()),
  /** the reference's phase within that frame, its residual, and what a named one's neighbours made of it; */
  referenceRad: z.array(numberOrNaN),
  datumResidualRad: z.array(z.number()),
  bridgeRad: z.array(z.number()),
  /** and the variance with which a point of nominal noise counts. */
  noiseRad2: z.array(z.number()),
  badAcquisitions: z.array(z.int()),
  hasBaselines: z.boolean(),
  /** That of the points' filters; null before the start. */
  shared: sharedCovarianceSchema.nullable(),
});

/** What is known of the site as a whole. */
export type SiteRecord = z.infer<typeof recordSchema>;

export interface SiteState {
  record: SiteRecord;
  /** One entry more than there are points: the last stands for the reference. */
  columns: Columns;
}

const siteCodec = blobCodec("AWNS", 2, recordSchema, TYPES);
const tileCodec = blobCodec("AWNP", 2, z.object({}), TYPES);

interface Span {
  firstPoint: number;
  points: number;
  firstArc: number;
  arcs: number;
}

/** The reference's span, then each tile's. */
function spansOf(tiles: readonly TileLayout[]): Span[] {
  let [points, arcs] = [0, 0];
  const spans = tiles.map((tile) => {
    const span = { firstPoint: points, points: tile.ids.length, firstArc: arcs, arcs: tile.arcFrom.length };
    points += span.points;
    arcs += span.arcs;
    return span;
  });
  return [{ firstPoint: points, points: 1, firstArc: arcs, arcs: 0 }, ...spans];
}

function viewOf(columns: Columns, span: Span): Columns {
  const views = NAMES.map((name) => {
    const [first, count] = name in ARC_COLUMNS ? [span.firstArc, span.arcs] : [span.firstPoint, span.points];
    return [name, columns[name].subarray(first * COLUMNS[name][1], (first + count) * COLUMNS[name][1])];
  });
  return Object.fromEntries(views) as Columns;
}

function emptyRecord(timesMs: number[]): SiteRecord {
  return {
    timesMs,
    frameRad: [],
    referenceRad: [],
    datumResidualRad: [],
    bridgeRad: [],
    noiseRad2: [],
    badAcquisitions: [],
    hasBaselines: false,
    shared: null,
    ...emptyChangeRecord(),
  };
}

/** Forgets everything but the dates, as a start does. */
export function clearEstimates(state: SiteState): void {
  for (const name of NAMES) state.columns[name].fill(0);
  Object.assign(state.record, emptyRecord(state.record.timesMs));
}

export function loadSiteState(tiles: readonly TileLayout[], saved?: readonly Uint8Array[]): SiteState {
  const spans = spansOf(tiles);
  const allocated = NAMES.map((name) => {
    const [type, width] = COLUMNS[name];
    return [name, new CONSTRUCTORS[type](width * (name in ARC_COLUMNS ? spans[0].firstArc : spans[0].firstPoint + 1))];
  });
  const columns = Object.fromEntries(allocated) as Columns;
  if (!saved) return { record: emptyRecord([]), columns };
  if (saved.length !== spans.length)
    throw new FormatError(`a site's state has ${saved.length} parts instead of ${spans.length}`);
  const restore = <Meta>(part: { meta: Meta; arrays: Columns }, span: Span): Meta => {
    const view = viewOf(columns, span);
    for (const name of NAMES) {
      if (part.arrays[name].length !== view[name].length)
        throw new FormatError(`a site's stored ${name} does not fit its tiles`);
      view[name].set(part.arrays[name]);
    }
    return part.meta;
  };
  for (let part = 1; part < spans.length; part++) restore(tileCodec.decode(saved[part]), spans[part]);
  return { record: restore(siteCodec.decode(saved[0]), spans[0]), columns };
}

export function saveSiteState(tiles: readonly TileLayout[], { record, columns }: SiteState): Uint8Array[] {
  return spansOf(tiles).map((span, part) =>
    part === 0 ? siteCodec.encode(record, viewOf(columns, span)) : tileCodec.encode({}, viewOf(columns, span)),
  );
}
