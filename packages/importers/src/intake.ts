import { join } from "node:path";
import { InputError } from "@arcwatch/core";
import { coordinateFault, LIMITS, PointCollector, type WarningCounter } from "@arcwatch/formats/toolkit";
import { type Box, boxContains, boxesMeet } from "./box.js";
import type { Delivery, SourcePoint } from "./delivery.js";
import type { ImportOptions } from "./options.js";
import { openProjection, type ToDegrees } from "./projection.js";
import { Received } from "./received.js";
import { Spill } from "./spill.js";
import type { ExistingStack } from "./target/existing.js";
import { type Understood, understand } from "./understand.js";

/** The largest value below which a whole file cannot be millimetres: noise alone is more. */
const LEAST_MM = 0.5;

interface Reading {
  delivery: Understood;
  toDegrees: ToDegrees;
  values: Float32Array;
  baselines: Float32Array;
  valueSpill: Spill;
  baselineSpill?: Spill;
}

class Mean {
  private sum = 0;
  private count = 0;

  add(value: number | undefined): void {
    if (value === undefined || !(value > 0 && value < Infinity)) return;
    this.sum += value;
    this.count++;
  }

  rounded(decimals: number): number | undefined {
    return this.count > 0 ? Number((this.sum / this.count).toFixed(decimals)) : undefined;
  }
}

/** Takes any format's points one by one, and keeps those that belong in the stack. */
export class Intake {
  private collector: PointCollector;
  private readonly incidenceDeg = new Mean();
  private readonly slantRangeM = new Mean();
  private started?: Reading;
  private largest = -1;
  private outsideBox = 0;
  private notInStack = 0;

  constructor(
    private readonly file: string,
    private readonly options: ImportOptions,
    private readonly warnings: WarningCounter,
    private readonly scratchDir: string,
    readonly existing?: ExistingStack,
  ) {
    this.collector = new PointCollector(file);
  }

  /** Refuses at once where something is missing, before a large file is read. */
  async begin(described: Delivery): Promise<void> {
    const { existing } = this;
    const earlier = { settings: existing?.stack.settings, conventions: existing?.conventionsOf(described.format) };
    const delivery = await understand(this.file, described, this.options, earlier, this.warnings);
    const { dateCount } = delivery;
    this.started = {
      delivery,
      toDegrees: await openProjection(delivery.crs),
      values: new Float32Array(dateCount),
      baselines: new Float32Array(dateCount),
      valueSpill: new Spill(join(this.scratchDir, "values"), dateCount),
      baselineSpill: delivery.baselines && new Spill(join(this.scratchDir, "baselines"), dateCount),
    };
  }

  /** Whether any wanted point can lie within this outline, given in the source's coordinates. */
  wantsWithin(outline: Iterable<[number, number]>): boolean {
    const box: Box = [Infinity, Infinity, -Infinity, -Infinity];
    for (const [x, y] of outline) {
      const [lon, lat] = this.reading.toDegrees(x, y);
      if (!(Math.abs(lon) <= 180 && Math.abs(lat) <= 90)) return true;
      [box[0], box[1]] = [Math.min(box[0], lon), Math.min(box[1], lat)];
      [box[2], box[3]] = [Math.max(box[2], lon), Math.max(box[3], lat)];
    }
    return [this.options.bbox, this.existing?.box].every((wanted) => !wanted || boxesMeet(wanted, box));
  }

  add(point: SourcePoint): void {
    const { delivery, toDegrees, values, baselines, valueSpill, baselineSpill } = this.reading;
    if (!Number.isFinite(point.x + point.y)) {
      this.warnings.add("points left out for having no coordinates", point.where());
      return;
    }
    const [givenLon, lat] = toDegrees(point.x, point.y);
    const misplaced = coordinateFault(givenLon, lat);
    if (misplaced) {
      const fix = misplaced.includes("projected") ? "; give their system with --crs, such as --crs EPSG:32633" : "";
      throw this.error(point, delivery.crs ? `${point.x}, ${point.y} is no place in ${delivery.crs}` : misplaced + fix);
    }
    const lon = givenLon > 180 ? givenLon - 360 : givenLon;
    if (this.options.bbox && !boxContains(this.options.bbox, lon, lat)) {
      this.outsideBox++;
      return;
    }
    if (this.existing && !this.existing.mayHold(delivery.hasIds ? point.id : undefined, lon, lat)) {
      this.notInStack++;
      return;
    }
    point.fill(values, baselines);
    let largest = -1;
    for (let date = 0; date < values.length; date++) {
      const size = Math.abs(values[date]);
      if (size === Infinity) values[date] = Number.NaN;
      else if (size > largest) largest = size;
    }
    if (largest < 0) this.warnings.add("points with no value on any date", point.where());
    if (largest > 1e5) throw this.error(point, `${largest} is no plausible value; leave a missing one empty`);
    const fault = this.collector.add(
      this.existing?.shareId(point.id) ?? point.id,
      lon,
      lat,
      point.amplitudeDispersion ?? Number.NaN,
      Number.NaN,
    );
    if (fault) throw this.error(point, fault.includes("limit") ? `${fault}; select fewer with --bbox` : fault);
    if (4 * values.length * this.collector.indexOf.size > LIMITS.unpackedBytes) {
      throw this.error(point, `the values take more than ${LIMITS.unpackedBytes} bytes, which is the limit`);
    }
    this.largest = Math.max(this.largest, largest);
    this.incidenceDeg.add(point.incidenceDeg);
    this.slantRangeM.add(point.slantRangeM);
    valueSpill.add(values);
    baselineSpill?.add(baselines);
  }

  /** Whether any point was offered that had a place. */
  hasSeenPoints(): boolean {
    return this.collector.indexOf.size + this.outsideBox + this.notInStack > 0;
  }

  finish(): Received {
    const { delivery, valueSpill, baselineSpill } = this.reading;
    if (this.largest < 0) {
      if (this.notInStack > 0) throw new InputError(`${this.file} has none of the stack's points, by id or by place`);
      if (this.options.bbox) throw new InputError(`${this.file} has no point within --bbox (west,south,east,north)`);
      throw new InputError(`${this.file} has no point with coordinates and values`);
    }
    if (delivery.unit === "unstated" && this.largest > 0 && this.largest < LEAST_MM) {
      throw new InputError(
        `${this.file} states no unit, and its largest value, ${Number(this.largest.toPrecision(3))}, is too small for millimetres; give --units m, cm or mm`,
      );
    }
    const settings = this.existing?.stack.settings;
    const geometry = {
      incidenceDeg: settings?.incidenceDeg ?? this.options.incidence ?? this.incidenceDeg.rounded(2),
      slantRangeM: settings?.slantRangeM ?? this.options.slantRange ?? this.slantRangeM.rounded(0),
    };
    const leftOut = { outsideBox: this.outsideBox, notInStack: this.notInStack };
    const points = this.collector.finish();
    // Its index of millions of ids is not needed again.
    this.collector = new PointCollector(this.file);
    return new Received(this.file, delivery, points, geometry, leftOut, valueSpill, baselineSpill);
  }

  private get reading(): Reading {
    if (!this.started) throw new Error("a reader gave points before it described its file");
    return this.started;
  }

  private error(point: SourcePoint, cause: string): InputError {
    return new InputError(`${this.file}, ${point.where()}: ${cause}`);
  }
}
