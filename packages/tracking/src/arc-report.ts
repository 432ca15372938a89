import { blobCodec, TAU } from "@arcwatch/core";
import { z } from "zod";
import type { Conditions } from "./regressors.js";
import { studentOdds } from "./student.js";

/** What a tile's arcs say of one acquisition. */
export interface ArcReading {
  /** Whole cycles to add to `arcPhaseRad`. */
  cycles: Int16Array;
  /** From `costCode`; 0 where the arc has nothing to say. */
  costs: Uint8Array;
}

/** Bits of `ArcReport.flags`. A restarted arc counts its cycles from a new origin. */
export const ARC_RESTARTED = 1;
export const ARC_AT_BOUND = 2;

/** What the network stage learns from one tile after one acquisition. */
export interface ArcReport {
  index: number;
  conditions: Conditions;
  /** The tile's own points. */
  phase: Uint16Array;
  /** None while the record is too short; at a start one for every date so far; else one. */
  readings: ArcReading[];
  /** Each arc's posterior, from `strengthCode`. */
  strengths: Uint8Array;
  flags: Uint8Array;
}

export const STRENGTH_PER_NAT = 16;

/** −ln(1 − posterior), in a byte. */
export function strengthCode(posterior: number): number {
  return Math.min(255, Math.floor(-STRENGTH_PER_NAT * Math.log(Math.max(1e-9, 1 - posterior))));
}

// Costs are log-odds under Student's t, because the tails of real noise are heavy. Four bits hold their square root.
const COST_PER_NAT = 16;
const RESIDUAL_BINS = 64;
const SIGMA_BINS = 64;
const SIGMA_BINS_PER_RAD = 20;

function rootCost(residualRad: number, otherRad: number, sigmaRad: number): number {
  const nats = -Math.log(studentOdds(residualRad, otherRad, sigmaRad * sigmaRad));
  return Math.min(15, Math.sqrt(COST_PER_NAT * Math.max(0, nats)));
}

const ROOT_COSTS = Float32Array.from({ length: 2 * RESIDUAL_BINS * SIGMA_BINS }, (_, k) => {
  const residualRad = ((((k >> 1) % RESIDUAL_BINS) + 0.5) / RESIDUAL_BINS - 0.5) * TAU;
  const sigmaRad = (Math.floor((k >> 1) / RESIDUAL_BINS) + 0.5) / SIGMA_BINS_PER_RAD;
  return rootCost(residualRad, residualRad + (k & 1 ? -TAU : TAU), sigmaRad);
});

/** The costs of one cycle more and one cycle less, for a residual within ±π that is signal with probability `trust`. */
export function costCode(residualRad: number, varianceRad2: number, trust: number): number {
  const sigmaBin = Math.min(SIGMA_BINS - 1, (Math.sqrt(varianceRad2) * SIGMA_BINS_PER_RAD) | 0);
  const residualBin = Math.max(0, Math.min(RESIDUAL_BINS - 1, ((residualRad * (1 / TAU) + 0.5) * RESIDUAL_BINS) | 0));
  const at = 2 * (sigmaBin * RESIDUAL_BINS + residualBin);
  const scale = Math.sqrt(trust);
  return ((ROOT_COSTS[at] * scale + 0.5) << 4) | (ROOT_COSTS[at + 1] * scale + 0.5);
}

export const costOfMore = (code: number): number => (code >> 4) * (code >> 4);
export const costOfLess = (code: number): number => (code & 15) * (code & 15);

/** JSON has no NaN, and writes it as null. */
export const numberOrNaN = z.union([z.number(), z.null().transform(() => Number.NaN)]);
export const conditionsSchema = z.object({ timeMs: z.number(), bperpM: numberOrNaN, temperatureC: numberOrNaN });

const codec = blobCodec(
  "AWAR",
  1,
  z.object({ index: z.int().min(0), conditions: conditionsSchema, readings: z.int().min(0).max(255) }),
  {
    phase: "u16",
    cycles: "i16",
    costs: "u8",
    strengths: "u8",
    flags: "u8",
  },
);

export function encodeArcReport({ index, conditions, phase, readings, strengths, flags }: ArcReport): Uint8Array {
  const arcs = flags.length;
  const cycles = new Int16Array(readings.length * arcs);
  const costs = new Uint8Array(readings.length * arcs);
  readings.forEach((reading, t) => {
    cycles.set(reading.cycles, t * arcs);
    costs.set(reading.costs, t * arcs);
  });
  return codec.encode({ index, conditions, readings: readings.length }, { phase, cycles, costs, strengths, flags });
}

export function decodeArcReport(bytes: Uint8Array): ArcReport {
  const { meta, arrays } = codec.decode(bytes);
  const arcs = arrays.flags.length;
  const readings = Array.from({ length: meta.readings }, (_, t) => ({
    cycles: arrays.cycles.subarray(t * arcs, (t + 1) * arcs),
    costs: arrays.costs.subarray(t * arcs, (t + 1) * arcs),
  }));
  return {
    index: meta.index,
    conditions: meta.conditions,
    phase: arrays.phase,
    readings,
    strengths: arrays.strengths,
    flags: arrays.flags,
  };
}
