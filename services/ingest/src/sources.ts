import { join } from "node:path";
import { formatDate, InputError } from "@arcwatch/core";
import { UnavailableError } from "@arcwatch/runtime";
import type { Archive } from "./archive.js";
import { type Catalog, type Entry, NO_STAMP } from "./catalog.js";
import type { Cut, Cutter } from "./cutter.js";
import { describeEntries } from "./entries.js";
import type { AcquisitionFile } from "./files.js";
import type { IngestObserver } from "./observer.js";

/** Checked, and ready to be published. */
export interface Batch {
  catalog: Catalog;
  /** Why it begins a new revision, if it does. */
  reason?: string;
  /** By time. */
  files: Map<number, AcquisitionFile>;
  kept: Map<number, Cut>;
}

/** Where a batch's acquisitions come from: memory, their files, or the archive. */
export class Sources {
  constructor(
    private readonly batch: Batch,
    private readonly archive: Archive,
    private readonly cutter: () => Cutter,
    private readonly dir: string,
  ) {}

  /** What is still to be sent and has no file. */
  get archived(): Entry[] {
    const { catalog, files } = this.batch;
    return catalog.entries.filter(({ timeMs }, i) => i + 1 >= catalog.publishedSteps && !files.has(timeMs));
  }

  /** Copies those from the record of the catalog `before`, and enters the copies in the batch's catalog. */
  async setArchivedAside(before: Catalog, observer: IngestObserver): Promise<void> {
    const { batch, archive, archived } = this;
    if (archived.length === 0) return;
    const [lost, assumed]: Entry[][] = [[], []];
    const digests = new Map<number, string>();
    for (const entry of archived) {
      const found = await archive.waitFor(
        before,
        before.entries.findIndex(({ timeMs }) => timeMs === entry.timeMs),
        true,
      );
      if (found) {
        const cut = this.cutter().recut(found);
        await archive.setAside(cut);
        digests.set(entry.timeMs, cut.digest);
        if (found.isTemperatureAssumed) assumed.push(entry);
      } else lost.push(entry);
    }
    const epochs = join(this.dir, "epochs");
    if (lost.length > 0) {
      throw new InputError(
        `${batch.reason ?? "an earlier ingest was cut short"}, so ${describeEntries(lost)} must be sent again, and neither the stored record nor ${epochs} has that. Put it back, or add --rebuild to go on without it.`,
      );
    }
    await archive.setAside(this.cutter().layout);
    // A file that comes back is read again, since it can have more than the record.
    batch.catalog.entries = batch.catalog.entries.map((entry) => {
      const digest = digests.get(entry.timeMs);
      return digest ? { timeMs: entry.timeMs, digest, stamp: NO_STAMP } : entry;
    });
    if (assumed.length === 0) return;
    observer.warning(
      `release 0.1.0 kept no temperature of ${describeEntries(assumed)}, so a mean stands in. Put their files back into ${epochs} to have the temperatures taken from them.`,
    );
  }

  /** An acquisition that is to be sent. */
  async unsent(index: number): Promise<Cut> {
    const { catalog, kept } = this.batch;
    const { timeMs } = catalog.entries[index];
    const cut = kept.get(timeMs) ?? (await this.#fromFile(index)) ?? (await this.#fromArchive(index, true));
    kept.delete(timeMs);
    if (cut) return cut;
    throw new InputError(`the acquisition of ${formatDate(timeMs)} is not what it was when checked; add --rebuild`);
  }

  /** One that was sent. The store is much the fastest, but ingest goes on without it where the file is there. */
  async sent(index: number): Promise<Cut | undefined> {
    try {
      const found = await this.archive.find(this.batch.catalog, index);
      if (found) return this.cutter().recut(found);
    } catch (error) {
      if (!(error instanceof UnavailableError)) throw error;
    }
    return (await this.#fromFile(index)) ?? this.#fromArchive(index, false);
  }

  async #fromFile(index: number): Promise<Cut | undefined> {
    const { timeMs, digest } = this.batch.catalog.entries[index];
    const file = this.batch.files.get(timeMs);
    const cut = file && (await this.cutter().cut(file));
    return cut?.digest === digest ? cut : undefined;
  }

  async #fromArchive(index: number, isNeeded: boolean): Promise<Cut | undefined> {
    const found = await this.archive.waitFor(this.batch.catalog, index, isNeeded);
    return found && this.cutter().recut(found);
  }
}
