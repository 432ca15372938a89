import { formatDate, InputError, MS_PER_DAY } from "@arcwatch/core";
import type { Job } from "../job.js";
import { checkDateCount } from "../understand.js";
import { components, largestComponent, type PairGraph } from "./graph.js";
import { MOST_PAIRS, type Pair } from "./network.js";

/** The pairs to read, and their dates. */
export interface Plan extends PairGraph {
  pairs: Pair[];
  timesMs: number[];
  /** By date: whether the stack has it already. */
  isHeld: boolean[];
}

/** The products of one pass differ by seconds. */
const dayOf = (timeMs: number): number => timeMs - (timeMs % MS_PER_DAY);

export function nameOf({ firstMs, secondMs }: Pair): string {
  return `${formatDate(firstMs)} to ${formatDate(secondMs)}`;
}

function planOf(pairs: Pair[], isInStack: (timeMs: number) => boolean): Plan {
  const timesMs = [...new Set(pairs.flatMap(({ firstMs, secondMs }) => [firstMs, secondMs].map(dayOf)))].sort(
    (a, b) => a - b,
  );
  const indexOf = new Map(timesMs.map((timeMs, date) => [timeMs, date]));
  const dates = (end: "firstMs" | "secondMs"): Uint32Array =>
    Uint32Array.from(pairs, (pair) => indexOf.get(dayOf(pair[end])) ?? 0);
  return {
    pairs,
    timesMs,
    isHeld: timesMs.map(isInStack),
    dateCount: timesMs.length,
    first: dates("firstMs"),
    second: dates("secondMs"),
  };
}

/** A new stack gets the largest connected part of a network, and an old one the new dates that pairs join to its own. */
export function planNetwork({ file, intake: { existing }, warnings }: Job, given: readonly Pair[]): Plan {
  const pairs = given
    .filter(({ firstMs, secondMs }) => dayOf(firstMs) !== dayOf(secondMs))
    .sort((a, b) => a.firstMs - b.firstMs || a.secondMs - b.secondMs);
  warnings.add("pairs left out for having both dates on one day", undefined, given.length - pairs.length);
  if (pairs.length === 0) throw new InputError(`${file} has no pair of two dates to link`);
  if (pairs.length > MOST_PAIRS)
    throw new InputError(`${file} has ${pairs.length} pairs, and the limit is ${MOST_PAIRS}`);
  const isInStack = (timeMs: number): boolean => existing?.epochOn(timeMs) !== undefined;
  const all = planOf(pairs, isInStack);
  checkDateCount(file, all.dateCount);
  const roots = components(all, () => true);
  const joined = new Set(
    existing?.epochs.length ? roots.filter((_, date) => all.isHeld[date]) : [largestComponent(roots)],
  );
  const spans = [...new Set(roots)]
    .filter((root) => !joined.has(root))
    .map((root) => {
      const times = all.timesMs.filter((_, date) => roots[date] === root);
      return `${times.length} dates from ${formatDate(times[0])} to ${formatDate(times[times.length - 1])}`;
    });
  const apart = `${spans.slice(0, 4).join(", or ")}${spans.length > 4 ? ", or others" : ""}`;
  if (joined.size === 0) {
    throw new InputError(`${file}: no pair connects its ${apart} with a date of the stack; add a pair that does`);
  }
  if (spans.length > 0) {
    warnings.note(
      `the network falls apart: no pair connects the ${apart} with the rest, so they are left out until one does`,
    );
  }
  const usable = pairs.filter((_, pair) => joined.has(roots[all.first[pair]]));
  const fresh = usable.filter(({ firstMs, secondMs }) => !isInStack(firstMs) || !isInStack(secondMs));
  // With nothing new, one pair still shows whether the files are the stack's.
  return planOf(fresh.length > 0 ? fresh : usable.slice(-1), isInStack);
}
