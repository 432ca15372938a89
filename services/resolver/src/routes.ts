import type { RegionShare } from "@arcwatch/core";
import {
  encodePart,
  encodeRegionSource,
  type Part,
  type Place,
  REGION_STAGE,
  regionKey,
  splitEvent,
} from "@arcwatch/events";
import { decodeRoutes, encodeRoutes, STACK_NAMES } from "@arcwatch/results";
import type { Entity } from "@arcwatch/runtime";

/** Passes each tile's messages on to the regions that hold any of its points. A stack that is resolved whole has none. */
export class Routes {
  private constructor(
    private readonly entity: Entity,
    private tilesByRegion: number[][],
  ) {}

  static async load(entity: Entity): Promise<Routes> {
    const saved = await entity.get(STACK_NAMES.routes);
    return new Routes(entity, saved ? decodeRoutes(saved) : []);
  }

  get regions(): number {
    return this.tilesByRegion.length;
  }

  /** Sends each region its step 0. For a region of the revision before that is no more, that is empty. */
  async begin(place: Place, plan: readonly RegionShare[][], layouts: readonly Uint8Array[]): Promise<void> {
    for (let region = plan.length; region < this.regions; region++)
      this.#send(region, splitEvent(place, new Uint8Array()));
    for (const [region, shares] of plan.entries()) {
      for (const [source, share] of shares.entries()) {
        const payload = encodeRegionSource({ ...share, region, regions: plan.length, layout: layouts[share.tile] });
        this.#send(region, splitEvent(place, payload, source, shares.length));
      }
      await this.entity.flush();
    }
    this.tilesByRegion = plan.map((shares) => shares.map(({ tile }) => tile));
    if (plan.length > 0) this.entity.put(STACK_NAMES.routes, encodeRoutes(this.tilesByRegion));
  }

  forward(part: Part): void {
    for (const [region, tiles] of this.tilesByRegion.entries()) {
      const source = tiles.indexOf(part.source);
      if (source >= 0) this.#send(region, [encodePart({ ...part, source, sources: tiles.length })]);
    }
  }

  #send(region: number, values: readonly Uint8Array[]): void {
    for (const value of values) this.entity.publish(REGION_STAGE.topic, regionKey(this.entity.key[0], region), value);
  }
}
