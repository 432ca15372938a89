import type { AtmosphereParameters } from "./parameters.js";
import type { MotionModel, Spline } from "./spline.js";

/** Goes from the stiffest spline to narrower ones while that is likelier, and leaves the best one filtered. */
function chooseBandwidth(
  spline: Spline,
  valuesMm: Float64Array,
  model: MotionModel,
  bandwidthsRepeats: readonly number[],
): void {
  let least = Infinity;
  for (const bandwidthRepeats of bandwidthsRepeats) {
    const deviance = spline.filter(valuesMm, { bandwidthRepeats, breaks: model.breaks });
    if (!(deviance < least)) break;
    least = deviance;
    model.bandwidthRepeats = bandwidthRepeats;
  }
  spline.filter(valuesMm, model);
}

/** The likeliest bandwidth, and the breaks that stand out, strongest first. It leaves the series smoothed in `spline`. */
export function findMotionModel(
  spline: Spline,
  valuesMm: Float64Array,
  { bandwidthsRepeats, breakSigmas, mostBreaks }: AtmosphereParameters,
): MotionModel {
  const model = { bandwidthRepeats: bandwidthsRepeats[0], breaks: new Uint8Array(valuesMm.length) };
  for (let found = 0; ; found++) {
    chooseBandwidth(spline, valuesMm, model, bandwidthsRepeats);
    const { date, kind, sigmas } = spline.smooth(model);
    if (!(sigmas >= breakSigmas) || found === mostBreaks) return model;
    model.breaks[date] |= kind;
  }
}
