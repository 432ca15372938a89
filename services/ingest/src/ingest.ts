import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { formatDate, InputError, MS_PER_DAY } from "@arcwatch/core";
import { ARCS_STAGE, STAGES, splitEvent, tileKey, warningsOf } from "@arcwatch/events";
import type { Stack } from "@arcwatch/formats";
import { ESTIMATOR_VERSION } from "@arcwatch/network";
import { Results, refuseNewer } from "@arcwatch/results";
import { type Runtime, retry } from "@arcwatch/runtime";
import type { Conditions } from "@arcwatch/tracking";
import { Archive } from "./archive.js";
import { type Catalog, type Entry, readCatalog, writeCatalog } from "./catalog.js";
import { Checks } from "./checks/checks.js";
import { findingsBefore } from "./checks/findings.js";
import { Cutter } from "./cutter.js";
import { describeEntries, mergeEntries } from "./entries.js";
import { type AcquisitionFile, listFolder } from "./files.js";
import { digestOfPoints, refuseChanges } from "./identity.js";
import { needsEveryFile, refuseWideIntervals } from "./intervals.js";
import { type IngestMetrics, ingestMetrics } from "./metrics.js";
import type { IngestObserver } from "./observer.js";
import { recordRefusals } from "./refusals.js";
import { type Batch, Sources } from "./sources.js";

/** Checked acquisitions wait in memory up to this size. The rest are read again when their turn comes. */
const KEPT_BYTES = 256 * 2 ** 20;
const RECORD_EVERY_MS = 1000;
const TOPICS = STAGES.map(({ topic }) => topic);

export interface IngestOptions {
  /** Later acquisitions are left alone. */
  untilMs?: number;
  /** Start a new revision from the folder as it is now. */
  rebuild?: boolean;
  observer: IngestObserver;
  signal: AbortSignal;
}

interface Reading extends Pick<Batch, "kept"> {
  found: Entry[];
  /** By time. */
  conditions: Map<number, Conditions>;
  bad: Set<AcquisitionFile>;
}

/** Publishes one stack. Only one may be at work on a stack at a time. */
export class Ingest {
  readonly untilMs: number;
  readonly metrics: IngestMetrics;
  #pointsDigest: string;
  #catalog: Catalog | undefined;
  #mustRebuild: boolean;
  #cutter: Cutter | undefined;
  #checks: { revision: number; checks: Checks } | undefined;

  private constructor(
    private readonly runtime: Runtime,
    public stack: Stack,
    readonly options: IngestOptions,
    catalog: Catalog | undefined,
  ) {
    this.untilMs = options.untilMs ?? Number.POSITIVE_INFINITY;
    this.#pointsDigest = digestOfPoints(stack.points);
    this.#catalog = catalog;
    this.#mustRebuild = options.rebuild ?? false;
    this.metrics = ingestMetrics(runtime.metrics, stack.settings.id, () => this.newestMs);
  }

  /** Throws `InputError` if the stack is not the one that was ingested under its id. Changes nothing. */
  static async open(runtime: Runtime, stack: Stack, options: IngestOptions): Promise<Ingest> {
    const catalog = await retry(runtime.log, () => readCatalog(runtime.ledger, stack.settings.id), options.signal);
    if (catalog) {
      refuseNewer(catalog);
      const readIds = () =>
        new Results(runtime.store).read(stack.settings.id, async (results) => (await results.geometry()).ids);
      const isSame = catalog.pointsDigest === digestOfPoints(stack.points);
      refuseChanges(
        stack,
        catalog,
        options.rebuild ?? false,
        isSame ? [] : await retry(runtime.log, readIds, options.signal),
      );
    }
    const ingest = new Ingest(runtime, stack, options, catalog);
    const { newestMs } = ingest;
    if (newestMs !== undefined && newestMs > ingest.untilMs) {
      throw new InputError(
        `the stack is already ingested up to ${formatDate(newestMs)}, which is after --until. Add --rebuild to go back, or use a new --out folder.`,
      );
    }
    for (const { message } of stack.warnings) options.observer.warning(message);
    return ingest;
  }

  get newestMs(): number | undefined {
    return this.#known.at(-1)?.timeMs;
  }

