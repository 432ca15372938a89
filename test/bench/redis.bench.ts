import { writeEpoch, writeStack } from "@arcwatch/simulator";
import { scratchFolder } from "../support/product.js";
import type { Benchmark } from "./benchmark.js";
import { withDeployment } from "./deployment.js";
import { benchmarkSite } from "./site.js";

const sizes = { points: 100_000, dates: 60 };

export default {
  description:
    "all that Redis holds for a stack, at half its dates and at all: what grows with dates, and the rest by arc",
  sizes,
  async run({ points, dates }) {
    const site = await benchmarkSite(points, dates);
    const { id } = site.settings;
    const half = Math.floor(dates / 2);
    const scratch = scratchFolder();
    const stack = scratch.path();
    try {
      return await withDeployment(async (deployment) => {
        async function bytesAt(count: number): Promise<number> {
          deployment.start("alert", "--port", "0");
          deployment.start("resolver");
          deployment.start("ingest", stack, "--watch");
          await deployment.settled(id, count);
          // Their connections' buffers are no part of the state.
          await deployment.stopServices();
          return deployment.redisBytes("used_memory");
        }
        const emptyBytes = await deployment.redisBytes("used_memory");
        await writeStack(site, stack, half);
        const halfBytes = await bytesAt(half);
        for (let index = half; index < dates; index++) await writeEpoch(site, stack, index);
        const allBytes = await bytesAt(dates);
        const arcs = await deployment.results.read(id, async (results) => (await results.geometry()).arcFrom.length);
        const byCell = (allBytes - halfBytes) / (points * (dates - half));
        const byArc = (allBytes - emptyBytes - byCell * points * dates) / Number(arcs);
        return [
          { work: "Redis, for a point and date", value: byCell, unit: "bytes", target: { most: 8 } },
          { work: "Redis, all the rest, for an arc", value: byArc, unit: "bytes", target: { most: 256 } },
          { work: "arcs for a point", value: Number(arcs) / points, unit: "arcs" },
        ];
      });
    } finally {
      scratch.remove();
    }
  },
} satisfies Benchmark<typeof sizes>;
