import { InputError } from "@arcwatch/core";
import type { z } from "zod";
import { GROUNDS } from "./grounds.js";
import { eventSchema, type GroundEvent, optionsSchema, type Scenario } from "./options.js";

function usualEvents(dates: number): GroundEvent[] {
  return [
    { kind: "landslide", east: 0.5, north: 0.55, onset: Math.floor(dates * 0.65), rateMmPerYear: -45 },
    { kind: "bowl", east: -0.45, north: -0.1, onset: 0, rateMmPerYear: -6 },
  ].map((event) => eventSchema.parse(event));
}

function parse(options: unknown): z.output<typeof optionsSchema> {
  const parsed = optionsSchema.safeParse(options);
  if (!parsed.success) {
    const causes = parsed.error.issues.map((issue) => `${issue.path.join(".")}: ${issue.message}`);
    throw new InputError(`bad simulation option ${causes.join("; ")}`);
  }
  return parsed.data;
}

function parseOnGround(options: unknown): z.output<typeof optionsSchema> {
  const plain = parse(options);
  if (!plain.ground) return plain;
  const given = Object.fromEntries(Object.entries(options as object).filter(([, value]) => value !== undefined));
  const { size, options: optionsAt } = GROUNDS[plain.ground];
  const sized = parse({ ...size, ...given });
  return parse({ ...size, ...optionsAt(sized), ...given });
}

/** Checks options from anywhere and fills in the defaults. */
export function readScenario(options: unknown): Scenario {
  const parsed = parseOnGround(options);
  const { dates, events = usualEvents(dates) } = parsed;
  for (const event of events) {
    if (event.onset >= dates) {
      throw new InputError(`the ${event.kind} begins at index ${event.onset}, after the last date (${dates - 1})`);
    }
    if ("returns" in event && event.returns !== undefined && event.returns <= event.onset) {
      throw new InputError(`coherence returns at index ${event.returns}, which is not after its loss (${event.onset})`);
    }
  }
  return { ...parsed, events };
}
