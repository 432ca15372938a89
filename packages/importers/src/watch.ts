import { existsSync, statSync } from "node:fs";
import { dirname, resolve, sep } from "node:path";
import { setTimeout } from "node:timers/promises";
import { InputError } from "@arcwatch/core";
import { explainFileError } from "@arcwatch/formats/toolkit";
import { importFile } from "./import.js";
import { stemOf } from "./inputs.js";
import { type Entry, listerWithout, ProductError } from "./listing.js";
import { type ImportFlags, parseOptions } from "./options.js";
import { deliveriesIn, holdsProducts, recogniseFolder } from "./recognise.js";
import type { ImportSummary } from "./summary.js";
import { StackBusyError } from "./target/staging.js";

const DEPTH = 4;
/** A date is written once, so a watch waits for the rest of a batch; but no longer than this many times `settleMs`. */
const MOST_SETTLES = 5;
/** After a failure that is not the files' fault, such as a full disk. */
const RETRY_MS = 30_000;

export interface WatchHooks {
  /** How long a file must stay unchanged before it is read. */
  settleMs: number;
  signal: AbortSignal;
  onImport(file: string, summary: ImportSummary): void;
  /** Each is told once, for as long as it lasts. */
  onProblem(message: string): void;
}

/** Files by absolute path, each with a text that changes when it does. */
type Stamps = Map<string, string>;

const stampOf = ({ status }: Entry): string => `${status.size} ${status.mtimeMs} ${status.ctimeMs}`;
const isFolder = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;

/** A file is read only as it was when it settled, so one that appears or changes during an import is withheld too. */
const withholding =
  (settled: Stamps) =>
  (file: Entry): boolean =>
    settled.get(resolve(file.path)) !== stampOf(file);

/** A folder's files, or a file with its namesakes, as a shapefile has them. */
function partsOf(delivery: string, stamps: Stamps): [path: string, stamp: string][] {
  const path = resolve(delivery);
  const isNamesake = (file: string): boolean => dirname(file) === dirname(path) && stemOf(file) === stemOf(path);
  return [...stamps].filter(([file]) => file.startsWith(path + sep) || isNamesake(file));
}

/** Imports what arrives at a path. `poll` looks once. */
export class ImportWatch {
  private stamps: Stamps = new Map();
  /** The files that have changed since the last import. */
  private readonly changedAtMs = new Map<string, number>();
  private waitingSinceMs?: number;
  private retryAtMs = Infinity;
  /** The deliveries that were imported, each with the stamps that its files had. */
  private readonly done: Stamps = new Map();
  private told = new Set<string>();

  constructor(
    private readonly path: string,
    private readonly stackDir: string,
    private readonly flags: ImportFlags,
    private readonly hooks: WatchHooks,
  ) {
    parseOptions(flags);
    if (resolve(path) === resolve(stackDir))
      throw new InputError(`${path} cannot be both the watched folder and the stack`);
    try {
      statSync(path);
    } catch (error) {
      throw explainFileError(path, error);
    }
  }

  async poll(nowMs: number): Promise<void> {
    let problems: unknown[];
    try {
      this.look(nowMs);
      const settled = this.settledAt(nowMs);
      if (!settled) return;
      problems = await this.importAll(settled);
    } catch (error) {
      // A network drive may be gone for a while.
      this.hooks.signal.throwIfAborted();
      problems = [error];
    }
    const mayPass = problems.some((problem) => !(problem instanceof InputError) || problem instanceof StackBusyError);
    this.retryAtMs = mayPass ? nowMs + RETRY_MS : Infinity;
    const messages = new Set(problems.map((problem) => (problem instanceof Error ? problem.message : String(problem))));
    for (const message of messages) if (!this.told.has(message)) this.hooks.onProblem(message);
    this.told = messages;
  }

  private look(nowMs: number): void {
    const list = listerWithout(this.stackDir);
    const entries = isFolder(this.path) ? list(this.path, DEPTH) : list(dirname(this.path));
    const files = entries.filter(({ status }) => status.isFile());
    const stamps = new Map(partsOf(this.path, new Map(files.map((file) => [resolve(file.path), stampOf(file)]))));
    for (const path of new Set([...stamps.keys(), ...this.stamps.keys()])) {
      if (stamps.get(path) !== this.stamps.get(path)) this.changedAtMs.set(path, nowMs);
    }
    this.stamps = stamps;
  }

