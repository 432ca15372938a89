import { solveGeneral, solveInterval } from "@arcwatch/ambiguity";
import { MS_PER_DAY, type StackSettings, wrap } from "@arcwatch/core";
import { expect, test } from "vitest";
import { centreOf, type Design, designOf, expectedNoise, modelRad, PARAMETERS, solveRecord } from "../src/index.js";

const settings: StackSettings = {
  id: "s",
  wavelengthM: 0.0555,
  incidenceDeg: 39,
  slantRangeM: 850_000,
  model: "adaptive",
  phaseSign: 1,
};
const TAU = 2 * Math.PI;
const range = (count: number) => Array.from({ length: count }, (_, k) => k);
const known = (sigmaRad: number) => ({ rad2: sigmaRad ** 2, dates: 1e7 });

function generator(seed: number) {
  let state = seed;
  const uniform = () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(TAU * uniform());
  return { uniform, normal };
}
type Random = ReturnType<typeof generator>;

/** Passes 12 days apart, of which a fifth are missed. */
function schedule(random: Random, dates: number, hasBaselines: boolean): Design {
  let day = 0;
  const record = range(dates).map(() => {
    day += random.uniform() < 0.2 ? 24 : 12;
    return { timeMs: day * MS_PER_DAY, bperpM: hasBaselines ? 60 * random.normal() : 0, temperatureC: Number.NaN };
  });
  return designOf(settings, PARAMETERS, centreOf(record), record);
}

function arc(random: Random, design: Design, sigmaRad: number, rateShare: number): Float64Array {
  const terms = [
    TAU * random.uniform(),
    rateShare * design.limit[1] * (2 * random.uniform() - 1),
    20 * random.normal(),
    0,
  ];
  return Float64Array.from(range(design.dates), (t) => wrap(modelRad(design, t, terms) + sigmaRad * random.normal()));
}

/** Integers count only against each other, since the offset takes what they share. */
const fromFirst = (z: number[]) => z.map((each) => each - z[0]).join();
const integersOf = (design: Design, phasesRad: Float64Array, terms: number[]) =>
  range(design.dates).map((t) => Math.round((phasesRad[t] - modelRad(design, t, terms)) / TAU));

/** Section 3's exact sweep, at offsets so close that one of them has the best integers. */
function sweepOffsets(design: Design, phasesRad: Float64Array, sigmaRad: number): number[] {
  const a = range(design.dates).map((t) => design.rows[4 * t + 1] / TAU);
  const at = (offset: number) =>
    solveInterval({
      y: Array.from(phasesRad, (rad) => rad / TAU - offset),
      a,
      sigma: sigmaRad / TAU,
      interval: [-design.limit[1], design.limit[1]],
    });
  const fits = range(16).map((k) => {
    // Time counts from its mean, so these integers' own best offset is the mean of what they leave.
    const { z } = at(k / 16);
    return at(z.reduce((sum, each, t) => sum + phasesRad[t] / TAU - each, 0) / design.dates);
  });
  return [...fits.reduce((best, fit) => (fit.cost < best.cost ? fit : best)).z];
}

/** Eq. 22 by quadrature over offset and rate: the likelihood of these integers over that of all. */
function posteriorOf(
  design: Design,
  phasesRad: Float64Array,
  sigmaRad: number,
  z: number[],
  offsetRad: number,
): number {
  const [offsets, rates] = [32, 400];
  const density = (rad: number) => Math.exp(-0.5 * (rad / sigmaRad) ** 2);
  let [own, all] = [0, 0];
  for (let node = 0; node < offsets * rates; node++) {
    const offset = offsetRad + TAU * (((node % offsets) + 0.5) / offsets - 0.5);
    const rate = design.limit[1] * ((2 * (Math.floor(node / offsets) + 0.5)) / rates - 1);
    let [ofOwn, ofAll] = [1, 1];
    for (let t = 0; t < design.dates && ofAll > 1e-30; t++) {
      const residualRad = phasesRad[t] - TAU * z[t] - offset - rate * design.rows[4 * t + 1];
      const nearRad = residualRad - TAU * Math.round(residualRad / TAU);
      ofOwn *= density(residualRad);
      ofAll *= density(nearRad) + density(TAU - Math.abs(nearRad));
    }
    own += ofOwn;
    all += ofAll;
  }
  return own / all;
}

