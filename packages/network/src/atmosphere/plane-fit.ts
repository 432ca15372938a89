import { median } from "@arcwatch/core";
import type { PatchSet } from "./patch-set.js";

/** By date: a patch's measure of the atmosphere, and its weight in 1/mm². Both are 0 in a gap. */
export interface Sample {
  delayMm: Float32Array;
  weight: Float32Array;
}

/** Cross-validation looks at about so many patches. */
const TRIED_PATCHES = 150;
/** Against the kernel's own spread, so that a line of patches, or a single one, gets no tilt across it. */
const TILT_DAMPING = 0.05;
const MOMENTS = 9;

/** Fits each date's samples around a patch with a plane, under a kernel that falls as distance⁻⁴. */
export class PlaneFit {
  private readonly moments: Float64Array;

  constructor(
    private readonly set: PatchSet,
    private readonly samples: readonly Sample[],
    private readonly dates: number,
  ) {
    this.moments = new Float64Array(MOMENTS * dates);
  }

  /** The width, among these multiples of the patches' spacing, with which the others best predict a patch. */
  chooseWidthM(widths: readonly number[]): number {
    const { patches, neighbours } = this.set;
    const spacingM = median(patches.map((_, patch) => neighbours.distanceM[patch * neighbours.count + 1])) || 1;
    const fittedMm = new Float32Array(this.dates);
    const misfits = widths.map((width) => {
      let misfit = 0;
      for (let patch = 0; patch < patches.length; patch += Math.ceil(patches.length / TRIED_PATCHES)) {
        const { delayMm, weight } = this.samples[patch];
        this.fit(patch, width * spacingM, false, fittedMm);
        for (let t = 0; t < this.dates; t++) misfit += Math.sqrt(weight[t]) * Math.abs(delayMm[t] - fittedMm[t]);
      }
      return misfit;
    });
    return spacingM * widths[misfits.indexOf(Math.min(...misfits))];
  }

  /** Writes the planes' values at the patch; 0 on a date with no sample. */
  fit(patch: number, widthM: number, withOwn: boolean, fittedMm: Float32Array): void {
    const { moments } = this;
    const { patches, neighbours } = this.set;
    moments.fill(0);
    if (withOwn) this.add(this.samples[patch], 0, 0);
    for (let k = patch * neighbours.count; k < (patch + 1) * neighbours.count; k++) {
      const other = neighbours.points[k];
      const east = (patches[other].eastM - patches[patch].eastM) / widthM;
      const north = (patches[other].northM - patches[patch].northM) / widthM;
      this.add(this.samples[other], east, north);
    }
    for (let t = 0, at = 0; t < this.dates; t++, at += MOMENTS) {
      const share = 1 / moments[at];
      const x = share * moments[at + 1];
      const y = share * moments[at + 2];
      const z = share * moments[at + 3];
      const xx = share * moments[at + 4] - x * x;
      const xy = share * moments[at + 5] - x * y;
      const yy = share * moments[at + 6] - y * y;
      const xz = share * moments[at + 7] - x * z;
      const yz = share * moments[at + 8] - y * z;
      // Samples that all lie far to one side must not be extrapolated from.
      const damping = TILT_DAMPING * (1 + x * x + y * y);
      const a = xx + damping;
      const b = yy + damping;
      fittedMm[t] = z - (x * (b * xz - xy * yz) + y * (a * yz - xy * xz)) / (a * b - xy * xy) || 0;
    }
  }

  private add({ delayMm, weight }: Sample, x: number, y: number): void {
    const { moments } = this;
    const kernel = 1 / (1 + x * x + y * y) ** 2;
    for (let t = 0, at = 0; t < delayMm.length; t++, at += MOMENTS) {
      const w = kernel * weight[t];
      const wx = w * x;
      const wy = w * y;
      const z = delayMm[t];
      moments[at] += w;
      moments[at + 1] += wx;
      moments[at + 2] += wy;
      moments[at + 3] += w * z;
      moments[at + 4] += wx * x;
      moments[at + 5] += wx * y;
      moments[at + 6] += wy * y;
      moments[at + 7] += wx * z;
      moments[at + 8] += wy * z;
    }
  }
}
