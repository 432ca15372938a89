import { setImmediate } from "node:timers/promises";
import { medianInPlace } from "@arcwatch/core";
import { findMotionModel } from "./motion-model.js";
import type { AtmosphereParameters } from "./parameters.js";
import { nearest, type PatchSet } from "./patch-set.js";
import { PlaneFit, type Sample } from "./plane-fit.js";
import { BREAK, type MotionModel, type Spline } from "./spline.js";

const CELLS_BETWEEN_PAUSES = 2 ** 16;

/** Finds the delay that is smooth in space and new on each date. */
export class Turbulence {
  private readonly dates: number;
  private readonly samples: Sample[];
  private readonly planes: PlaneFit;
  private readonly valuesMm: Float64Array;
  /** What all patches share on a date, such as the reference's noise. */
  private readonly commonMm: Float32Array;

  constructor(
    private readonly set: PatchSet,
    private readonly spline: Spline,
    private readonly parameters: AtmosphereParameters,
  ) {
    const dates = spline.residualMm.length;
    this.dates = dates;
    this.samples = set.patches.map(() => ({ delayMm: new Float32Array(dates), weight: new Float32Array(dates) }));
    this.planes = new PlaneFit(set, this.samples, dates);
    this.valuesMm = new Float64Array(dates);
    this.commonMm = new Float32Array(dates);
  }

  /** By patch and date, in mm, less what the whole site shares. */
  async estimate(): Promise<Float32Array[]> {
    const { set, spline, parameters, planes, dates } = this;
    const stiffest = { bandwidthRepeats: parameters.bandwidthsRepeats[0], breaks: new Uint8Array(dates) };
    await this.sample(() => stiffest);
    this.findCommon();

    // Wide motion shows in a patch's own series.
    const models = await this.each((patch) => findMotionModel(spline, this.series(patch), parameters));
    await this.sample((patch) => models[patch]);
    const widthM = planes.chooseWidthM(parameters.kernelWidths);

    // Small, local motion shows only once the atmosphere that the surroundings see is taken out.
    const aroundMm = new Float32Array(dates);
    await this.each((patch) => {
      planes.fit(patch, 2 * widthM, false, aroundMm);
      const valuesMm = this.series(patch);
      for (let t = 0; t < dates; t++) valuesMm[t] -= aroundMm[t];
      const local = findMotionModel(spline, valuesMm, parameters);
      models[patch].bandwidthRepeats = Math.min(models[patch].bandwidthRepeats, local.bandwidthRepeats);
      for (let t = 0; t < dates; t++) {
        models[patch].breaks[t] |= local.breaks[t];
        // An outlier that the surroundings do not share is a wrong cycle or the ground's, and must not spread.
        if (local.breaks[t] & BREAK.outlier) set.patches[patch].weight[t] = 0;
      }
    });
    await this.sample(this.withSharedSteps(models));

    return this.each((patch) => {
      const delayMm = new Float32Array(dates);
      planes.fit(patch, widthM, true, delayMm);
      return delayMm;
    });
  }

  /** A step fades out towards its edge, where no test finds it, so a patch allows for those of the ground around. */
  private withSharedSteps(models: readonly MotionModel[]): (patch: number) => MotionModel {
    const { siteStepShare, ringPatches } = this.parameters;
    const counts = new Uint32Array(this.dates);
    for (const { breaks } of models) for (let t = 0; t < breaks.length; t++) if (breaks[t] & BREAK.step) counts[t]++;
    const ofSite = Uint8Array.from(counts, (count) => (count >= siteStepShare * models.length ? BREAK.step : 0));
    return (patch) => {
      const breaks = ofSite.map((flag, t) => flag | models[patch].breaks[t]);
      for (const other of nearest(this.set, patch, ringPatches)) {
        for (let t = 0; t < breaks.length; t++) breaks[t] |= models[other].breaks[t] & BREAK.step;
      }
      return { bandwidthRepeats: models[patch].bandwidthRepeats, breaks };
    };
  }

  private series(patch: number): Float64Array {
    const { meanMm } = this.set.patches[patch];
    for (let t = 0; t < this.dates; t++) this.valuesMm[t] = meanMm[t] - this.commonMm[t];
    return this.valuesMm;
  }

  /** A patch's sample is its series less its motion, and is worth the less, the freer that motion is. */
  private async sample(modelOf: (patch: number) => MotionModel): Promise<void> {
    const { spline } = this;
    await this.each((patch) => {
      const model = modelOf(patch);
      spline.filter(this.series(patch), model);
      spline.smooth(model);
      const { delayMm, weight } = this.samples[patch];
      const motionMm2 = this.parameters.motionErrorFactor * spline.varianceMm2;
      for (let t = 0; t < this.dates; t++) {
        const leverage = Math.max(0, Math.min(1, spline.leverage[t]));
        const worth = (1 - leverage) / (1 / this.set.patches[patch].weight[t] + leverage * motionMm2) || 0;
        weight[t] = worth;
        delayMm[t] = worth > 0 ? spline.residualMm[t] : 0;
      }
    });
  }

  private findCommon(): void {
    const valuesMm = new Float32Array(this.samples.length);
    for (let t = 0; t < this.dates; t++) {
      let count = 0;
      for (const { delayMm, weight } of this.samples) if (weight[t] > 0) valuesMm[count++] = delayMm[t];
      this.commonMm[t] = medianInPlace(valuesMm, count) || 0;
    }
  }

  private async each<Result>(work: (patch: number) => Result): Promise<Result[]> {
    const between = Math.ceil(CELLS_BETWEEN_PAUSES / this.dates);
    const results: Result[] = [];
    for (let patch = 0; patch < this.samples.length; patch++) {
      results.push(work(patch));
      // The page and the alerts may share this thread.
      if (patch % between === between - 1) await setImmediate();
    }
    return results;
  }
}
