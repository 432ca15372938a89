import { join } from "node:path";
import { InputError, type PointSet } from "@arcwatch/core";
import { coordinateFault, LIMITS, PointCollector, quote, type WarningCounter } from "@arcwatch/formats/toolkit";
import { type Box, boxContains, boxesMeet } from "./box.js";
import { openProjection, type Projection } from "./crs/projection.js";
import type { Delivery, SourcePoint } from "./delivery.js";
import type { ImportOptions } from "./options.js";
import { Received } from "./received.js";
import { type Reference, ReferenceSearch } from "./reference.js";
import { fitSeries, yearsOf } from "./series-fit.js";
import { Spill } from "./spill.js";
import type { ExistingStack } from "./target/existing.js";
import { type Understood, understand } from "./understand.js";
import { UnitCheck } from "./unit-check.js";
import { Viewing } from "./viewing.js";

interface Reading {
  delivery: Understood;
  projection: Projection;
  newPointArea?: Box;
  years: Float64Array;
  unitCheck?: UnitCheck;
  values: Float32Array;
  baselines: Float32Array;
  valueSpill: Spill;
  baselineSpill?: Spill;
}

/** Takes any format's points one by one, and keeps those that belong in the stack. */
export class Intake {
  private collector: PointCollector;
  private readonly viewing = new Viewing();
  private readonly referenceSearch = new ReferenceSearch();
  private started?: Reading;
  private hasValues = false;
  private exceedsDegrees = false;
  private outsideBox = 0;
  private notInStack = 0;
  private meetsStack = false;

  constructor(
    private readonly file: string,
    private readonly options: ImportOptions,
    private readonly warnings: WarningCounter,
    private readonly scratchDir: string,
    readonly existing?: ExistingStack,
  ) {
    this.collector = new PointCollector(file);
  }

  /**
   * Refuses at once where something is missing, before a large file is read. Points that come with another number of
   * values than one for each date need `deriveDates` afterwards.
   */
  async begin(described: Delivery, valuesPerPoint = described.dateCount): Promise<void> {
    const { file, existing, warnings } = this;
    const earlier = { settings: existing?.stack.settings, conventions: existing?.conventionsOf(described.format) };
    const delivery = await understand(file, described, this.options, earlier, warnings);
    const { dateCount, clues } = delivery;
    const { bbox, newPoints } = this.options;
    const projection = await openProjection(file, delivery.crs, warnings);
    this.started = {
      delivery,
      projection,
      newPointArea: existing && newPoints && !delivery.isRaster ? (bbox ?? existing.area) : undefined,
      years: yearsOf(delivery.timesMs),
      unitCheck: clues && new UnitCheck(file, delivery, clues, warnings),
      values: new Float32Array(valuesPerPoint),
      baselines: new Float32Array(dateCount),
      valueSpill: new Spill(join(this.scratchDir, "values"), valuesPerPoint),
      baselineSpill: delivery.baselines && new Spill(join(this.scratchDir, "baselines"), dateCount),
    };
  }

  get coordinateSystem(): string {
    return this.reading.projection.name;
  }

  /** The stack's points in the source's coordinates. */
  *stackPlaces(): Generator<[x: number, y: number]> {
    const { lonDeg = [], latDeg = [] } = this.existing?.stack.points ?? {};
    for (let i = 0; i < lonDeg.length; i++) {
      yield this.reading.projection.fromDegrees(lonDeg[i], latDeg[i]);
      // Some grids count longitude on to 360.
      if (lonDeg[i] < 0 && !this.reading.projection.isProjected) yield [lonDeg[i] + 360, latDeg[i]];
    }
  }

  /** Whether any wanted point can lie within this outline, given in the source's coordinates. */
  wantsWithin(outline: Iterable<[number, number]>): boolean {
    if (!this.options.bbox && !this.existing) return true;
    const box: Box = [Infinity, Infinity, -Infinity, -Infinity];
    for (const [x, y] of outline) {
      const [lon, lat] = this.reading.projection.toDegrees(x, y);
      if (!(Math.abs(lon) <= 180 && Math.abs(lat) <= 90)) return true;
      [box[0], box[1]] = [Math.min(box[0], lon), Math.min(box[1], lat)];
      [box[2], box[3]] = [Math.max(box[2], lon), Math.max(box[3], lat)];
    }
    return [this.options.bbox, this.existing?.box].every((wanted) => !wanted || boxesMeet(wanted, box));
  }