test("with the rate in its interval, it has the exact solver's integers on 99.9% of arcs, noisy ones too", () => {
  const random = generator(1);
  let differing = 0;
  for (const k of range(1000)) {
    const design = schedule(random, [12, 24, 40][k % 3], false);
    const sigmaRad = 0.2 + 0.9 * random.uniform();
    // Some rates lie beyond the interval.
    const phasesRad = arc(random, design, sigmaRad, 1.05);
    const { terms } = solveRecord(design, phasesRad, known(sigmaRad));
    if (fromFirst(integersOf(design, phasesRad, terms)) !== fromFirst(sweepOffsets(design, phasesRad, sigmaRad)))
      differing++;
  }
  expect(differing).toBeLessThanOrEqual(1);
});

test("with the height under its prior, it has LAMBDA's integers on 99.9% of the arcs whose best rate is in the interval", () => {
  const random = generator(2);
  let [compared, differing] = [0, 0];
  for (const _ of range(1200)) {
    const design = schedule(random, 16, true);
    const sigmaRad = 0.2 + 0.7 * random.uniform();
    const phasesRad = arc(random, design, sigmaRad, 0.8);
    const dates = range(design.dates);
    // The priors are two more observations. That of the rate is so wide that it only makes the problem regular.
    const variances = [
      ...dates.map(() => PARAMETERS.nominalNoiseRad2 / TAU ** 2),
      (10 * design.limit[1]) ** 2,
      (PARAMETERS.priorSigmaShare * design.limit[2]) ** 2,
    ];
    const exact = solveGeneral({
      y: [...dates.map((t) => phasesRad[t] / TAU), 0, 0],
      A: [...dates.map((t) => [1, design.rows[4 * t + 1] / TAU, design.rows[4 * t + 2] / TAU]), [0, 1, 0], [0, 0, 1]],
      B: variances.map((_, row) => dates.slice(1).map((t) => Number(t === row))),
      Qy: variances.map((variance, row) => variances.map((_, column) => (row === column ? variance : 0))),
    });
    if (Math.abs(exact.x[1]) > design.limit[1]) continue;
    compared++;
    const { terms } = solveRecord(design, phasesRad, known(sigmaRad));
    if (fromFirst(integersOf(design, phasesRad, terms)) !== fromFirst([0, ...exact.z])) differing++;
  }
  expect(compared).toBeGreaterThan(1000);
  expect(differing / compared).toBeLessThanOrEqual(0.001);
});

test("its posterior is within 0.02 of eq. 22, from sure arcs to doubtful ones", () => {
  const random = generator(3);
  const pairs = range(300).map((k) => {
    const design = schedule(random, k % 2 ? 12 : 24, false);
    const sigmaRad = 0.5 + 0.7 * random.uniform();
    const phasesRad = arc(random, design, sigmaRad, 1);
    const { terms, posterior } = solveRecord(design, phasesRad, known(sigmaRad));
    return [posterior, posteriorOf(design, phasesRad, sigmaRad, integersOf(design, phasesRad, terms), terms[0])];
  });
  expect(pairs.filter(([, exact]) => exact < 0.8).length).toBeGreaterThan(20);
  expect(Math.max(...pairs.map(([given, exact]) => Math.abs(given - exact)))).toBeLessThan(0.02);
});

test("a gap has no integer, and too many gaps leave no solution", () => {
  const random = generator(4);
  const design = schedule(random, 20, true);
  const terms = [1, 9, -30, 0];
  const seen = (count: number) =>
    Float64Array.from(range(20), (t) => ((7 * t) % 20 < count ? wrap(modelRad(design, t, terms)) : Number.NaN));
  const solution = solveRecord(design, seen(12), known(0.1));
  expect(solution.knownDates).toBe(12);
  expect(solution.terms[1]).toBeCloseTo(9, 0);
  expect(solveRecord(design, seen(7), known(0.1))).toBeUndefined();
});

test("amplitude dispersion sets the noise that is expected, and weighs more than no knowledge", () => {
  const [strong, weak, unknown] = [0.1, 0.5, Number.NaN].map((dispersion) => expectedNoise(PARAMETERS, dispersion));
  expect(strong.rad2).toBeLessThan(unknown.rad2);
  expect(weak.rad2).toBeGreaterThan(unknown.rad2);
  expect(strong.dates).toBeGreaterThan(unknown.dates);
});
