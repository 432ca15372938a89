import {
  type ArcEstimates,
  joinTiles,
  type PointField,
  type PointSeries,
  type SiteGeometry,
  type SiteSummary,
  type StackSettings,
  type TileLayout,
} from "@arcwatch/core";
import { decodeSite, decodeUpdate, FIRST_ESTIMATOR, TIES_STAGE } from "@arcwatch/events";
import { readSeries, regionDatumOf } from "@arcwatch/network";
import type { Key, Store } from "@arcwatch/runtime";
import { openArcTile } from "@arcwatch/tracking";
import { isOutdated, refuseNewer } from "./estimator.js";
import { unpack } from "./packed.js";
import { readRegionRows } from "./region-rows.js";
import {
  decodeDatums,
  decodeHead,
  decodeTileHead,
  type Head,
  required,
  STACK_NAMES,
  TILE_NAMES,
  tileScope,
} from "./stored.js";

export class MovedOnError extends Error {}

export type StackCache = Map<string, { stamp: string; value: Promise<unknown> }>;

const stampOf = ({ revision, estimator = FIRST_ESTIMATOR, summary }: Head): string =>
  `${revision}.${estimator}-${summary.timesMs.length}`;

/** One stack after one acquisition. Points are given by site index. What is returned may be shared: do not change it. */
export class StackResults {
  readonly settings: StackSettings;
  readonly summary: SiteSummary;
  readonly revision: number;
  /** Acquisitions that were ingested with this one and are not in the results yet. */
  readonly backlog: number;
  readonly faults: Head["faults"];
  /** Changes whenever the results do. */
  readonly stamp: string;

  constructor(
    private readonly store: Store,
    private readonly scope: Key,
    private readonly head: Head,
    private readonly cache: StackCache,
  ) {
    this.settings = head.settings;
    this.summary = head.summary;
    this.revision = head.revision;
    this.backlog = head.backlog;
    this.faults = head.faults;
    this.stamp = stampOf(head);
  }

  tiles(): Promise<TileLayout[]> {
    return this.#cached("tiles", `${this.revision}`, async () => decodeSite(await this.#value(STACK_NAMES.site)).tiles);
  }

  geometry(): Promise<SiteGeometry> {
    return this.#cached("geometry", `${this.revision}`, async () => joinTiles(await this.tiles()));
  }

  /** The site index of the point with this id. */
  async indexOf(id: string): Promise<number | undefined> {
    const indexes = await this.#cached("indexes", `${this.revision}`, async () => {
      return new Map((await this.geometry()).ids.map((each, point) => [each, point]));
    });
    return indexes.get(id);
  }

  field(): Promise<PointField> {
    return this.#cached("field", this.stamp, async () => decodeUpdate(await this.#value(STACK_NAMES.update)).field);
  }

  /** In the order asked for. It reads the whole history of each tile that it touches, so ask for many points at once. */
  async series(points: ArrayLike<number>): Promise<PointSeries[]> {
    const tiles = await this.tiles();
    const wanted = new Map<TileLayout, number[]>();
    for (let at = 0; at < points.length; at++) {
      const tile = tileOf(tiles, points[at]);
      const places = wanted.get(tile);
      if (places) places.push(at);
      else wanted.set(tile, [at]);
    }
    const series = new Array<PointSeries>(points.length);
    for (const [tile, places] of wanted) {
      const { datum, rows } = await this.#history(tile);
      const locals = places.map((at) => points[at] - tile.firstPoint);
      for (const [i, each] of readSeries(this.settings, datum, rows, locals).entries()) series[places[i]] = each;
    }
    return series;
  }

  /**
   * One tile's arcs; tile after tile, they follow `SiteGeometry`'s. The arcs stage saves on its own, so while
   * acquisitions are flowing they can be of another date than the points, or undefined. So are an older estimator's.
   */
  async arcs(tile: TileLayout): Promise<ArcEstimates | undefined> {
    const scope = tileScope(this.settings.id, tile.index);
    const [head, saved] = (await this.store.read(scope, [TILE_NAMES.head, TILE_NAMES.arcs])).values;
    if (!head || !saved) return undefined;
    const made = decodeTileHead(head);
    refuseNewer(made);
    if (made.revision !== this.revision || isOutdated(made)) return undefined;
    return openArcTile(this.settings, tile, unpack(saved)).estimates();
  }

  async #history(tile: TileLayout): Promise<{ datum: Parameters<typeof readSeries>[1]; rows: Uint8Array[] }> {
    if (this.scope[1] !== TIES_STAGE.name) {
      const rows = await this.#values(this.summary.timesMs.map((_, date) => STACK_NAMES.row(tile.index, date)));
      return { datum: this.summary, rows };
    }
    const datums = await this.#cached("datums", this.stamp, async () =>
      decodeDatums(await this.#value(STACK_NAMES.datums)),
    );
    const { region, datum } = regionDatumOf(datums, tile);
    const rows = await readRegionRows(this.store, this.head, region, tile.index);
    if (!rows) throw new MovedOnError("a region has begun a later revision");
    return { datum, rows };
  }

  async #value(name: string): Promise<Uint8Array> {
    return (await this.#values([name]))[0];
  }

  async #values(names: string[]): Promise<Uint8Array[]> {
    const [head, ...values] = (await this.store.read(this.scope, [STACK_NAMES.head, ...names])).values;
    if (!head || stampOf(decodeHead(head)) !== this.stamp) throw new MovedOnError("the results have been replaced");
    return values.map((value, i) => required(value, names[i]));
  }

  #cached<Value>(name: string, stamp: string, load: () => Promise<Value>): Promise<Value> {
    const known = this.cache.get(name);
    if (known?.stamp === stamp) return known.value as Promise<Value>;
    const value = load();
    this.cache.set(name, { stamp, value });
    value.catch(() => this.cache.get(name)?.value === value && this.cache.delete(name));
    return value;
  }
}

function tileOf(tiles: readonly TileLayout[], point: number): TileLayout {
  let [low, high] = [0, tiles.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (tiles[middle].firstPoint <= point) low = middle;
    else high = middle - 1;
  }
  const tile = tiles[low];
  if (!(point >= 0 && point < tile.firstPoint + tile.ids.length)) throw new RangeError(`there is no point ${point}`);
  return tile;
}
