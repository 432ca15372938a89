import { PHASE_GAP, PHASE_STEPS, TAU, wrap } from "@arcwatch/core";
import { agreement, FEWEST_ARCS, type SampledDate } from "./forecast.js";

/** Wrapped cycles lie between one of these and the next whole number; `phase_sign` can have flipped them. */
const LOWER_ENDS = [-0.5, 0, -1];
const ROUNDING = 0.001;
/** Radians of calm ground can lie as close together, but thin out toward the ends, where wrapped values do not. */
const END = { width: 0.1, leastEach: 5, leastBoth: 16, leastShare: 0.1 };

/** Converted cycles agree this well with some earlier date; noise that merely looks like cycles does not. */
const LEAST_AGREEMENT = 0.15;
/** A change from radians to cycles narrows the arcs' spread 2π times. */
const LEAST_NARROWING = 3;

/** The number in the file, within ±π. */
const valueOfCode = (code: number): number =>
  ((2 * code < PHASE_STEPS ? code : code - PHASE_STEPS) * TAU) / PHASE_STEPS;

/** Whether all of a file's values lie within one unit, and whether they also fill it to both ends. */
export function unitRange(codes: Uint16Array): "beyond" | "within" | "filled" {
  const isKnown = (code: number): boolean => code !== PHASE_GAP && code !== 0;
  const fitting = LOWER_ENDS.filter((low) =>
    codes.every((code) => !isKnown(code) || Math.abs(valueOfCode(code) - low - 0.5) <= 0.5 + ROUNDING),
  );
  if (fitting.length === 0) return "beyond";
  const known = codes.filter(isKnown);
  const isFilled = (low: number): boolean => {
    const lower = known.filter((code) => valueOfCode(code) < low + END.width).length;
    const upper = known.filter((code) => valueOfCode(code) > low + 1 - END.width).length;
    return (
      Math.min(lower, upper) >= END.leastEach && lower + upper >= Math.max(END.leastBoth, END.leastShare * known.length)
    );
  };
  return known.length === 0 ? "beyond" : fitting.some(isFilled) ? "filled" : "within";
}

export function fromCycles(codes: Uint16Array): Uint16Array {
  return codes.map((code) => {
    if (code === PHASE_GAP) return code;
    return (Math.round(valueOfCode(code) * PHASE_STEPS) + 4 * PHASE_STEPS) % PHASE_STEPS;
  });
}

export function agreesWithAny(converted: SampledDate, earlier: readonly SampledDate[]): boolean {
  const differences = earlier.map(({ arcsRad }) => converted.arcsRad.map((phaseRad, arc) => phaseRad - arcsRad[arc]));
  return differences.some((each) => agreement(each).mean > LEAST_AGREEMENT);
}

function spreadRad({ arcsRad }: SampledDate): number {
  const sizesRad = arcsRad.filter((phaseRad) => !Number.isNaN(phaseRad)).map((phaseRad) => Math.abs(wrap(phaseRad)));
  return sizesRad.sort()[sizesRad.length >> 1];
}

/** Whether the arcs are suddenly far closer to zero than on any earlier date, the reference date apart. */
export function hasNarrowed(date: SampledDate, earlier: readonly SampledDate[]): boolean {
  const spreadsRad = earlier.map(spreadRad).filter((each) => each > 0);
  return (
    date.arcsRad.length >= FEWEST_ARCS &&
    spreadsRad.length > 1 &&
    LEAST_NARROWING * spreadRad(date) < Math.min(...spreadsRad)
  );
}
