import { PHASE_GAP, RAD_PER_STEP } from "@arcwatch/core";

/** An arc's phase, `to` less `from`, between −2π and 2π; NaN where either end has a gap. */
export function arcPhaseRad(phase: Uint16Array, from: number, to: number): number {
  const start = phase[from];
  const end = phase[to];
  return start === PHASE_GAP || end === PHASE_GAP ? Number.NaN : (end - start) * RAD_PER_STEP;
}