  /** The files that may be read, if it is time for an import. */
  private settledAt(nowMs: number): Stamps | undefined {
    const { settleMs } = this.hooks;
    const ready = [...this.changedAtMs].filter(([, atMs]) => nowMs - atMs >= settleMs);
    if (ready.length === 0 && nowMs < this.retryAtMs) return undefined;
    this.waitingSinceMs ??= nowMs;
    // A new stack's points are chosen once, so its first files must all be there.
    const hasWaited =
      existsSync(resolve(this.stackDir, "stack.json")) && nowMs - this.waitingSinceMs >= MOST_SETTLES * settleMs;
    if (ready.length < this.changedAtMs.size && !hasWaited) return undefined;
    this.waitingSinceMs = undefined;
    for (const [path] of ready) this.changedAtMs.delete(path);
    return new Map([...this.stamps].filter(([path]) => !this.changedAtMs.has(path)));
  }

  /** The path itself where it is one delivery, and otherwise the deliveries in it. */
  private deliveries(): string[] {
    if (!isFolder(this.path)) return existsSync(this.path) ? [this.path] : [];
    const list = listerWithout(this.stackDir);
    if (recogniseFolder(this.path, list)) return [this.path];
    const folders = list(this.path).filter(
      ({ path }) => isFolder(path) && (recogniseFolder(path, list) || deliveriesIn(path, list).length > 0),
    );
    return [...deliveriesIn(this.path, list, this.flags.points), ...folders].map(({ path }) => path);
  }

  private hasProducts(delivery: string, settled: Stamps): boolean {
    return (
      isFolder(delivery) &&
      [undefined, withholding(settled)].every((without) =>
        holdsProducts(delivery, listerWithout(this.stackDir, without)),
      )
    );
  }

  /** Returns what went wrong. */
  private async importAll(settled: Stamps): Promise<unknown[]> {
    for (;;) {
      const problems: unknown[] = [];
      let [hasGrown, hasFailed] = [false, false];
      for (const delivery of this.deliveries()) {
        const parts = partsOf(delivery, settled);
        const isWhole = parts.length > 0 && parts.length === partsOf(delivery, this.stamps).length;
        if (!(isWhole || this.hasProducts(delivery, settled)) || this.done.get(delivery) === String(parts)) continue;
        const summary = await this.importSound(delivery, new Map(settled), problems);
        hasFailed ||= !summary;
        if (!summary) continue;
        this.done.set(delivery, String(parts));
        hasGrown ||= summary.stack.addedDates > 0;
        this.hooks.onImport(delivery, summary);
      }
      // A delivery that came early may share a date with the stack now that another is in.
      if (!(hasGrown && hasFailed)) return problems;
    }
  }

  /** Imports a delivery without those of its products that turn out bad. */
  private async importSound(delivery: string, sound: Stamps, problems: unknown[]): Promise<ImportSummary | undefined> {
    const { signal } = this.hooks;
    for (;;) {
      try {
        return await importFile(delivery, this.stackDir, this.flags, { signal, isWithheld: withholding(sound) });
      } catch (error) {
        signal.throwIfAborted();
        problems.push(error);
        const isSetAside = error instanceof ProductError && sound.delete(resolve(error.path));
        if (!isSetAside || !this.hasProducts(delivery, sound)) return undefined;
      }
    }
  }
}

/** Imports each product that arrives at a path, until the signal aborts. Polling also works on network drives. */
export async function watchImports(
  path: string,
  stackDir: string,
  flags: ImportFlags,
  hooks: WatchHooks,
): Promise<void> {
  const { signal, settleMs } = hooks;
  const watch = new ImportWatch(path, stackDir, flags, hooks);
  try {
    for (;;) {
      await watch.poll(performance.now());
      await setTimeout(Math.min(1000, settleMs / 4), undefined, { signal });
    }
  } catch (error) {
    if (!signal.aborted) throw error;
  }
}
