export const TAU = 2 * Math.PI;
export const RAD_PER_DEGREE = Math.PI / 180;

/** The nearest whole number of cycles. `Math.floor` compiles to one instruction, which `Math.round` does not. */
export function nearestCycle(phaseRad: number): number {
  return Math.floor(phaseRad * (1 / TAU) + 0.5);
}

/** The same phase within ±π. */
export function wrap(phaseRad: number): number {
  return phaseRad - TAU * nearestCycle(phaseRad);
}
