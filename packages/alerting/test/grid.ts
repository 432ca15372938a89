import {
  CHANGE_KINDS,
  emptyField,
  MS_PER_DAY,
  POINT_STATUSES,
  type PointField,
  type SiteGeometry,
  type SiteSummary,
} from "@arcwatch/core";
import type { Area, Observation, SiteDescription } from "../src/index.js";

const SPACING_M = 20;
const DEG_PER_STEP = SPACING_M / 111_195;

/** The first date is two years before the others, so that the record is never short. */
export const timeOf = (index: number): number => Date.UTC(index === 0 ? 2022 : 2024, 0, 1) + index * 12 * MS_PER_DAY;

/** A square of points on the equator, named "x,y", each with arcs to its eight neighbours. */
export class Grid {
  readonly geometry: SiteGeometry;

  constructor(readonly side: number) {
    const points = Array.from({ length: side * side }, (_, point) => point);
    const [x, y] = [(point: number) => point % side, (point: number) => Math.floor(point / side)];
    const [from, to, lengthM]: number[][] = [[], [], []];
    for (const point of points) {
      for (const [dx, dy] of [
        [1, 0],
        [0, 1],
        [1, 1],
        [-1, 1],
      ]) {
        if (x(point) + dx < 0 || x(point) + dx >= side || y(point) + dy >= side) continue;
        from.push(point);
        to.push(point + dy * side + dx);
        lengthM.push(SPACING_M * Math.hypot(dx, dy));
      }
    }
    this.geometry = {
      ids: points.map((point) => `${x(point)},${y(point)}`),
      lonDeg: Float64Array.from(points, (point) => x(point) * DEG_PER_STEP),
      latDeg: Float64Array.from(points, (point) => y(point) * DEG_PER_STEP),
      fileRow: Uint32Array.from(points),
      eastM: Float32Array.from(points, (point) => x(point) * SPACING_M),
      northM: Float32Array.from(points, (point) => y(point) * SPACING_M),
      arcFrom: Uint32Array.from(from),
      arcTo: Uint32Array.from(to),
      arcLengthM: Float32Array.from(lengthM),
    };
  }

  /** Its updates have no phases, so the rules take their rates and marks as given. */
  site(changes: Partial<SiteGeometry> = {}): SiteDescription {
    const settings = { id: "site", wavelengthM: 0.0555, model: "adaptive", phaseSign: 1 } as const;
    return { settings, geometry: { ...this.geometry, ...changes }, tileStarts: [0] };
  }

  block(x: number, y: number, width: number, height = width): number[] {
    return Array.from({ length: width * height }, (_, i) => (y + Math.floor(i / width)) * this.side + x + (i % width));
  }

  /** A polygon around `block` of the same arguments. */
  outline(x: number, y: number, width: number, height = width): Area {
    const corners = [
      [0, 0],
      [width, 0],
      [width, height],
      [0, height],
      [0, 0],
    ];
    const ring = corners.map(([dx, dy]) => [(x + dx - 0.5) * DEG_PER_STEP, (y + dy - 0.5) * DEG_PER_STEP]);
    return { type: "Polygon", coordinates: [ring] };
  }

  /** Still, trusted ground at acquisition `index`, and then whatever `paints` do to it. */
  observe(index: number, ...paints: Paint[]): Observation {
    const count = this.side ** 2;
    const all = (value: number): Float32Array => new Float32Array(count).fill(value);
    const field: PointField = {
      ...emptyField(count),
      rateMmPerYear: all(0),
      rateSigmaMmPerYear: all(1),
      recentRateMmPerYear: all(0),
      recentRateSigmaMmPerYear: all(1),
      heightM: all(0),
      confidence: all(0.999),
      changeSize: all(Number.NaN),
      changeOnset: new Uint16Array(count),
      change: new Uint8Array(count),
      status: new Uint8Array(count).fill(POINT_STATUSES.indexOf("trusted")),
    };
    const timesMs = Array.from({ length: index + 1 }, (_, each) => timeOf(each));
    const summary: SiteSummary = {
      timesMs,
      pointCount: count,
      trustedCount: count,
      badAcquisitions: [],
      reference: { kind: "median" },
      datumRad: timesMs.map(() => 0),
    };
    for (const paint of paints) paint({ summary, field });
    return { summary, field };
  }
}

export type Paint = (observation: Observation) => void;

function each(points: number[], change: (field: PointField, point: number) => void): Paint {
  return ({ field }) => {
    for (const point of points) change(field, point);
  };
}

export const moving = (points: number[], rateMmPerYear: number, sigma = 1): Paint =>
  each(points, (field, point) => {
    field.recentRateMmPerYear[point] = rateMmPerYear;
    field.recentRateSigmaMmPerYear[point] = sigma;
  });

export const doubted = (points: number[], confidence = 0.1): Paint =>
  each(points, (field, point) => {
    field.confidence[point] = confidence;
    field.status[point] = POINT_STATUSES.indexOf(Number.isNaN(confidence) ? "too_short" : "uncertain");
  });

export const changed = (points: number[], kind: "step" | "rate", onset: number, size: number): Paint =>
  each(points, (field, point) => {
    field.change[point] = CHANGE_KINDS.indexOf(kind);
    field.changeOnset[point] = onset;
    field.changeSize[point] = size;
  });

export const badDates =
  (...indexes: number[]): Paint =>
  ({ summary }) => {
    summary.badAcquisitions = indexes.filter((index) => index < summary.timesMs.length);
  };
