import {
  joinTiles,
  MS_PER_YEAR,
  median,
  nearestCycle,
  radPerMm,
  type StackSettings,
  type TileEpoch,
  type TileLayout,
} from "@arcwatch/core";
import { buildLayout, cutEpoch } from "@arcwatch/network";
import { type SimulationOptions, simulate } from "@arcwatch/simulator";
import { arcPhaseRad, heightRadPerM2 } from "@arcwatch/tracking";

/** The first tile of a simulated site. Lists of lists go by arc, then by date. */
export interface BenchmarkArcs {
  settings: StackSettings;
  tile: TileLayout;
  epochs: TileEpoch[];
  trueCycles: number[][];
  /** What the peers are given. */
  problem: { wavelengthM: number; years: number[]; metresPerHeight: number[]; phasesRad: number[][] };
}

/** Steady arcs with heights, which is the model of the periodograms, and noise enough that all methods make errors. */
export function benchmarkArcs(options: SimulationOptions): BenchmarkArcs {
  const simulation = simulate({
    baselines: true,
    events: [],
    noiseRad: [0.2, 0.8],
    rateScatterMmPerYear: 5,
    ...options,
  });
  const { settings, timesMs, truth } = simulation;
  const tiles = buildLayout(simulation.points);
  const [tile] = tiles;
  const { arcFrom, arcTo, fileRow } = joinTiles(tiles);
  const epochs = timesMs.map((_, t) => cutEpoch(settings, tiles, simulation.acquisition(t), t)[0]);
  const phasesRad = Array.from(tile.arcFrom, (from, arc) =>
    epochs.map(({ phase }) => arcPhaseRad(phase, from, tile.arcTo[arc])),
  );
  const unwrappedRad = timesMs.map((_, t) => truth.unwrappedRad(t));
  const trueCycles = phasesRad.map((series, arc) =>
    unwrappedRad.map((rad, t) => nearestCycle(rad[fileRow[arcTo[arc]]] - rad[fileRow[arcFrom[arc]]] - series[t])),
  );
  const years = timesMs.map((timeMs) => (timeMs - timesMs[0]) / MS_PER_YEAR);
  const metresPerHeight = epochs.map(({ bperpM }) => (bperpM * heightRadPerM2(settings)) / radPerMm(settings) / 1000);
  return {
    settings,
    tile,
    epochs,
    trueCycles,
    problem: { wavelengthM: settings.wavelengthM, years, metresPerHeight, phasesRad },
  };
}

/** Per cent of the cycles that are wrong, apart from one constant an arc, and of the arcs with over a tenth, or any, wrong. */
export function errorRates(
  { trueCycles }: BenchmarkArcs,
  cycles: number[][],
): { cells: number; arcs: number; imperfect: number } {
  const shares = trueCycles.map((truth, arc) => {
    const errors = truth.map((cycle, t) => cycles[arc][t] - cycle);
    const constant = median(errors);
    return errors.filter((error) => error !== constant).length / errors.length;
  });
  return {
    cells: (100 * shares.reduce((sum, share) => sum + share)) / shares.length,
    imperfect: (100 * shares.filter((share) => share > 0).length) / shares.length,
    arcs: (100 * shares.filter((share) => share > 0.1).length) / shares.length,
  };
}
