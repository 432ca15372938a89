import { join } from "node:path";
import { InputError } from "@arcwatch/core";
import { openStack, type Stack } from "@arcwatch/formats";
import { pause } from "@arcwatch/runtime";
import { Arrivals } from "./arrivals.js";
import { type AcquisitionFile, fileState, listFolder } from "./files.js";
import type { Ingest } from "./ingest.js";

const POLL_MS = 200;
/** Keeps the listing of a long record to a small share of a core. */
const POLL_MS_PER_FILE = 2;

export interface WatchOptions {
  /** How long a file that may be unfinished must stay unchanged. */
  settleMs: number;
  /** Called before and after publishing. The first batch can hold nothing new. */
  onBatch?(phase: "begun" | "ended"): void;
}

/** One stack's folder over time. Each fault is reported once, and none ends the watch. */
class Watch {
  fileCount = 0;
  readonly #arrivals: Arrivals;
  /** The files that could not be read, by path. */
  readonly #bad = new Map<string, { stamp: string; message: string }>();
  /** What holds acquisitions back now: faults of the folder, and of the files on offer. */
  readonly #refusals: { lasting: string[]; offer: string[]; recorded?: string } = { lasting: [], offer: [] };
  #reported = new Set<string>();
  #offered: string | undefined;
  /** `grown` waits for `points.csv` to be complete. */
  #definition: { stamps: string; fault?: InputError; grown?: Stack } | undefined;
  readonly #pointsArrival: Arrivals;

  constructor(
    private readonly ingest: Ingest,
    private readonly options: WatchOptions,
  ) {
    this.#arrivals = new Arrivals(ingest.stack.points.ids.length, options.settleMs);
    this.#pointsArrival = new Arrivals(0, options.settleMs);
  }

  /** Looks at the folder once, and publishes what is new. */
  async look(): Promise<void> {
    await this.#offer();
    const messages = [...this.#refusals.offer, ...this.#refusals.lasting];
    if (messages.join() !== this.#refusals.recorded) await this.ingest.recordRefusals(messages);
    this.#refusals.recorded = messages.join();
  }

  async #offer(): Promise<void> {
    let files: AcquisitionFile[];
    try {
      if (!(await this.#followDefinition())) return;
      const folder = await listFolder(this.ingest.stack, this.ingest.untilMs);
      this.#reportLasting(folder.problems, folder.warnings);
      this.fileCount = folder.files.length;
      files = await this.#arrivals.complete(folder.files);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return this.#reportLasting([error], []);
    }
    const offer = files.map(({ path, stamp }) => path + stamp).join();
    if (offer === this.#offered) return;
    this.#offered = offer;
    this.#refusals.offer = files.flatMap((file) => this.#faultOf(file) ?? []);
    if (await this.#publish(files)) return;
    // A late or corrected acquisition that cannot be worked in must not hold up the new ones.
    await this.#publish(files.filter(({ timeMs }) => timeMs > (this.ingest.newestMs ?? 0)));
  }

  #faultOf({ path, stamp }: AcquisitionFile): string | undefined {
    const bad = this.#bad.get(path);
    return bad?.stamp === stamp ? bad.message : undefined;
  }

  async #publish(files: AcquisitionFile[]): Promise<boolean> {
    try {
      const untried = files.filter((file) => this.#faultOf(file) === undefined);
      const batch = await this.ingest.check(untried, ({ path, stamp }, error) => {
        this.#bad.set(path, { stamp, message: error.message });
        this.#refusals.offer.push(error.message);
        this.#refuse(error);
      });
      if (!batch) return true;
      this.options.onBatch?.("begun");
      await this.ingest.publish(batch).finally(() => this.options.onBatch?.("ended"));
      return true;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.#refusals.offer.push(error.message);
      this.#refuse(error);
      return false;
    }
  }

  /**
   * Takes on points that were added, and is false while their rows may still be arriving. Acquisitions made for other
   * points or settings must not join the record, so all wait while this throws.
   */
  async #followDefinition(): Promise<boolean> {
    const { dir } = this.ingest.stack;
    const [settings, points] = await Promise.all(
      ["stack.json", "points.csv"].map((name) => fileState(join(dir, name))),
    );
    const stamps = `${settings?.stamp} ${points?.stamp}`;
    if (stamps !== this.#definition?.stamps) {
      this.#definition = { stamps };
      try {
        const stack = await openStack(dir);
        if (this.ingest.differsFrom(stack)) this.#definition.grown = stack;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        this.#definition.fault = new InputError(`new acquisitions are held back: ${error.message}`);
      }
    }
    const { fault, grown } = this.#definition;
    if (fault) throw fault;
    if (!grown) return true;
    // A row that is cut short would put its point in the wrong place for good.
    if (!points || (await this.#pointsArrival.complete([{ ...points, timeMs: 0 }])).length === 0) return false;
    this.ingest.adopt(grown);
    this.#definition = { stamps };
    this.#arrivals.points = grown.points.ids.length;
    this.#offered = undefined;
    this.#bad.clear();
    return true;
  }

  #reportLasting(problems: InputError[], warnings: string[]): void {
    for (const problem of problems) if (!this.#reported.has(problem.message)) this.#refuse(problem);
    for (const warning of warnings) if (!this.#reported.has(warning)) this.ingest.options.observer.warning(warning);
    this.#refusals.lasting = problems.map(({ message }) => message);
    this.#reported = new Set([...this.#refusals.lasting, ...warnings]);
  }

  #refuse({ message }: InputError): void {
    this.ingest.metrics.refused();
    this.ingest.options.observer.refusal(message);
  }
}

/** Publishes what is in the folder and all that arrives, until the ingest's signal aborts. It polls, as network drives send no events. */
export async function watchStack(ingest: Ingest, options: WatchOptions): Promise<void> {
  const { signal } = ingest.options;
  const watch = new Watch(ingest, options);
  try {
    while (!signal.aborted) {
      await watch.look();
      // Now, so that the first new acquisition does not wait for it.
      ingest.cutter();
      await pause(Math.max(POLL_MS, POLL_MS_PER_FILE * watch.fileCount), signal);
    }
  } catch (error) {
    if (!signal.aborted) throw error;
  }
}
