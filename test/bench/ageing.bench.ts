import { startAlertService } from "@arcwatch/alert";
import { median } from "@arcwatch/core";
import { STAGES } from "@arcwatch/events";
import { openStack } from "@arcwatch/formats";
import { Ingest } from "@arcwatch/ingest";
import { arcsStage, networkStage, regionStage, tiesStage } from "@arcwatch/resolver";
import { openEmbedded, runStage, waitUntilDrained } from "@arcwatch/runtime";
import { writeEpoch, writeStack } from "@arcwatch/simulator";
import { scratchFolder } from "../support/product.js";
import { type Benchmark, note } from "./benchmark.js";
import { benchmarkSite } from "./site.js";

const sizes = { points: 20_000, dates: 400 };
/** Each figure is the median of so many acquisitions, up to the one named. */
const SAMPLES = 15;

function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

export default {
  description: "processor time of one acquisition, from its file until all is saved, late in a record against early",
  sizes,
  async run({ points, dates }) {
    const site = await benchmarkSite(points, dates);
    const scratch = scratchFolder();
    const stack = scratch.path();
    await writeStack(site, stack, 0);
    const runtime = await openEmbedded(scratch.path(), { service: "bench", logLevel: "error" });
    const stop = new AbortController();
    const { signal } = stop;
    const alerts = await startAlertService(runtime, { watching: false });
    const stages = [
      runStage(runtime, arcsStage(runtime.metrics), signal),
      runStage(runtime, networkStage(runtime.metrics), signal),
      runStage(runtime, regionStage(runtime.metrics), signal),
      runStage(runtime, tiesStage(runtime.metrics), signal),
    ];
    const ingest = await Ingest.open(runtime, await openStack(stack), {
      observer: { warning: note, refusal: note },
      signal,
    });

    let written = 0;
    async function secondsUpTo(count: number): Promise<number> {
      while (written < count) await writeEpoch(site, stack, written++);
      const before = cpuSeconds();
      await ingest.publish(await ingest.checkFolder());
      await waitUntilDrained(runtime, STAGES);
      return cpuSeconds() - before;
    }
    async function secondsOf(count: number): Promise<number> {
      await secondsUpTo(count - SAMPLES);
      const samples: number[] = [];
      while (written < count) samples.push(await secondsUpTo(written + 1));
      return median(samples);
    }
    try {
      const quarter = Math.floor(dates / 4);
      const [early, late] = [await secondsOf(quarter), await secondsOf(dates)];
      return [
        { work: `${points.toLocaleString("en")} points: acquisition ${quarter}`, value: early, unit: "s" },
        {
          work: `acquisition ${dates} against acquisition ${quarter}`,
          value: late / early,
          unit: "times",
          target: { most: 1.2 },
        },
      ];
    } finally {
      stop.abort();
      await Promise.all([...stages, alerts.stop()]);
      await runtime.close();
      scratch.remove();
    }
  },
} satisfies Benchmark<typeof sizes>;
