import { writeStack } from "@arcwatch/simulator";
import { arcwatch, scratchFolder } from "../support/product.js";
import type { Benchmark } from "./benchmark.js";
import { benchmarkSite } from "./site.js";

const sizes = { points: 100_000, dates: 100 };

export default {
  description: "arcwatch run, embedded, from a stack's files to every result file",
  sizes,
  async run({ points, dates }) {
    const scratch = scratchFolder();
    try {
      const stack = scratch.path();
      await writeStack(await benchmarkSite(points, dates), stack);
      const startedAt = performance.now();
      await arcwatch(["run", stack, "--out", scratch.path()]);
      const value = (performance.now() - startedAt) / 1000;
      const target = points === sizes.points && dates === sizes.dates ? { most: 90 } : undefined;
      return [
        { work: `${points.toLocaleString("en")} points and ${dates} dates, files to files`, value, unit: "s", target },
      ];
    } finally {
      scratch.remove();
    }
  },
} satisfies Benchmark<typeof sizes>;
