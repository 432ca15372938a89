import { nearestCycle, radPerMm } from "@arcwatch/core";
import { centreOf, designOf, expectedNoise, modelRad, PARAMETERS, solveRecord } from "@arcwatch/tracking";
import { benchmarkArcs, errorRates } from "./arcs.js";
import type { Benchmark } from "./benchmark.js";
import { runPeriodogram } from "./peers/python.js";
import { fastestSeconds } from "./timing.js";

const sizes = { "tile-points": 1000 };
/** DePSI's default steps. */
const [RATE_STEP_MM_PER_YEAR, HEIGHT_STEP_M] = [2, 3];

export default {
  description:
    "start arcs (rate and height, 30 dates), against a NumPy matrix-product periodogram over the same bounds",
  sizes,
  async run({ "tile-points": points }) {
    const arcs = benchmarkArcs({ points, dates: 30 });
    const { settings, epochs, problem } = arcs;
    const design = designOf(settings, PARAMETERS, centreOf(epochs), epochs);
    const noise = expectedNoise(PARAMETERS, Number.NaN, Number.NaN);
    const series = problem.phasesRad.map((phasesRad) => Float64Array.from(phasesRad));
    const solve = (phasesRad: Float64Array): number[] => solveRecord(design, phasesRad, noise)?.terms ?? [];
    const cycles = series.map((phasesRad) => {
      const terms = solve(phasesRad);
      return Array.from(phasesRad, (rad, t) => nearestCycle(modelRad(design, t, terms) - rad));
    });
    const ours = errorRates(arcs, cycles);
    const seconds = await fastestSeconds(30, () => () => series.forEach(solve));
    const numpy = async (coarseness: number) => {
      const answer = await runPeriodogram("numpy", {
        ...problem,
        rateAxisMmPerYear: [design.limit[1] / radPerMm(settings), coarseness * RATE_STEP_MM_PER_YEAR],
        heightAxisM: [design.limit[2], coarseness * HEIGHT_STEP_M],
      });
      return { seconds: answer.seconds, ...errorRates(arcs, answer.cycles) };
    };
    const [fine, coarse] = [await numpy(1), await numpy(4)];
    const each = (total: number): number => (1e6 * total) / series.length;
    return [
      { work: `start an arc, ${series.length} arcs, one core`, value: each(seconds), unit: "µs" },
      { work: "NumPy periodogram at DePSI's steps (2 mm/yr, 3 m)", value: each(fine.seconds), unit: "µs" },
      { work: "speed against NumPy", value: fine.seconds / seconds, unit: "times", target: { least: 10 } },
      { work: "wrong cycles, beside NumPy's", value: ours.cells, unit: "%", target: { most: fine.cells } },
      {
        work: "arcs with over a tenth wrong, beside NumPy's",
        value: ours.arcs,
        unit: "%",
        target: { most: fine.arcs },
      },
      {
        work: "arcs with any cycle wrong, beside NumPy's",
        value: ours.imperfect,
        unit: "%",
        target: { most: fine.imperfect },
      },
      { work: "NumPy with steps four times as long", value: each(coarse.seconds), unit: "µs" },
      { work: "its wrong cycles", value: coarse.cells, unit: "%" },
    ];
  },
} satisfies Benchmark<typeof sizes>;
