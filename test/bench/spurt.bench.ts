import { join } from "node:path";
import { projectToMetres } from "@arcwatch/core";
import { simulate, writeStack } from "@arcwatch/simulator";
import { openRealStack, readUnwrapped, stackFolderOf } from "../accuracy/real.js";
import { scorePoints, totalScore } from "../accuracy/score.js";
import type { Subject } from "../accuracy/solve.js";
import { arcwatch, scratchFolder } from "../support/product.js";
import { type Benchmark, namedStacks, type Row } from "./benchmark.js";
import { runEmcf } from "./peers/python.js";

const sizes = { points: 3000, dates: 100 };

async function compare(name: string, subject: Subject, stack: string, out: string): Promise<Row[]> {
  const acquisitions = [...subject.acquisitions()];
  const given = acquisitions.map(({ phaseRad }) => phaseRad);
  const { ids, lonDeg, latDeg } = subject.points;
  function differing(byDate: Float64Array[]): number {
    const series = ids.map((_, point) => ({ unwrappedRad: Float64Array.from(byDate, (date) => date[point]) }));
    return 100 * totalScore(scorePoints(subject.truth, given, series, () => 0)).wrongCells;
  }
  const startedAt = performance.now();
  await arcwatch(["run", stack, "--out", out, "--no-gis"]);
  const seconds = (performance.now() - startedAt) / 1000;
  const indexOf = new Map(ids.map((id, point) => [id, point]));
  const ours = readUnwrapped(
    join(out, "unwrapped.csv"),
    indexOf,
    acquisitions.map(({ timeMs }) => timeMs),
  );
  const peer = await runEmcf(projectToMetres(lonDeg, latDeg), given);
  const peerCells = differing(peer.unwrappedRad);
  return [
    { work: `${name}: arcwatch, files to files`, value: seconds, unit: "s" },
    { work: `${name}: spurt, the unwrapping alone`, value: peer.seconds, unit: "s" },
    { work: `${name}: speed against spurt`, value: peer.seconds / seconds, unit: "times", target: { least: 10 } },
    {
      work: `${name}: differing cells, beside spurt's`,
      value: differing(ours),
      unit: "%",
      target: { most: peerCells },
    },
  ];
}

export default {
  description:
    "arcwatch run beside spurt's EMCF on the same phases: of the named real stacks, or else of a simulated town",
  sizes,
  async run({ points, dates }) {
    const scratch = scratchFolder();
    try {
      const rows: Row[] = [];
      for (const folder of namedStacks())
        rows.push(...(await compare(folder, await openRealStack(folder), stackFolderOf(folder), scratch.path())));
      if (rows.length > 0) return rows;
      const [site, stack] = [simulate({ points, dates, realNoise: true }), scratch.path()];
      await writeStack(site, stack);
      return await compare("simulated", site, stack, scratch.path());
    } finally {
      scratch.remove();
    }
  },
} satisfies Benchmark<typeof sizes>;
