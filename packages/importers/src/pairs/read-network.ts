import type { PointSet } from "@arcwatch/core";
import { phaseOf } from "../delivery.js";
import type { Findings, Job } from "../job.js";
import { aligned, commonGrid } from "../raster/align.js";
import type { Grid, Opened } from "../raster/layer.js";
import { type Cube, indexIn, type Pixel, readCube } from "../raster/read-cube.js";
import type { Spill } from "../spill.js";
import { closeNetwork, type PixelPairs } from "./closure.js";
import { chainBaselines } from "./graph.js";
import { Linker, weightOf } from "./linker.js";
import type { Network, PairRasters } from "./network.js";
import { nameOf, type Plan, planNetwork } from "./plan.js";

const SAMPLE_PIXELS = 1500;
/** For a pair that has no raster of it. */
const UNKNOWN_COHERENCE = 0.5;

/** A pixel's values are each pair's phase, then each pair's weight. */
function pairReader(rasters: readonly PairRasters[], grid: Grid, isNewStack: boolean, reference?: Pixel): Cube["read"] {
  const layers = rasters.map(({ phase, coherence }) => [aligned(phase, grid), coherence && aligned(coherence, grid)]);
  const count = rasters.length;
  return async (window) => {
    const pixels = window.width * window.height;
    const phases: Float32Array[] = [];
    const coherences: (ArrayLike<number> | undefined)[] = [];
    const [counts, sums] = [new Uint16Array(pixels), new Float32Array(pixels)];
    const referenceAt = indexIn(window, reference);
    for (const [pair, [phase, coherence]] of layers.entries()) {
      const { real = [], imaginary } = (await phase?.read(window)) ?? {};
      const scores = (await coherence?.read(window))?.real;
      const values = new Float32Array(real);
      for (let pixel = 0; pixel < pixels; pixel++) {
        if (imaginary) values[pixel] = phaseOf(real[pixel], imaginary[pixel]);
        else if (real[pixel] === 0 && rasters[pair].isZeroNoData && pixel !== referenceAt) values[pixel] = Number.NaN;
        // Beyond this are only marks for no data.
        if (!(Math.abs(values[pixel]) < 9000)) values[pixel] = Number.NaN;
        else {
          counts[pixel]++;
          sums[pixel] += scores ? scores[pixel] || 0 : UNKNOWN_COHERENCE;
        }
      }
      phases.push(values);
      coherences.push(scores);
    }
    return {
      value: (pixel, i) =>
        i < count ? phases[i][pixel] : weightOf(coherences[i - count]?.[pixel] ?? UNKNOWN_COHERENCE),
      coherence: (pixel) => sums[pixel] / counts[pixel],
      hasData: (pixel) => counts[pixel] >= (isNewStack ? count / 2 : 1),
    };
  };
}

/** The stack's phases on the dates that new pairs reach back to, and its baselines there. */
async function readHeld(
  { intake: { existing } }: Job,
  plan: Plan,
): Promise<{ phasesRad: (Float32Array | undefined)[]; bperpM: number[] }> {
  const phasesRad: (Float32Array | undefined)[] = [];
  const bperpM: number[] = [];
  for (const timeMs of plan.timesMs) {
    const file = existing?.epochOn(timeMs);
    const acquisition = file && (await existing?.stack.readEpoch(file))?.acquisition;
    phasesRad.push(acquisition?.phaseRad);
    bperpM.push(acquisition?.bperpM?.[0] ?? Number.NaN);
  }
  return { phasesRad, bperpM };
}

function baselinesOf(job: Job, plan: Plan, rasters: readonly PairRasters[], heldM: number[]): number[] | undefined {
  const ofPairs = rasters.map(({ bperpM }) => bperpM ?? Number.NaN);
  if (!job.options.baselines) return undefined;
  const sign = job.options.baselineSign ?? job.intake.existing?.record?.conventions.baselineSign ?? 1;
  const known = plan.isHeld.includes(true) ? heldM.map((metres) => sign * metres) : heldM.with(0, 0);
  const bperpM = chainBaselines(plan, ofPairs, known);
  if (!bperpM.some(Number.isNaN)) return bperpM.some(Boolean) ? bperpM : undefined;
  const isLoss = plan.isHeld.includes(true) ? !heldM.every(Number.isNaN) : ofPairs.some(Boolean);
  if (isLoss) job.warnings.note("not every date has a pair that states its baseline, so all baselines were left out");
  return undefined;
}

