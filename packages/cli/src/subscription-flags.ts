import { InputError } from "@arcwatch/core";
import { InvalidArgumentError } from "commander";
import { z } from "zod";
import { parseNumber } from "./numbers.js";

export interface SubscriptionFlags {
  name?: string;
  id?: string;
  stack?: string;
  area?: string;
  bbox?: object;
  points?: string;
  rate?: number;
  direction?: string;
  relativeTo?: string;
  change?: boolean;
  confidence?: number;
  displacement?: number;
  within?: number;
  stale?: number;
  remindDoubled?: boolean;
  remindForecast?: boolean;
  remindAfter?: number;
  severity?: string;
  minPoints?: number;
  minAcquisitions?: number;
  webhook?: string[];
  slack?: string[];
  email?: string[];
  alertmanager?: string[];
}

export function parseBox(text: string): object {
  const sides = text.split(",").map(parseNumber);
  const [west, south, east, north] = sides;
  if (sides.length !== 4 || west >= east || south >= north) {
    throw new InvalidArgumentError("Expected WEST,SOUTH,EAST,NORTH in degrees.");
  }
  const ring = [
    [west, south],
    [east, south],
    [east, north],
    [west, north],
    [west, south],
  ];
  return { type: "Polygon", coordinates: [ring] };
}

const geometrySchema = z.looseObject({ type: z.string(), coordinates: z.array(z.unknown()).optional() });
const featureSchema = z.object({ geometry: geometrySchema }).transform(({ geometry }) => geometry);
const geometriesSchema = z.union([
  z.object({ features: z.array(featureSchema).min(1) }).transform(({ features }) => features),
  featureSchema.transform((geometry) => [geometry]),
  geometrySchema.transform((geometry) => [geometry]),
]);

/** A GIS saves features and not a bare geometry: all their polygons, or all their points, make one area. */
function areaOf(file: string, json: unknown): object {
  const geometries = geometriesSchema.safeParse(json).data;
  if (!geometries) throw new InputError(`${file} holds no GeoJSON geometry`);
  if (geometries.length === 1) return geometries[0];
  const types = new Set(geometries.map(({ type }) => type.replace(/^Multi/, "")));
  if (types.size > 1) throw new InputError(`${file} mixes ${[...types].join(" and ")} features: give one kind`);
  const parts = geometries.flatMap(({ type, coordinates }) => (type.startsWith("Multi") ? coordinates : [coordinates]));
  return { type: `Multi${[...types][0]}`, coordinates: parts };
}

/** The body that the flags describe. The service checks it. */
export async function subscriptionOf(
  flags: SubscriptionFlags,
  readJson: (file: string) => Promise<unknown>,
): Promise<object> {
  const { name, id, stack, rate, direction, relativeTo, change, confidence, displacement, within, stale } = flags;
  if (name === undefined) throw new InputError("give --name, or a file with the subscription");
  if ((rate ?? displacement) === undefined && (direction ?? relativeTo) !== undefined) {
    throw new InputError("--direction and --relative-to need --rate or --displacement");
  }
  if (displacement === undefined && within !== undefined) throw new InputError("--within needs --displacement");
  const read = async (file?: string) => (file === undefined ? undefined : areaOf(file, await readJson(file)));
  const listed = flags.points === undefined ? undefined : { type: "PointIds", ids: flags.points.split(",") };

  const named: object[] = [];
  const motion = { direction, relative_to: await read(relativeTo) };
  if (rate !== undefined) named.push({ kind: "rate", threshold_mm_yr: rate, ...motion });
  if (displacement !== undefined)
    named.push({ kind: "displacement", threshold_mm: displacement, within_days: within, ...motion });
  if (confidence !== undefined) named.push({ kind: "confidence", below: confidence });
  if (change) named.push({ kind: "change" });
  if (stale !== undefined) named.push({ kind: "stale", after_days: stale });
  const rules = named.length > 0 ? named : [{ kind: "rate" }, { kind: "confidence" }, { kind: "change" }];
  const common = { severity: flags.severity, min_points: flags.minPoints, min_acquisitions: flags.minAcquisitions };

  const remind = {
    doubled: flags.remindDoubled,
    forecast: flags.remindForecast,
    unacknowledged_hours: flags.remindAfter,
  };
  const secret = process.env.ARCWATCH_WEBHOOK_SECRET || undefined;
  return {
    id,
    name,
    stack,
    area: (await read(flags.area)) ?? flags.bbox ?? listed,
    rules: rules.map((rule) => ({ ...rule, ...common })),
    remind: Object.values(remind).some((wish) => wish !== undefined) ? remind : undefined,
    channels: [
      ...(flags.webhook ?? []).map((url) => ({ type: "webhook", url, secret })),
      ...(flags.slack ?? []).map((url) => ({ type: "slack", url })),
      ...(flags.email ?? []).map((to) => ({ type: "email", to })),
      ...(flags.alertmanager ?? []).map((url) => ({ type: "alertmanager", url })),
    ],
  };
}