  /** Whether the stack, opened again, has more points or other elevations. Throws `InputError` for any other change. */
  differsFrom(stack: Stack): boolean {
    const { settings, points, elevationM } = this.stack;
    refuseChanges(stack, { settings, pointsDigest: this.#pointsDigest }, false, points.ids);
    return stack.points.ids.length > points.ids.length || !isDeepStrictEqual(stack.elevationM, elevationM);
  }

  /** Goes on with such a stack. The next batch begins a revision. */
  adopt(stack: Stack): void {
    this.stack = stack;
    this.#pointsDigest = digestOfPoints(stack.points);
    this.#cutter = undefined;
  }

  /** Builds the network of arcs, which takes seconds on a large stack, unless that is done. */
  cutter(): Cutter {
    this.#cutter ??= new Cutter(this.stack);
    return this.#cutter;
  }

  /** Says which files are being passed over, for the page. */
  recordRefusals(messages: string[]): Promise<void> {
    const { ledger, log } = this.runtime;
    return retry(log, () => recordRefusals(ledger, this.stack, messages), this.options.signal);
  }

  /** Checks all that is in the folder now. Throws `InputError` at the first fault, and changes nothing but the refusals. */
  async checkFolder(): Promise<Batch> {
    const batch = await this.#checkWholeFolder().catch(async (error: unknown) => {
      // A stack that was never taken has no page, and no removal would clear its record.
      if (error instanceof InputError && this.#catalog) await this.recordRefusals([error.message]);
      throw error;
    });
    await this.recordRefusals([]);
    return batch;
  }

  async #checkWholeFolder(): Promise<Batch> {
    const { files, problems, warnings } = await listFolder(this.stack, this.untilMs);
    if (problems.length > 0) throw problems[0];
    for (const warning of warnings) this.options.observer.warning(warning);
    const batch = await this.check(files);
    const epochs = join(this.stack.dir, "epochs");
    if (!batch) {
      const limit = Number.isFinite(this.untilMs) ? ` up to ${formatDate(this.untilMs)}` : "";
      throw new InputError(`${epochs} has no acquisition${limit}; each is a file named YYYYMMDD.csv`);
    }
    const absent = (this.#catalog?.entries ?? []).filter(
      ({ timeMs }) => timeMs <= this.untilMs && !batch.files.has(timeMs),
    );
    if (absent.length > 0) {
      const fate = this.#mustRebuild
        ? "--rebuild leaves that out"
        : "The results keep what was ingested; --rebuild leaves out what is gone";
      this.options.observer.warning(`${epochs} no longer has ${describeEntries(absent)}. ${fate}.`);
    }
    return batch;
  }

