import { FAULT_KINDS } from "@arcwatch/events";
import { isOutdated, Results } from "@arcwatch/results";
import type { Metrics, Runtime } from "@arcwatch/runtime";
import { decodeArcReport, STRENGTH_PER_NAT } from "@arcwatch/tracking";

/** Recording a value costs about as much as resolving an arc, so the histogram takes a sample. */
const SAMPLE_EVERY = 61;

/** Returns the function that counts the arcs of a report. */
export function arcMetrics(metrics: Metrics): (report: Uint8Array) => void {
  const resolved = metrics.counter("arcwatch_arcs_resolved_total", "Arcs updated with an acquisition");
  const posterior = metrics.histogram(
    "arcwatch_arc_posterior",
    `Posterior probability of one in ${SAMPLE_EVERY} of the arcs resolved`,
    [0.5, 0.9, 0.99, 0.999],
  );
  resolved.inc({}, 0);
  return (report) => {
    const { index, readings, strengths } = decodeArcReport(report);
    if (readings.length === 0) return;
    resolved.inc({}, strengths.length);
    for (let arc = index % SAMPLE_EVERY; arc < strengths.length; arc += SAMPLE_EVERY) {
      posterior.observe({}, 1 - Math.exp(-(strengths[arc] + 0.5) / STRENGTH_PER_NAT));
    }
  };
}

/** Gauges of every stack, read from the store at each scrape. Call it in one thread of a process. */
export function watchStacks({ metrics, store }: Runtime): void {
  const results = new Results(store);
  const by = ["stack"];
  const age = metrics.gauge("arcwatch_newest_resolved_age_seconds", "Age of the newest acquisition resolved", by);
  const count = metrics.gauge("arcwatch_acquisitions", "Acquisitions in the results", by);
  const backlog = metrics.gauge(
    "arcwatch_backlog_acquisitions",
    "Acquisitions of a backfill or replay still to come",
    by,
  );
  const bad = metrics.gauge("arcwatch_bad_acquisitions", "Acquisitions that were weighted down", by);
  const faulty = metrics.gauge("arcwatch_processor_faults", "Acquisitions in which a processor's fault was found", [
    "stack",
    "kind",
  ]);
  const lost = metrics.gauge("arcwatch_reference_lost", "1 while neighbours stand in for the named reference", by);
  metrics.onScrape(async () => {
    const heads = await Promise.all((await results.stacks()).map((stack) => results.head(stack)));
    for (const gauge of [age, count, backlog, bad, faulty, lost]) gauge.reset();
    for (const head of heads.filter((each) => each !== undefined)) {
      const { settings, summary } = head;
      const labels = { stack: settings.id };
      age.set(labels, (Date.now() - summary.timesMs[summary.timesMs.length - 1]) / 1000);
      count.set(labels, summary.timesMs.length);
      backlog.set(labels, head.backlog + (isOutdated(head) ? summary.timesMs.length : 0));
      bad.set(labels, summary.badAcquisitions.length);
      for (const kind of FAULT_KINDS)
        faulty.set({ ...labels, kind }, head.faults?.filter((fault) => fault.kind === kind).length ?? 0);
      lost.set(labels, Number(summary.reference.kind === "bridged"));
    }
  });
}
