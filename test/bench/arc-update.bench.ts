import { decodeArcReport, openArcTile } from "@arcwatch/tracking";
import { benchmarkArcs, errorRates } from "./arcs.js";
import { type Benchmark, note } from "./benchmark.js";
import { runPeriodogram } from "./peers/python.js";
import { fastestSeconds } from "./timing.js";

const sizes = { "tile-points": 500 };
const DATES = 120;

export default {
  description: "add the 120th acquisition to one tile's arcs, against re-solving them with DePSI's periodogram",
  sizes,
  async run({ "tile-points": points }) {
    const arcs = benchmarkArcs({ points, dates: DATES });
    const { settings, tile, epochs } = arcs;
    const count = tile.arcFrom.length;
    const history = async () => epochs.slice(0, -1);
    const tracked = openArcTile(settings, tile);
    const readings: Int16Array[] = [];
    let saved = tracked.save();
    for (const epoch of epochs) {
      saved = tracked.save();
      const latest = decodeArcReport(await tracked.add(epoch, history)).readings.map(({ cycles }) => cycles);
      readings.splice(epoch.index + 1 - latest.length, latest.length, ...latest);
    }
    const ours = errorRates(
      arcs,
      Array.from(tile.arcFrom, (_, arc) => readings.map((cycles) => cycles[arc])),
    );
    const seconds = await fastestSeconds(200, () => {
      const reopened = openArcTile(settings, tile, saved);
      return () => reopened.add(epochs[DATES - 1], history);
    });
    const withState = await fastestSeconds(100, () => async () => {
      const reopened = openArcTile(settings, tile, saved);
      await reopened.add(epochs[DATES - 1], history);
      return reopened.save();
    });
    note(`DePSI solves ${count} arcs`);
    const depsi = await runPeriodogram("depsi", arcs.problem);
    const theirs = errorRates(arcs, depsi.cycles);
    return [
      {
        work: `add the 120th acquisition, ${count} arcs, one core`,
        value: count / seconds / 1e6,
        unit: "million arcs/s",
        target: { least: 2 },
      },
      { work: "the same, with reading and writing the state", value: count / withState / 1e6, unit: "million arcs/s" },
      { work: "DePSI's periodogram on the same arcs", value: (1e3 * depsi.seconds) / count, unit: "ms an arc" },
      { work: "wrong cycles: arcwatch's arcs, as first reported", value: ours.cells, unit: "%" },
      { work: "wrong cycles: DePSI", value: theirs.cells, unit: "%" },
      { work: "arcs with over a tenth wrong: arcwatch", value: ours.arcs, unit: "%" },
      { work: "arcs with over a tenth wrong: DePSI", value: theirs.arcs, unit: "%" },
    ];
  },
} satisfies Benchmark<typeof sizes>;
