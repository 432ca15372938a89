import { existsSync } from "node:fs";
import { join } from "node:path";
import { METRES_PER_DEGREE, MS_PER_DAY, RAD_PER_DEGREE } from "@arcwatch/core";
import { type EpochFile, openStack, type Stack } from "@arcwatch/formats";
import KDBush from "kdbush";
import { type Box, distanceM } from "../box.js";
import type { Conventions } from "../options.js";
import { type ImportRecord, readRecord } from "./record.js";

/** Wider than the rounding of coordinates to five decimals or to 32 bits. */
const SAME_PLACE_M = 1.5;
const BOX_MARGIN_DEG = 0.01;

/** The stack that a delivery is added to. */
export class ExistingStack {
  /** Around its points, with a margin. */
  readonly box: Box;
  /** What the stack was made for: the first import's `--bbox`, or where that is not known, the extent of its points. */
  readonly area: Box;
  private tree?: KDBush;

  private constructor(
    readonly stack: Stack,
    readonly epochs: EpochFile[],
    readonly record?: ImportRecord,
  ) {
    const { lonDeg, latDeg } = stack.points;
    let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
    for (let i = 0; i < lonDeg.length; i++) {
      west = Math.min(west, lonDeg[i]);
      south = Math.min(south, latDeg[i]);
      east = Math.max(east, lonDeg[i]);
      north = Math.max(north, latDeg[i]);
    }
    this.box = [west - BOX_MARGIN_DEG, south - BOX_MARGIN_DEG, east + BOX_MARGIN_DEG, north + BOX_MARGIN_DEG];
    this.area = record?.bbox ?? [west, south, east, north];
  }

  /** Undefined where the folder holds no stack yet. */
  static async open(dir: string): Promise<ExistingStack | undefined> {
    if (!existsSync(join(dir, "stack.json"))) return undefined;
    const stack = await openStack(dir);
    const listing = existsSync(join(dir, "epochs")) ? await stack.listEpochs() : undefined;
    if (listing?.problems.length) throw listing.problems[0];
    return new ExistingStack(stack, listing?.epochs ?? [], await readRecord(dir));
  }

  get layer(): string | undefined {
    return this.record?.conventions.layer;
  }

  /** The stack's acquisition on the day of this time. */
  epochOn(timeMs: number): EpochFile | undefined {
    return this.epochs.find((epoch) => Math.floor(epoch.timeMs / MS_PER_DAY) === Math.floor(timeMs / MS_PER_DAY));
  }

  /** Those of these points that have no phase in any of the stack's files. */
  async withoutPhase(points: number[]): Promise<number[]> {
    let left = points;
    for (const file of this.epochs.toReversed()) {
      if (left.length === 0) break;
      const { phaseRad } = (await this.stack.readEpoch(file)).acquisition;
      left = left.filter((point) => Number.isNaN(phaseRad[point]));
    }
    return left;
  }

  conventionsOf(format: string): Conventions | undefined {
    // Release 0.1.0 read P-SBAS tables as any other.
    const isSame = this.record?.format === format || (this.record?.format === "wide table" && format === "P-SBAS");
    return isSame ? this.record?.conventions : undefined;
  }

  mayHold(id: string | undefined, lon: number, lat: number): boolean {
    return (id !== undefined && this.stack.indexOf.has(id)) || this.pointsAt(lon, lat).length > 0;
  }

  /** The stack's own copy of an id, so that a large delivery's ids are not held twice. */
  shareId(id: string): string | undefined {
    const point = this.stack.indexOf.get(id);
    return point === undefined ? undefined : this.stack.points.ids[point];
  }

  distanceM(point: number, lon: number, lat: number): number {
    const { lonDeg, latDeg } = this.stack.points;
    return distanceM(lonDeg[point], latDeg[point], lon, lat);
  }

  /** The stack's points at this place: the nearest, and those that are as near. */
  pointsAt(lon: number, lat: number): number[] {
    if (!this.tree) {
      const { lonDeg, latDeg } = this.stack.points;
      this.tree = new KDBush(lonDeg.length);
      for (let i = 0; i < lonDeg.length; i++) this.tree.add(lonDeg[i], latDeg[i]);
      this.tree.finish();
    }
    const north = SAME_PLACE_M / METRES_PER_DEGREE;
    const east = north / Math.max(1e-3, Math.cos(lat * RAD_PER_DEGREE));
    const near = this.tree.range(lon - east, lat - north, lon + east, lat + north);
    if (near.length < 2) return near;
    const nearestM = near.reduce((least, point) => Math.min(least, this.distanceM(point, lon, lat)), Infinity);
    return near.filter((point) => this.distanceM(point, lon, lat) <= 2 * nearestM + 0.02).sort((a, b) => a - b);
  }
}
