import { Locator } from "@arcwatch/alerting/locator";
import { averagedPoints, meanOfPoints, type Place, type PlaceMean, type Site } from "@arcwatch/analysis";
import { InputError, isTrusted } from "@arcwatch/core";
import {
  Frame,
  type PointFigures,
  positionsCodec,
  type Report,
  rounded,
  unpackMean,
  unpackProbability,
  unpackRate,
  unpackRow,
  valuesCodec,
} from "../../src/wire/index.js";
import { count } from "../format.js";

/** One map of a report. In a large stack, only some of its points have a series. */
export class ReportSite implements Site {
  readonly positions;
  readonly values;
  readonly timesMs;
  readonly field;
  readonly #places;
  readonly #locator;
  /** The row of each point that has a series. */
  readonly #rows: Map<number, number>;

  constructor(readonly report: Report) {
    const { meta, arrays } = report;
    this.positions = positionsCodec.decode(arrays.positions);
    this.values = valuesCodec.decode(arrays.values);
    this.timesMs = this.values.meta.site.times_ms;
    const { rate, recentRate, confidence } = this.values.arrays;
    this.field = {
      rateMmPerYear: Float32Array.from(rate, unpackRate),
      rateSigmaMmPerYear: new Float32Array(rate.length).fill(Number.NaN),
      recentRateMmPerYear: Float32Array.from(recentRate, unpackRate),
      confidence: Float32Array.from(confidence, unpackProbability),
    };
    const [frame, { xy }] = [new Frame(this.positions.meta.origin), this.positions.arrays];
    const lonLats = meta.ids.map((_, point) => frame.lonLat(xy[2 * point], xy[2 * point + 1]));
    const [lonDeg, latDeg] = [0, 1].map((axis) => Float64Array.from(lonLats, (each) => each[axis]));
    this.#places = { ids: meta.ids, lonDeg, latDeg };
    this.#locator = new Locator(this.#places);
    this.#rows = new Map(meta.figures.map(({ id }, row) => [this.indexOf(id), row]));
  }

  /** What a report of a large stack leaves out. */
  get omissions(): string {
    const { ids, omitted_alerts: alerts } = this.report.meta;
    return [
      ids.length < this.values.meta.site.point_count && `The map shows ${count(ids.length, "point")} of the stack.`,
      this.#rows.size < ids.length &&
        `Time series, and so rates between chosen dates, are included for ${count(this.#rows.size, "point")}.`,
      alerts > 0 && `Left out: ${count(alerts, "less urgent alert")}; see alerts.jsonl.`,
    ]
      .filter(Boolean)
      .join(" ");
  }

  indexOf(id: string): number {
    const point = this.#locator.pointWithId(id);
    if (point === undefined) throw new InputError(`This report has no point ${JSON.stringify(id)}.`);
    return point;
  }

  figuresOf(point: number): PointFigures {
    const row = this.#rows.get(point);
    if (row !== undefined) return this.report.meta.figures[row];
    const [{ ids, lonDeg, latDeg }, { confidence, rateMmPerYear, recentRateMmPerYear }] = [this.#places, this.field];
    return {
      id: ids[point],
      position: [lonDeg[point], latDeg[point]],
      status: isTrusted(confidence[point]) ? "trusted" : "uncertain",
      rate_mm_yr: rounded(rateMmPerYear[point]),
      rate_sigma_mm_yr: null,
      recent_rate_mm_yr: rounded(recentRateMmPerYear[point]),
      recent_rate_sigma_mm_yr: null,
      height_m: null,
      confidence: rounded(confidence[point], 4),
      change: null,
    };
  }

  async meanOf(place: Place, filtered: boolean): Promise<PlaceMean> {
    if (place.kind === "area") return this.#meanOf([...this.#locator.pointsIn(place.area)], filtered);
    if (place.kind === "point") return this.#meanOf([this.indexOf(place.id)], filtered);
    const stored = this.report.meta.means[`${place.kind}:${place.id}`];
    if (!stored) throw new InputError(`This report has no ${place.kind} ${JSON.stringify(place.id)}.`);
    return unpackMean(stored, filtered);
  }

  async *everySeries() {
    const points = [...this.#rows.keys()];
    yield { points, series: this.#seriesOf(points, false) };
  }

  #meanOf(points: number[], filtered: boolean): PlaceMean {
    const averaged = averagedPoints(this.field, points, (point) => this.#rows.has(point));
    return meanOfPoints(this, points, averaged, this.#seriesOf(averaged, filtered));
  }

  #seriesOf(points: number[], filtered: boolean) {
    return points.map((point) => unpackRow(this.report, this.#rows.get(point) ?? 0, this.timesMs.length, filtered));
  }
}
