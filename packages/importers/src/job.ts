import { InputError } from "@arcwatch/core";
import { quote, type WarningCounter } from "@arcwatch/formats/toolkit";
import type { Intake } from "./intake.js";
import type { ListFolder } from "./listing.js";
import type { ImportOptions } from "./options.js";

/** What a reader is given. It calls `intake.begin` once, then `intake.add` for each point. */
export interface Job {
  file: string;
  options: ImportOptions;
  intake: Intake;
  warnings: WarningCounter;
  list: ListFolder;
  /** In a watch, a delivery that lacks a part is probably still arriving. */
  isWatched: boolean;
  /** A folder that is removed afterwards. */
  scratchDir: string;
  /** Reports the share that is done, and throws once the import is cancelled. */
  advance(share: number): Promise<void>;
}

/** What a reader adds to the summary. */
export interface Findings {
  /** How a raster's pixels were chosen. */
  selection?: string;
  /** How a network of pairs was linked. */
  pairs?: string;
}

/** Reads a file into `job.intake`. */
export type Reader = (job: Job) => Promise<Findings | undefined>;

/** Of a file's several layers, bursts or series: that of `--layer`, or else of the stack, or else the only one. */
export function chooseLayer({ file, options, intake }: Job, plural: string, names: readonly string[]): string {
  const wanted = (options.layer ?? intake.existing?.layer ?? "").toLowerCase();
  const exact = names.filter((name) => name.toLowerCase() === wanted);
  const partial = exact.length > 0 ? exact : names.filter((name) => name.toLowerCase().includes(wanted));
  const found = partial.length === 0 && options.layer === undefined ? names : partial;
  if (found.length === 1) return found[0];
  const some = `${names.slice(0, 5).map(quote).join(", ")}${names.length > 5 ? ", …" : ""}`;
  throw new InputError(`${file} holds ${names.length} ${plural} (${some}); name one of them with --layer`);
}