/** Each point's pairs with the stack's phases at it, in the file's sign. The arrays are reused. */
function* pixelsOf(
  job: Job,
  given: Spill,
  points: PointSet,
  held: (Float32Array | undefined)[],
  sign: number,
): Generator<PixelPairs> {
  const heldRad = held.some(Boolean) ? new Float32Array(held.length) : undefined;
  let i = 0;
  for (const observed of given.points()) {
    if (heldRad) {
      const point = job.intake.existing?.pointsAt(points.lonDeg[i], points.latDeg[i])[0] ?? -1;
      for (let date = 0; date < held.length; date++) heldRad[date] = sign * (held[date]?.[point] ?? Number.NaN);
    }
    i++;
    yield { observed, heldRad };
  }
}

/** Returns the summary's line. */
async function linkDates(
  job: Job,
  plan: Plan,
  pixels: () => Iterable<PixelPairs>,
  count: number,
  dates: Spill,
): Promise<string> {
  const sample: PixelPairs[] = [];
  let seen = 0;
  for (const { observed, heldRad } of pixels()) {
    if (seen++ >= (sample.length * count) / SAMPLE_PIXELS)
      sample.push({ observed: observed.slice(), heldRad: heldRad?.slice() });
  }
  const { constantsRad, misclosures, noisy, coherence } = await closeNetwork(plan, sample, plan.isHeld, () =>
    job.advance(1),
  );
  for (const { pair, share, rivals } of misclosures) {
    const others = rivals
      .slice(0, 4)
      .map((rival) => nameOf(plan.pairs[rival]))
      .join(" or ");
    job.warnings.note(
      `the pair ${nameOf(plan.pairs[pair])} does not close with the others (${Math.round(100 * share)}% of it is over a quarter cycle off), and was left out${others ? `; its only loop cannot tell whether ${others} is at fault instead` : ""}`,
    );
  }
  if (noisy.length > 0) {
    job.warnings.add(
      "pairs that do not close well, as their low coherence says, and count little",
      nameOf(plan.pairs[noisy[0]]),
      noisy.length,
    );
  }
  const linker = new Linker(plan);
  const phasesRad = new Float32Array(plan.dateCount);
  for (const { observed, heldRad } of pixels()) {
    linker.link(observed, constantsRad, heldRad);
    for (let date = 0; date < plan.dateCount; date++) phasesRad[date] = linker.phaseRad(date);
    dates.add(phasesRad);
    if (dates.count % 5000 === 0) await job.advance(dates.count / count);
  }
  if (!plan.isHeld.includes(false)) return "none reaches a date that the stack lacks";
  const loops =
    coherence === undefined
      ? "they form no loop to check"
      : `their loops close with a coherence of ${coherence.toFixed(2)}`;
  const leftOut = misclosures.length > 0 ? `, and ${misclosures.length} left out` : "";
  return `${plan.pairs.length - misclosures.length} linked${leftOut}; ${loops}`;
}

/** Links interferograms into a phase for each date. A stack's own dates are held as they are. */
export async function readNetwork(job: Job, network: Network, opened: Opened): Promise<Findings> {
  const plan = planNetwork(job, network.pairs);
  const rasters: PairRasters[] = [];
  for (const pair of plan.pairs) {
    rasters.push(await pair.open());
    await job.advance(0);
  }
  const grid = await commonGrid(
    rasters.flatMap(({ phase, coherence }) => (coherence ? [phase, coherence] : [phase])),
    job.intake.existing,
  );
  const unweighted = plan.pairs.filter((_, pair) => !rasters[pair].coherence);
  if (unweighted.length > 0) {
    job.warnings.add(
      `pairs with no coherence, which was taken as ${UNKNOWN_COHERENCE}`,
      nameOf(unweighted[0]),
      unweighted.length,
    );
  }
  const { delivery, ...described } = await network.describe(grid);
  const held = await readHeld(job, plan);
  const cube: Cube = {
    ...described,
    delivery: {
      ...delivery,
      dateCount: plan.dateCount,
      timesMs: plan.timesMs,
      unit: "wrapped",
      sign: -1,
      needsNoTie: true,
    },
    grid,
    valuesPerPixel: 2 * rasters.length,
    hasCoherence: unweighted.length < rasters.length,
    bperpM: baselinesOf(job, plan, rasters, held.bperpM),
    read: pairReader(rasters, grid, !job.intake.existing, described.referencePixel),
  };
  const selection = await readCube(job, cube, opened);
  const pairs = await job.intake.deriveDates((given, dates, points, sign) =>
    linkDates(job, plan, () => pixelsOf(job, given, points, held.phasesRad, sign), given.count, dates),
  );
  return { selection, pairs };
}