  add(point: SourcePoint): void {
    const { delivery, projection, years, unitCheck, values, baselines, valueSpill, baselineSpill } = this.reading;
    if (!Number.isFinite(point.x + point.y)) {
      this.warnings.add("points left out for having no coordinates", point.where());
      return;
    }
    this.exceedsDegrees ||= Math.abs(point.x) > 360 || Math.abs(point.y) > 90;
    const [givenLon, lat] = projection.toDegrees(point.x, point.y);
    const misplaced = coordinateFault(givenLon, lat);
    if (misplaced) {
      const fix = misplaced.includes("projected") ? "; give their system with --crs, such as --crs EPSG:32633" : "";
      throw this.error(
        point,
        delivery.crs ? `${point.x}, ${point.y} is no place in ${quote(projection.name)}` : misplaced + fix,
      );
    }
    const lon = givenLon > 180 ? givenLon - 360 : givenLon;
    if (this.options.bbox && !boxContains(this.options.bbox, lon, lat)) {
      this.outsideBox++;
      return;
    }
    const { newPointArea } = this.reading;
    if (!this.existing || this.existing.mayHold(delivery.hasIds ? point.id : undefined, lon, lat))
      this.meetsStack = true;
    else if (!newPointArea || !boxContains(newPointArea, lon, lat)) {
      this.notInStack++;
      return;
    }
    point.fill(values, baselines);
    let low = Infinity;
    let high = -Infinity;
    for (let date = 0; date < values.length; date++) {
      if (Math.abs(values[date]) === Infinity) values[date] = Number.NaN;
      if (values[date] < low) low = values[date];
      if (values[date] > high) high = values[date];
    }
    const largest = Math.max(-low, high);
    if (largest < 0) this.warnings.add("points with no value on any date", point.where());
    if (largest > 1e5) throw this.error(point, `${largest} is no plausible value; leave a missing one empty`);
    const id = this.existing?.shareId(point.id) ?? point.id;
    const { amplitudeDispersion = Number.NaN, facts } = point;
    const fault = this.collector.add(id, lon, lat, amplitudeDispersion, facts?.elevationM ?? Number.NaN);
    if (fault) throw this.error(point, fault.includes("limit") ? `${fault}; select fewer with --bbox` : fault);
    if (4 * values.length * this.collector.indexOf.size > LIMITS.unpackedBytes) {
      const limit = `the values take more than ${LIMITS.unpackedBytes} bytes, which is the limit`;
      throw this.error(point, `${limit}; select fewer points with --bbox`);
    }
    this.hasValues ||= largest >= 0;
    if (facts) this.viewing.add(facts);
    const fit = delivery.unit === "wrapped" ? undefined : fitSeries(years, values);
    if (fit) this.referenceSearch.add(id, fit, values.length);
    unitCheck?.add(low, high, fit, point.velocity);
    valueSpill.add(values);
    baselineSpill?.add(baselines);
  }

  /** Replaces what each point came with by a value for each date, which `derive` adds to `dates` in the same order. */
  async deriveDates<T>(derive: (given: Spill, dates: Spill, points: PointSet, sign: 1 | -1) => Promise<T>): Promise<T> {
    this.checkPoints();
    const { reading } = this;
    const given = reading.valueSpill;
    reading.valueSpill = new Spill(join(this.scratchDir, "dates"), reading.delivery.dateCount);
    return derive(given, reading.valueSpill, this.collector.finish(), reading.delivery.sign);
  }

  finish(): Received {
    this.checkPoints();
    const { unitCheck, valueSpill, baselineSpill } = this.reading;
    const delivery = unitCheck?.settle() ?? this.reading.delivery;
    const stack = this.existing?.stack;
    const found = this.viewing.geometry(this.options, delivery.facts);
    const geometry = {
      incidenceDeg: stack?.settings.incidenceDeg ?? found.incidenceDeg,
      slantRangeM: stack?.settings.slantRangeM ?? found.slantRangeM,
      look: stack ? stack.look : found.look,
    };
    const leftOut = { outsideBox: this.outsideBox, notInStack: this.notInStack };
    const points = this.collector.finish();
    const reference = this.referenceOf(delivery, points);
    const received = new Received(this.file, delivery, points, geometry, reference, leftOut, valueSpill, baselineSpill);
    received.elevationM = this.collector.elevationsM();
    received.newPointArea = this.reading.newPointArea;
    // Its index of millions of ids is not needed again.
    this.collector = new PointCollector(this.file);
    return received;
  }

  private referenceOf(delivery: Understood, points: PointSet): Reference {
    const { file, options, warnings } = this;
    const stack = this.existing?.stack;
    if (!stack) return this.referenceSearch.choose(file, delivery, points, options.reference, warnings);
    const named = delivery.reference;
    if (stack.settings.reference === undefined && named && "id" in named && stack.indexOf.has(named.id)) {
      warnings.note(
        `its reference is ${quote(named.id)}, but stack.json has no "reference"; add it, and run with --rebuild`,
      );
    }
    return { id: stack.settings.reference, reason: "as in stack.json" };
  }

  private checkPoints(): void {
    const { isProjected, name } = this.reading.projection;
    const placed = this.collector.indexOf.size + this.outsideBox + this.notInStack;
    if (isProjected && placed > 0 && !this.exceedsDegrees) {
      throw new InputError(
        `${this.file} has coordinates that look like degrees, which ${quote(name)} is not in; give --crs EPSG:4326`,
      );
    }
    if (this.hasValues && this.meetsStack) return;
    if (this.existing && !this.meetsStack && (placed > this.outsideBox || placed === 0)) {
      throw new InputError(`${this.file} has none of the stack's points, by id or by place`);
    }
    if (this.options.bbox) throw new InputError(`${this.file} has no point within --bbox (west,south,east,north)`);
    throw new InputError(`${this.file} has no point with coordinates and values`);
  }

  private get reading(): Reading {
    if (!this.started) throw new Error("a reader gave points before it described its file");
    return this.started;
  }

  private error(point: SourcePoint, cause: string): InputError {
    return new InputError(`${this.file}, ${point.where()}: ${cause}`);
  }
}
