import { writeStack } from "@arcwatch/simulator";
import { scratchFolder } from "../support/product.js";
import { type Benchmark, note } from "./benchmark.js";
import { withDeployment } from "./deployment.js";
import { benchmarkSite } from "./site.js";

/** Eleven dates give a start and an update. The cache is the default of a container with 2 GB. */
const sizes = { points: 4_000_000, dates: 11, "cache-mb": 256 };

export default {
  description: "peak memory of each process on Kafka and Redis, from a stack's files to its export",
  sizes,
  async run({ points, dates, "cache-mb": cacheMb }) {
    const scratch = scratchFolder();
    const stack = scratch.path();
    try {
      const site = await benchmarkSite(points, dates);
      await writeStack(site, stack);
      const env = { ARCWATCH_CACHE_MB: String(cacheMb) };
      const peaks = await withDeployment(async (deployment) => {
        const startedMs = Date.now();
        deployment.start("alert", "--port", "0");
        deployment.start("resolver", "--threads", "2");
        deployment.start("ingest", stack, "--watch");
        await deployment.settled(site.settings.id, dates);
        note(`the backfill took ${(Date.now() - startedMs) / 1000} s`);
        const ofServices = deployment.peakBytes().set("Redis", await deployment.redisBytes("used_memory_peak"));
        await deployment.stopServices();
        return ofServices.set("export", await deployment.complete("export", site.settings.id, "--out", scratch.path()));
      }, env);
      return [...peaks].map(([name, bytes]) => ({
        work: `${points.toLocaleString("en")} points: peak memory of ${name}`,
        value: bytes / 1e9,
        unit: "GB",
        target: name === "Redis" ? undefined : { most: 2 },
      }));
    } finally {
      scratch.remove();
    }
  },
} satisfies Benchmark<typeof sizes>;
