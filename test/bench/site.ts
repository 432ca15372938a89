import { projectToMetres, radPerMm, wrap } from "@arcwatch/core";
import { type EventOptions, simulate, type WritableStack } from "@arcwatch/simulator";
import { readStack } from "../accuracy/real.js";
import { namedStacks, note } from "./benchmark.js";

const STEP = { sizeMm: -10, radiusM: 150 };
/** Between two copies, so that their outermost points do not coincide. */
const SEAM_DEG = 0.0001;

/** Copies of one axis side by side, every other one mirrored, so that the phases meet at the seams. */
function mirroredAxis(valuesDeg: Float64Array): (point: number, copy: number) => number {
  const sorted = valuesDeg.toSorted();
  const [lowDeg, widthDeg] = [sorted[0], sorted[sorted.length - 1] - sorted[0] + SEAM_DEG];
  return (point, copy) =>
    lowDeg +
    copy * widthDeg +
    (copy % 2 ? widthDeg - SEAM_DEG - (valuesDeg[point] - lowDeg) : valuesDeg[point] - lowDeg);
}

async function mirrored(folder: string, count: number, dates: number, stepOnset = dates): Promise<WritableStack> {
  const { stack, acquisitions } = await readStack(folder);
  const { settings, points } = stack;
  if (acquisitions.length < dates) throw new Error(`${folder} has ${acquisitions.length} dates: give --dates`);
  const size = points.ids.length;
  const columns = Math.ceil(Math.sqrt(count / size));
  const [lonOf, latOf] = [points.lonDeg, points.latDeg].map(mirroredAxis);
  const each = (value: (point: number, copy: number) => number) => (_: unknown, k: number) =>
    value(k % size, Math.floor(k / size));
  const lonDeg = new Float64Array(count).map(each((point, copy) => lonOf(point, copy % columns)));
  const latDeg = new Float64Array(count).map(each((point, copy) => latOf(point, Math.floor(copy / columns))));
  const { eastM, northM } = projectToMetres(lonDeg, latDeg);
  const steps = (k: number): boolean =>
    Math.hypot(eastM[k] - eastM[size >> 1], northM[k] - northM[size >> 1]) < STEP.radiusM;
  return {
    settings: { ...settings, id: "bench", reference: undefined },
    points: {
      ids: Array.from({ length: count }, (_, k) => `P${k}`),
      lonDeg,
      latDeg,
      amplitudeDispersion: new Float32Array(count).map(each((point) => points.amplitudeDispersion[point])),
    },
    timesMs: acquisitions.slice(0, dates).map(({ timeMs }) => timeMs),
    acquisition(index) {
      const stepRad = index < stepOnset ? 0 : STEP.sizeMm * radPerMm(settings);
      const phaseRad = new Float32Array(count).map((_, k) =>
        wrap(settings.phaseSign * acquisitions[index].phaseRad[k % size] + (stepRad && steps(k) ? stepRad : 0)),
      );
      return { ...acquisitions[index], phaseRad };
    },
  };
}

/**
 * The first real stack that the reader has named, mirrored to size. Or else a simulated town with the noise of real
 * ground, baselines, a landslide and a subsidence bowl. With `stepOnset`, a patch of it steps on that date.
 */
export async function benchmarkSite(points: number, dates: number, stepOnset?: number): Promise<WritableStack> {
  const [folder] = namedStacks();
  if (folder) {
    note(`on copies of ${folder}`);
    return mirrored(folder, points, dates, stepOnset);
  }
  const events: EventOptions[] = [
    { kind: "landslide", east: 0.5, north: 0.55, onset: Math.floor(dates / 2) },
    { kind: "bowl", east: -0.45, north: -0.1 },
    ...(stepOnset === undefined ? [] : [{ kind: "step", onset: stepOnset } as const]),
  ];
  return simulate({ id: "bench", points, dates, baselines: true, realNoise: true, gapShare: 0.01, events });
}
