import { InputError, medianInPlace, TAU } from "@arcwatch/core";
import { DateConstants } from "./date-constants.js";
import type { Overlap } from "./overlap.js";

/** Averaging over a few dates keeps one date's processing noise from becoming a step. */
const TIE_DATES = 5;
const LEAST_COHERENCE = 0.4;

/** What to add to a delivery's values so that they continue the stack's. By the stack's points; NaN where unknown. */
export interface Tie {
  offsetRad: Float32Array;
  /** Absent unless both have baselines. */
  offsetM?: Float32Array;
  /** Whether the publisher's cycles can be continued. */
  hasCycles: boolean;
  /** How well the shared dates agree, from 0 to 1. NaN with fewer than two. */
  coherence: number;
}

/** The mean angle, on the cycle of the median, so that one slipped date does not move it. */
function centre(values: Float32Array): number {
  let [re, im] = [0, 0];
  for (const value of values) {
    re += Math.cos(value);
    im += Math.sin(value);
  }
  const fraction = Math.atan2(im, re);
  return fraction + TAU * Math.round((medianInPlace(values) - fraction) / TAU);
}

const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

/** Ties each point on its newest shared dates, and goes further back for those that have gaps there. */
export async function tiePoints(
  file: string,
  overlap: Overlap,
  sourceOf: Int32Array,
  onDate: () => Promise<void>,
): Promise<Tie> {
  const differences = new Float32Array(sourceOf.length * TIE_DATES);
  const counts = new Uint8Array(sourceOf.length);
  const [constants, reversed] = [new DateConstants(sourceOf), new DateConstants(sourceOf, -1)];
  const coherences: [number[], number[]] = [[], []];
  let offsetM: Float32Array | undefined;
  let hasCycles = true;
  let dates = 0;
  for await (const { stack, delivered, ...shared } of overlap.sharedEpochs()) {
    const { constantRad, coherence } = constants.next(stack.phaseRad, delivered.phaseRad);
    const other = reversed.next(stack.phaseRad, delivered.phaseRad);
    if (!Number.isNaN(coherence)) {
      coherences[0].push(coherence);
      coherences[1].push(other.coherence);
    }
    hasCycles &&= shared.hasCycles;
    let untied = 0;
    for (let point = 0; point < sourceOf.length; point++) {
      const source = sourceOf[point];
      if (source < 0 || counts[point] === TIE_DATES) continue;
      const difference = stack.phaseRad[point] - delivered.phaseRad[source] - constantRad;
      if (Number.isNaN(difference)) {
        if (counts[point] === 0) untied++;
        continue;
      }
      differences[point * TIE_DATES + counts[point]++] = difference;
      if (stack.bperpM && delivered.bperpM) {
        offsetM ??= new Float32Array(sourceOf.length).fill(Number.NaN);
        if (Number.isNaN(offsetM[point])) offsetM[point] = stack.bperpM[point] - delivered.bperpM[source];
      }
    }
    await onDate();
    if (++dates >= TIE_DATES && untied === 0) break;
  }
  const [coherence, reversedCoherence] = coherences.map(mean);
  if (reversedCoherence > Math.max(coherence + 0.03, 0.8)) {
    throw new InputError(
      `${file} has the opposite sign to the stack on the dates they share; give the other --phase-sign`,
    );
  }
  if (coherence < LEAST_COHERENCE) {
    throw new InputError(
      `${file} does not agree with the stack on the dates they share (coherence ${coherence.toFixed(2)}); check that it is the same track, and check --units`,
    );
  }
  const offsetRad = new Float32Array(counts.length).fill(Number.NaN);
  counts.forEach((count, point) => {
    if (count > 0) offsetRad[point] = centre(differences.subarray(point * TIE_DATES, point * TIE_DATES + count));
  });
  return { offsetRad, offsetM, hasCycles, coherence };
}
