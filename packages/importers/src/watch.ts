import { existsSync, statSync } from "node:fs";
import { basename, dirname, resolve, sep } from "node:path";
import { setTimeout } from "node:timers/promises";
import { InputError } from "@arcwatch/core";
import { explainFileError } from "@arcwatch/formats/toolkit";
import { importFile } from "./import.js";
import { stemOf } from "./inputs.js";
import { listerWithout, ProductError } from "./listing.js";
import { type ImportFlags, parseOptions } from "./options.js";
import { deliveriesIn, recogniseFolder } from "./recognise.js";
import type { ImportSummary } from "./summary.js";

const DEPTH = 4;
/** A date is written once, so a watch waits for the rest of a batch; but no longer than this many times `settleMs`. */
const MOST_SETTLES = 5;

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

/** Imports what arrives at a path. `poll` looks once. */
export class ImportWatch {
  private stamps: Stamps = new Map();
  private readonly changedAtMs = new Map<string, number>();
  private pendingSinceMs?: number;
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
    const { settleMs } = this.hooks;
    const stamps = this.look();
    for (const path of new Set([...stamps.keys(), ...this.stamps.keys()])) {
      if (stamps.get(path) !== this.stamps.get(path)) this.changedAtMs.set(path, nowMs);
    }
    this.stamps = stamps;
    if (this.changedAtMs.size === 0) return;
    const unsettled = new Set(
      [...this.changedAtMs].filter(([, atMs]) => nowMs - atMs < settleMs).map(([path]) => path),
    );
    if (unsettled.size === this.changedAtMs.size) return;
    this.pendingSinceMs ??= nowMs;
    // A new stack's points are chosen once, so its first files must all be there.
    const canGoAhead =
      existsSync(resolve(this.stackDir, "stack.json")) && nowMs - this.pendingSinceMs >= MOST_SETTLES * settleMs;
    if (unsettled.size > 0 && !canGoAhead) return;
    this.pendingSinceMs = undefined;
    for (const path of this.changedAtMs.keys()) if (!unsettled.has(path)) this.changedAtMs.delete(path);
    await this.importAll(unsettled);
  }

  /** A single file is watched with its namesakes, as a shapefile needs. */
  private look(): Stamps {
    const list = listerWithout(new Set([resolve(this.stackDir)]));
    try {
      const isFolder = statSync(this.path, { throwIfNoEntry: false })?.isDirectory() ?? false;
      const entries = isFolder
        ? list(this.path, DEPTH)
        : list(dirname(this.path)).filter(({ name }) => stemOf(name) === stemOf(this.path));
      const files = entries.filter(({ status }) => status.isFile());
      return new Map(
        files.map(({ path, status }) => [resolve(path), `${status.size} ${status.mtimeMs} ${status.ctimeMs}`]),
      );
    } catch (error) {
      // A folder may vanish while it is being listed, and a network drive for a while.
      this.tell(error, this.told);
      return this.stamps;
    }
  }

  /** The path itself where it is one delivery, and otherwise the deliveries in it. */
  private deliveries(withheld: ReadonlySet<string>): string[] {
    const status = statSync(this.path, { throwIfNoEntry: false });
    if (!status?.isDirectory()) return status ? [this.path] : [];
    const list = listerWithout(new Set([resolve(this.stackDir), ...withheld]));
    if (recogniseFolder(this.path, list)) return [this.path];
    const folders = list(this.path).filter(
      ({ path, status }) =>
        status.isDirectory() && (recogniseFolder(path, list) || deliveriesIn(path, list).length > 0),
    );
    return [...deliveriesIn(this.path, list, this.flags.points), ...folders].map(({ path }) => path);
  }

  /** The files that make up a delivery. */
  private partsOf(delivery: string): string[] {
    const path = resolve(delivery);
    const isNamesake = (file: string): boolean =>
      dirname(file) === dirname(path) && stemOf(file) === stemOf(basename(path));
    return [...this.stamps.keys()].filter((file) => file.startsWith(path + sep) || isNamesake(file));
  }

  private async importAll(unsettled: ReadonlySet<string>): Promise<void> {
    let problems: unknown[];
    let hasGrown: boolean;
    // A delivery that came early may share a date with the stack once another is in.
    do {
      [problems, hasGrown] = [[], false];
      for (const delivery of this.deliveries(unsettled)) {
        const parts = this.partsOf(delivery);
        const stamp = parts.map((file) => (unsettled.has(file) ? "" : `${file} ${this.stamps.get(file)}`)).join("");
        const isArriving =
          !statSync(delivery, { throwIfNoEntry: false })?.isDirectory() && parts.some((file) => unsettled.has(file));
        if (isArriving || this.done.get(delivery) === stamp) continue;
        const summary = await this.importSound(delivery, new Set(unsettled), problems);
        if (!summary) continue;
        this.done.set(delivery, stamp);
        hasGrown ||= summary.stack.addedDates > 0;
        this.hooks.onImport(delivery, summary);
      }
      if (problems.every((problem) => problem instanceof ProductError)) break;
    } while (hasGrown);
    const told = new Set<string>();
    for (const problem of problems) this.tell(problem, told);
    this.told = told;
  }

  /** Imports a delivery without those of its products that turn out bad. */
  private async importSound(
    delivery: string,
    withheld: Set<string>,
    problems: unknown[],
  ): Promise<ImportSummary | undefined> {
    const { signal } = this.hooks;
    for (;;) {
      try {
        return await importFile(delivery, this.stackDir, this.flags, { signal, withheld });
      } catch (error) {
        signal.throwIfAborted();
        problems.push(error);
        if (!(error instanceof ProductError) || withheld.has(resolve(error.path))) return undefined;
        withheld.add(resolve(error.path));
        if (resolve(error.path) === resolve(delivery) || !this.deliveries(withheld).includes(delivery))
          return undefined;
      }
    }
  }

  private tell(error: unknown, told: Set<string>): void {
    const message = error instanceof Error ? error.message : String(error);
    if (!this.told.has(message) && !told.has(message)) this.hooks.onProblem(message);
    told.add(message);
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
