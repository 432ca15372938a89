import { acquisitionSeconds } from "@arcwatch/events";
import type { Metrics } from "@arcwatch/runtime";

export interface IngestMetrics {
  ingested(): void;
  refused(): void;
  read(seconds: number): void;
  /** Ends the series by which Prometheus knows that the stack is watched. */
  close(): void;
}

export function countRefusal(metrics: Metrics, stack: string, amount = 1): void {
  metrics
    .counter("arcwatch_acquisitions_refused_total", "Files refused while watching", ["stack"])
    .inc({ stack }, amount);
}

export function ingestMetrics(metrics: Metrics, stack: string, newestMs: () => number | undefined): IngestMetrics {
  const labels = { stack };
  const ingested = metrics.counter("arcwatch_acquisitions_ingested_total", "Acquisitions published", ["stack"]);
  const seconds = acquisitionSeconds(metrics);
  const age = metrics.gauge("arcwatch_newest_acquisition_age_seconds", "Age of the newest acquisition ingested", [
    "stack",
  ]);
  ingested.inc(labels, 0);
  countRefusal(metrics, stack, 0);
  const stopRefreshing = metrics.onScrape(() => {
    const timeMs = newestMs();
    if (timeMs !== undefined) age.set(labels, (Date.now() - timeMs) / 1000);
  });
  return {
    ingested: () => ingested.inc(labels),
    refused: () => countRefusal(metrics, stack),
    read: (value) => seconds.observe({ stage: "ingest" }, value),
    close() {
      stopRefreshing();
      for (const metric of [ingested, age]) metric.remove(labels);
    },
  };
}
