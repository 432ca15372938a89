import { InputError, type PointSet, RAD_PER_DEGREE } from "@arcwatch/core";
import type { Box } from "./box.js";
import { metresPer } from "./delivery.js";
import type { Reference } from "./reference.js";
import type { Spill } from "./spill.js";
import type { Understood } from "./understand.js";
import type { Geometry } from "./viewing.js";

/** Turns height factors into baselines where the geometry is not known. It cancels in the heights. */
const NOMINAL = { incidenceDeg: 39, slantRangeM: 850_000 };
const LONGEST_BASELINE_M = 30_000;

/** One date in the stack's signs and units. Published phase is not yet wrapped. */
export interface Epoch {
  phaseRad: Float32Array;
  bperpM?: Float32Array;
}

/** A delivery that has been read to its end. */
export class Received {
  readonly geometry: Geometry;
  readonly isPublished: boolean;
  elevationM?: Float32Array;
  /** Where its points may join a stack that exists. Absent where none may. */
  newPointArea?: Box;
  private readonly phases: Float32Array;
  private readonly baselines: Float32Array;
  private readonly baselineScale: number;

  constructor(
    readonly file: string,
    readonly delivery: Understood,
    readonly points: PointSet,
    known: Geometry,
    readonly reference: Reference,
    readonly leftOut: { outsideBox: number; notInStack: number },
    private readonly valueSpill: Spill,
    private readonly baselineSpill?: Spill,
  ) {
    const { incidenceDeg = NOMINAL.incidenceDeg, slantRangeM = NOMINAL.slantRangeM } = known;
    const perHeight = delivery.baselines === "per-height";
    this.geometry = perHeight ? { ...known, incidenceDeg, slantRangeM } : known;
    this.baselineScale =
      delivery.baselineSign * (perHeight ? slantRangeM * Math.sin(incidenceDeg * RAD_PER_DEGREE) : 1);
    this.isPublished = delivery.unit !== "wrapped";
    this.phases = new Float32Array(points.ids.length);
    this.baselines = new Float32Array(baselineSpill ? points.ids.length : 0);
  }

  /** The arrays are reused by the next call. */
  readEpoch(date: number): Epoch {
    const { unit, sign, wavelengthM } = this.delivery;
    const scale = sign * (metresPer(unit, wavelengthM) / metresPer("rad", wavelengthM));
    const phaseRad = this.valueSpill.readDate(date, this.phases);
    for (let i = 0; i < phaseRad.length; i++) {
      phaseRad[i] *= scale;
      if (Math.abs(phaseRad[i]) > 1e6) throw new InputError(`${this.file} has implausibly large values; check --units`);
    }
    const bperpM = this.baselineSpill?.readDate(date, this.baselines);
    for (let i = 0; bperpM && i < bperpM.length; i++) {
      bperpM[i] *= this.baselineScale;
      if (Math.abs(bperpM[i]) > LONGEST_BASELINE_M) {
        throw new InputError(
          `${this.file} gives a baseline of ${bperpM[i].toPrecision(3)} m, which no radar pair has; --no-baselines leaves them out`,
        );
      }
    }
    return { phaseRad, bperpM };
  }
}
