import { MS_PER_YEAR, RAD_PER_DEGREE, radPerMm, type StackSettings, TAU } from "@arcwatch/core";
import { z } from "zod";

/** What an acquisition contributes to the model, apart from its phases. NaN where the stack gives none. */
export interface Conditions {
  timeMs: number;
  bperpM: number;
  temperatureC: number;
}

/** The terms that do not change with time: height (m), thermal expansion (mm/°C), and a yearly cosine and sine (mm). */
export const STATIC_TERMS = 4;

/** Stands in for a stack with baselines but no geometry. The height term is still removed; its scale is unknown. */
const NOMINAL_GEOMETRY = { incidenceDeg: 39, slantRangeM: 850_000 };

/** Baseline and temperature are counted from these, which keeps their terms apart from the offset. */
export const centreSchema = z.object({ bperpM: z.number(), temperatureC: z.number() });
export type Centre = z.infer<typeof centreSchema>;

export function meanOfKnown(values: readonly number[]): number {
  const known = values.filter((value) => !Number.isNaN(value));
  return known.reduce((sum, value) => sum + value, 0) / known.length;
}

export function centreOf(window: readonly Conditions[]): Centre {
  return {
    bperpM: meanOfKnown(window.map((date) => date.bperpM)) || 0,
    temperatureC: meanOfKnown(window.map((date) => date.temperatureC)) || 0,
  };
}

export function hasGeometry(settings: StackSettings): boolean {
  return settings.incidenceDeg !== undefined && settings.slantRangeM !== undefined;
}

/** Phase per metre of height and per metre of baseline. */
export function heightRadPerM2(settings: StackSettings): number {
  const incidenceRad = (settings.incidenceDeg ?? NOMINAL_GEOMETRY.incidenceDeg) * RAD_PER_DEGREE;
  return (
    (1000 * radPerMm(settings)) / ((settings.slantRangeM ?? NOMINAL_GEOMETRY.slantRangeM) * Math.sin(incidenceRad))
  );
}

/** Radians per unit of each static term on one date. */
export function staticRegressors(settings: StackSettings, centre: Centre, date: Conditions): Float64Array {
  const scale = radPerMm(settings);
  const season = (TAU * date.timeMs) / MS_PER_YEAR;
  return Float64Array.of(
    heightRadPerM2(settings) * (date.bperpM - centre.bperpM || 0),
    scale * (date.temperatureC - centre.temperatureC || 0),
    scale * Math.cos(season),
    scale * Math.sin(season),
  );
}