  /**
   * Reads the files that are new or changed, and works out what to publish; undefined if there is no acquisition at all.
   * With `onBadFile`, a file that cannot be read is passed over. Changes nothing.
   */
  async check(
    files: readonly AcquisitionFile[],
    onBadFile?: (file: AcquisitionFile, error: InputError) => void,
  ): Promise<Batch | undefined> {
    const before = this.#catalog;
    const known = new Map(this.#known.map((entry) => [entry.timeMs, entry]));
    const isKnown = ({ timeMs, stamp }: AcquisitionFile): boolean => known.get(timeMs)?.stamp === stamp;
    const cause = before && !this.#mustRebuild ? this.#causeOfResending(before) : undefined;

    const dates = known.size + files.filter(({ timeMs }) => !known.has(timeMs)).length;
    const readsAll = cause !== undefined || needsEveryFile(this.stack.settings, known.size, dates);
    const unread = files.filter((file) => readsAll || !isKnown(file));
    const { found, kept, conditions, bad } = await this.#read(unread, onBadFile);
    const merger = mergeEntries(this.#known, found);
    if (merger.entries.length === 0) return undefined;
    const reason = cause ?? merger.reason;
    const continues = before && !this.#mustRebuild && !reason;
    const publishedSteps = continues ? before.publishedSteps : 0;
    const firstUnsentMs = merger.entries[Math.max(0, publishedSteps - 1)]?.timeMs ?? Number.POSITIVE_INFINITY;
    const catalog: Catalog = {
      revision: (before?.revision ?? 0) + (continues ? 0 : 1),
      settings: this.stack.settings,
      look: this.stack.look,
      estimator: ESTIMATOR_VERSION,
      pointCount: this.stack.points.ids.length,
      pointsDigest: this.#pointsDigest,
      layoutDigest: this.cutter().layout.digest,
      entries: merger.entries,
      publishedSteps,
      findings: continues && before.findings ? findingsBefore(before.findings, firstUnsentMs) : { faults: [] },
    };
    const usable = new Map(files.filter((file) => !bad.has(file)).map((file) => [file.timeMs, file]));
    refuseWideIntervals(this.stack, catalog, conditions);
    const ahead = found.filter(({ timeMs }) => timeMs > Date.now() + MS_PER_DAY);
    if (ahead.length > 0) this.options.observer.warning(`the date is in the future for ${describeEntries(ahead)}`);
    if (reason) this.options.observer.warning(`${reason}: resolving all ${catalog.entries.length} acquisitions again`);
    return { catalog, reason, files: usable, kept };
  }

  /**
   * Returns how many acquisitions it published. When the signal aborts, it stops after the one in hand. Throws
   * `InputError`, before it changes anything, if an archived acquisition must be sent again and is not in the record.
   */
  async publish(batch: Batch): Promise<number> {
    const { bus, ledger, log } = this.runtime;
    const { signal, observer } = this.options;
    const { catalog } = batch;
    const { revision, settings } = catalog;
    const archive = new Archive(this.runtime, settings.id, signal);
    const sources = new Sources(batch, archive, () => this.cutter(), this.stack.dir);
    const hasArchived = sources.archived.length > 0;
    if (this.#catalog) await sources.setArchivedAside(this.#catalog, observer);
    const { entries } = catalog;
    const record = (): Promise<void> => retry(log, () => writeCatalog(ledger, catalog), signal);
    await record();
    this.#catalog = catalog;
    this.#mustRebuild = false;
    const knownFaults = catalog.findings?.faults.length;
    let published = 0;
    let recordedAt = performance.now();
    for (let step = catalog.publishedSteps; step <= entries.length; step++) {
      await bus.room(TOPICS, signal);
      if (signal.aborted) break;
      const entry = entries[step - 1];
      const payloads = entry ? await this.#review(catalog, sources, step - 1) : this.cutter().layout.payloads;
      const place = { revision, step, backlog: entries.length - step };
      const messages = payloads.flatMap((payload, tile) =>
        splitEvent(place, payload).map((value) => ({
          topic: ARCS_STAGE.topic,
          key: tileKey(settings.id, tile),
          value,
        })),
      );
      await retry(log, () => bus.publish(messages), signal);
      catalog.publishedSteps = step + 1;
      if (!entry) continue;
      published++;
      this.metrics.ingested();
      log.info({ stack: settings.id, date: formatDate(entry.timeMs), ...place }, "published an acquisition");
      if (performance.now() - recordedAt < RECORD_EVERY_MS) continue;
      await record();
      recordedAt = performance.now();
    }
    if (published > 0) await record();
    if (hasArchived && catalog.publishedSteps > entries.length) await archive.dropCopies();
    for (const { message } of warningsOf(catalog.findings?.faults.slice(knownFaults))) observer.warning(message);
    return published;
  }

  /** Why all that is known must be sent again whatever the files hold, if it must. */
  #causeOfResending(before: Catalog): string | undefined {
    if (before.pointsDigest !== this.#pointsDigest) return "points were added";
    if (!before.findings) return "release 0.1.0 neither kept the temperatures nor checked for a processor's faults";
    const isSame = before.layoutDigest === this.cutter().layout.digest;
    return isSame ? undefined : "the elevations have changed, or this arcwatch lays out the arcs differently";
  }

  /** An acquisition's payloads, after the remedies for what is found in it. */
  async #review(catalog: Catalog, sources: Sources, index: number): Promise<Uint8Array[]> {
    const { revision, settings, entries } = catalog;
    if (this.#checks?.revision !== revision)
      this.#checks = { revision, checks: new Checks(settings, this.cutter().tiles) };
    const sent = {
      timesMs: entries.map(({ timeMs }) => timeMs),
      read: async (earlier: number) => (await sources.sent(earlier))?.payloads,
    };
    catalog.findings ??= { faults: [] };
    return this.#checks.checks.review(sent, catalog.findings, index, (await sources.unsent(index)).payloads);
  }

  get #known(): Entry[] {
    return this.#mustRebuild ? [] : (this.#catalog?.entries ?? []);
  }

  async #read(
    files: readonly AcquisitionFile[],
    onBadFile?: (file: AcquisitionFile, error: InputError) => void,
  ): Promise<Reading> {
    const { observer, signal } = this.options;
    const result: Reading = { found: [], kept: new Map(), conditions: new Map(), bad: new Set() };
    let bytes = 0;
    for (const [done, file] of files.entries()) {
      signal.throwIfAborted();
      try {
        const startedAt = performance.now();
        const cut = await this.cutter().cut(file);
        this.metrics.read((performance.now() - startedAt) / 1000);
        for (const warning of cut.warnings) observer.warning(warning);
        result.found.push({ timeMs: file.timeMs, digest: cut.digest, stamp: file.stamp });
        result.conditions.set(file.timeMs, cut.conditions);
        bytes += cut.payloads.reduce((sum, { length }) => sum + length, 0);
        if (bytes <= KEPT_BYTES) result.kept.set(file.timeMs, cut);
      } catch (error) {
        if (!onBadFile || !(error instanceof InputError)) throw error;
        result.bad.add(file);
        onBadFile(file, error);
      }
      observer.checked?.(done + 1, files.length);
    }
    return result;
  }
}
