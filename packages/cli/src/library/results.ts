import { join } from "node:path";
import { alertEventSchema } from "@arcwatch/alerting";
import { InputError } from "@arcwatch/core";
import {
  dateColumns,
  parseJson,
  readDisplacementDates,
  readDisplacementRows,
  readPointRows,
  readText,
  readTrack,
} from "@arcwatch/formats";

/** A row of points.csv. Motion is along the line of sight, positive toward the satellite. NaN is unknown. */
export interface Point {
  id: string;
  lonDeg: number;
  latDeg: number;
  rateMmPerYear: number;
  rateSigmaMmPerYear: number;
  recentRateMmPerYear: number;
  heightM: number;
  confidence: number;
  status: "too_short" | "trusted" | "uncertain" | "incoherent" | "no_data" | "at_bound";
  firstCoherent?: string;
  lastCoherent?: string;
}

export interface Series {
  id: string;
  /** A value for each of the results' dates. NaN is a gap. */
  displacementMm: Float64Array;
}

/** An item of alerts.json, under the names that it has there. */
export interface Alert {
  id: string;
  stack: string;
  subscription: string;
  kind: "rate" | "confidence" | "change" | "stale" | "displacement";
  state: "firing" | "resolved";
  severity: "info" | "warning" | "critical";
  /** The acquisition on which it fired, and that of its newest event. */
  since: string;
  date: string;
  points: string[];
  summary: string;
  onset?: string;
  change?: "step" | "rate" | "acceleration";
  change_size?: number;
  rate_mm_yr?: number;
  displacement_mm?: number;
  failure?: { earliest: string; likeliest: string; latest: string };
  [field: string]: unknown;
}

/** A result folder. Each call reads its file anew. */
export interface Results {
  folder: string;
  stack: string;
  dates: string[];
  points(): Promise<Point[]>;
  /** In the order of `ids`; without them, every point's. `filtered` gives the series less the atmosphere. */
  series(options?: { ids?: readonly string[]; filtered?: boolean }): Promise<Series[]>;
  /** Each alert once, in its newest state. */
  alerts(): Promise<Alert[]>;
}

async function readSeries(folder: string, ids: readonly string[] | undefined, filtered: boolean): Promise<Series[]> {
  const [wanted, found] = [ids && new Set(ids), new Map<string, Series>()];
  await readDisplacementRows(folder, filtered, () => ({ id }, readMm) => {
    if (wanted?.has(id) ?? true) found.set(id, { id, displacementMm: readMm() });
  });
  return (ids ?? [...found.keys()]).map((id) => {
    const series = found.get(id);
    if (!series) throw new InputError(`${folder} has no point ${JSON.stringify(id)}`);
    return series;
  });
}

async function readAlerts(folder: string): Promise<Alert[]> {
  const path = join(folder, "alerts.json");
  const { data } = alertEventSchema.array().safeParse(parseJson(path, await readText(path)));
  if (!data) throw new InputError(`${path} is not a list of alerts`);
  return data;
}

/** Opens the `--out` of `arcwatch run` or `arcwatch export`. */
export async function openResults(folder: string): Promise<Results> {
  return {
    folder,
    stack: (await readTrack(folder)).settings.id,
    dates: dateColumns(await readDisplacementDates(folder)),
    async points() {
      const points: Point[] = [];
      await readPointRows(folder, (point) => points.push(point));
      return points;
    },
    series: ({ ids, filtered = false } = {}) => readSeries(folder, ids, filtered),
    alerts: () => readAlerts(folder),
  };
}
