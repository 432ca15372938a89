// The only module that knows prom-client.
import { AggregatorRegistry, Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from "prom-client";
import { within } from "./wait.js";

/** A scrape must answer when a server does not: that is when it is needed most. */
const REFRESH_MS = 5000;

export type Labels = Record<string, string>;

export interface CounterMetric {
  inc(labels: Labels, amount?: number): void;
  remove(labels: Labels): void;
}
export interface GaugeMetric {
  set(labels: Labels, value: number): void;
  remove(labels: Labels): void;
  /** Forgets every series. */
  reset(): void;
}
export interface HistogramMetric {
  observe(labels: Labels, value: number): void;
}

/** One thread's metrics in a form that `postMessage` can carry. */
export type MetricsSnapshot = object[];

/** Names are given in full ("arcwatch_…"). Asking for a name twice gives the same metric. */
export class Metrics {
  readonly #registry = new Registry();
  readonly #refreshers = new Set<() => void | Promise<void>>();
  readonly #threads = new Map<string, MetricsSnapshot>();
  readonly contentType: string = this.#registry.contentType;

  counter(name: string, help: string, labelNames: string[] = []): CounterMetric {
    return this.#once(name, () => new Counter({ name, help, labelNames, registers: [this.#registry] }));
  }

  gauge(name: string, help: string, labelNames: string[] = []): GaugeMetric {
    return this.#once(name, () => new Gauge({ name, help, labelNames, registers: [this.#registry] }));
  }

  histogram(name: string, help: string, buckets: number[], labelNames: string[] = []): HistogramMetric {
    return this.#once(name, () => new Histogram({ name, help, buckets, labelNames, registers: [this.#registry] }));
  }

  /**
   * Runs before each scrape, to set gauges, until the function that it returns is called. When it fails or hangs, the
   * scrape goes on with the values as they were.
   */
  onScrape(refresh: () => void | Promise<void>): () => void {
    this.#refreshers.add(refresh);
    return () => void this.#refreshers.delete(refresh);
  }

  /** Adds the process's memory, CPU and event-loop metrics. */
  watchProcess(): void {
    collectDefaultMetrics({ register: this.#registry });
  }

  /** For a worker thread to post now and then to the thread that serves /metrics, which passes it to `include`. */
  async snapshot(): Promise<MetricsSnapshot> {
    await within(REFRESH_MS, Promise.allSettled([...this.#refreshers].map(async (refresh) => refresh())));
    return this.#registry.getMetricsAsJSON();
  }

  /** Keeps a thread's latest snapshot. Series with equal labels are summed over threads. */
  include(thread: string, snapshot: MetricsSnapshot): void {
    this.#threads.set(thread, snapshot);
  }

  /** Prometheus's text format. */
  async text(): Promise<string> {
    return AggregatorRegistry.aggregate([await this.snapshot(), ...this.#threads.values()]).metrics();
  }

  #once<Metric>(name: string, create: () => Metric): Metric {
    return (this.#registry.getSingleMetric(name) as Metric | undefined) ?? create();
  }
}
