import { writeStack } from "@arcwatch/simulator";
import { scratchFolder } from "../support/product.js";
import type { Benchmark } from "./benchmark.js";
import { withDeployment } from "./deployment.js";
import { benchmarkSite } from "./site.js";

const sizes = { points: 180_000, dates: 36 };

export default {
  description: "one stack's backfill on Kafka and Redis, by two resolvers of one thread against one",
  sizes,
  async run({ points, dates }) {
    const scratch = scratchFolder();
    const stack = scratch.path();
    try {
      const site = await benchmarkSite(points, dates);
      await writeStack(site, stack);
      const backfill = (resolvers: number): Promise<{ seconds: number; arcs: number }> =>
        withDeployment(async (deployment) => {
          const startedMs = Date.now();
          deployment.start("alert", "--port", "0");
          for (let i = 0; i < resolvers; i++) deployment.start("resolver", "--threads", "1");
          deployment.start("ingest", stack, "--watch");
          await deployment.settled(site.settings.id, dates);
          const seconds = (Date.now() - startedMs) / 1000;
          const geometry = await deployment.results.read(site.settings.id, (results) => results.geometry());
          return { seconds, arcs: geometry?.arcFrom.length ?? 0 };
        });
      const [one, two] = [await backfill(1), await backfill(2)];
      const work = `${points.toLocaleString("en")} points and ${dates} dates`;
      return [
        { work: `${work}: one resolver`, value: one.seconds, unit: "s" },
        { work: "two resolvers against one", value: one.seconds / two.seconds, unit: "times", target: { least: 1.5 } },
        { work: "two resolvers, from files to alerts", value: (two.arcs * dates) / two.seconds, unit: "arc updates/s" },
      ];
    } finally {
      scratch.remove();
    }
  },
} satisfies Benchmark<typeof sizes>;
