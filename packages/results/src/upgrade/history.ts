import type { Store } from "@arcwatch/runtime";
import { unpack } from "../packed.js";
import { resultsScope } from "../results.js";
import { STACK_NAMES } from "../stored.js";
import { readHead, readPointsWindow, readRow, readSiteState, type Share, type SiteState } from "./blobs.js";

/** Far above the rounding of a baseline's way through a row, and far below the spacing of 32-bit values. */
const ROUNDING = 1e-11;

/** What the network stage of release 0.1.0 had saved of one revision: a window of acquisitions, and rows before it. */
export class History {
  readonly #windows = new Map<number, Map<number, Share>>();

  private constructor(
    private readonly store: Store,
    private readonly stack: string,
    private readonly site: SiteState,
    /** Acquisitions that were ingested, as far as the stage had heard. */
    readonly ingested: number,
  ) {}

  static async open(store: Store, stack: string, revision: number): Promise<History | undefined> {
    const [saved, state] = (await store.read(resultsScope(stack), [STACK_NAMES.head, STACK_NAMES.state(0)])).values;
    const head = saved && readHead(saved);
    if (!state || head?.revision !== revision || head.estimator !== undefined) return undefined;
    const site = readSiteState(unpack(state));
    return new History(store, stack, site, site.timesMs.length + head.backlog);
  }

  /** `isAssumed`: rows have no temperature, so the mean at the start stands in, as it did for an unknown one. */
  async share(
    tile: number,
    index: number,
    settings: Parameters<typeof readRow>[1],
  ): Promise<(Share & { isAssumed?: boolean }) | undefined> {
    const { timesMs, baselineSchedule } = this.site;
    const window = await this.#window(tile);
    if (!window || window.has(index) || index >= timesMs.length || !baselineSchedule) return window?.get(index);
    const row = await this.#value(STACK_NAMES.row(tile, index));
    if (!row) return undefined;
    const { phase, offCentreM } = readRow(row, settings);
    const { centre } = baselineSchedule;
    const recent = [...window.values()];
    // A row cannot tell an unknown baseline from one at the centre.
    const isKnown = offCentreM !== 0 || recent.some(({ bperpM }) => bperpM === centre.bperpM);
    const bperpM = centre.bperpM + offCentreM;
    const asRead = Math.abs(bperpM) < ROUNDING ? 0 : Math.fround(bperpM);
    return {
      timeMs: timesMs[index],
      bperpM: !isKnown ? Number.NaN : Math.abs(asRead - bperpM) < ROUNDING ? asRead : bperpM,
      temperatureC: centre.temperatureC || Number.NaN,
      phase,
      isAssumed: centre.temperatureC !== 0 || recent.some(({ temperatureC }) => !Number.isNaN(temperatureC)),
    };
  }

  async #window(tile: number): Promise<Map<number, Share> | undefined> {
    const part = this.#windows.has(tile) ? undefined : await this.#value(STACK_NAMES.state(tile + 1));
    if (part) this.#windows.set(tile, readPointsWindow(unpack(part), this.site.timesMs.length));
    return this.#windows.get(tile);
  }

  async #value(name: string): Promise<Uint8Array | undefined> {
    return (await this.store.read(resultsScope(this.stack), [name])).values[0];
  }
}
