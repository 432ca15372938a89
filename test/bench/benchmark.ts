import { delimiter } from "node:path";
export interface Row {
  work: string;
  value: number;
  unit: string;
  /** Leave it out where the sizes are not those that the target is for. */
  target?: { most: number } | { least: number };
}

/** The default export of a file NAME.bench.ts in this folder. */
export interface Benchmark<Sizes extends Record<string, number> = Record<string, number>> {
  description: string;
  /** The full sizes. Each is also a flag, such as --points 1000. */
  sizes: Sizes;
  run(sizes: Sizes): Promise<Row[]>;
}

/** Tells of a long benchmark's progress, on standard error. */
export const note = (text: string): void => void process.stderr.write(`  ${text}\n`);

export const STACKS_VARIABLE = "ARCWATCH_BENCH_STACKS";

/** The folders of real stacks that the reader has named. */
export function namedStacks(): string[] {
  const folders = (process.env[STACKS_VARIABLE] ?? "").split(delimiter).filter(Boolean);
  if (folders.length === 0) note(`no real stack is tried, since ${STACKS_VARIABLE} names none`);
  return folders;
}
