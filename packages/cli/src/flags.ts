// Options that several commands share.
import { InvalidArgumentError, Option } from "commander";
import { dayEndMs } from "./days.js";
import { parseNumber } from "./numbers.js";

export const SERVERS_HELP = `
Environment:
  KAFKA_BROKERS   host:port, comma-separated
  REDIS_URL       such as redis://127.0.0.1:6379
docs/operations.md lists the rest.`;

const wholeNumber =
  (least: number, most: number) =>
  (text: string): number => {
    const value = parseNumber(text);
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    throw new InvalidArgumentError(`Expected a whole number from ${least} to ${most}.`);
  };

function parseDayEnd(text: string): number {
  const endMs = dayEndMs(text);
  if (Number.isNaN(endMs)) throw new InvalidArgumentError("Expected a date that exists, as YYYY-MM-DD.");
  return endMs;
}

export interface IngestFlags {
  /** The end of the day given. */
  until?: number;
  watch?: boolean;
  settle: number;
  rebuild?: boolean;
}

export const ingestOptions = (): Option[] => [
  new Option("--until <date>", "leave out acquisitions after this day (YYYY-MM-DD)").argParser(parseDayEnd),
  new Option("--watch", "keep running, and take each new file in epochs/"),
  new Option("--settle <seconds>", "with --watch, how long a file that looks unfinished must stay unchanged")
    .argParser(wholeNumber(1, 86_400))
    .default(10),
  new Option("--rebuild", "resolve every acquisition again, from the folder as it is now"),
];

export const portOption = (serves: string): Option =>
  new Option("--port <n>", `serve ${serves} on this port; 0 takes a free one`).argParser(wholeNumber(0, 65_535));

export const threadsOption = (): Option =>
  new Option("--threads <n>", "threads for arcs; results do not depend on it (default: one a core, up to 8)").argParser(
    wholeNumber(1, 24),
  );

export const subscriptionsOption = (): Option =>
  new Option("--subscriptions <file>", "JSON file of alert subscriptions (docs/alerts.md)");

export const outOption = (): Option => new Option("--out <dir>", "folder for the results").makeOptionMandatory();

export const noGisOption = (): Option => new Option("--no-gis", "leave out points.geojson and points.gpkg");
