import { formatDate } from "@arcwatch/core";
import type { Head } from "@arcwatch/results";
import type { Logger } from "@arcwatch/runtime";

/** Logs an acquisition, and what has gone wrong since the one before it. */
export function logAcquisition(
  log: Logger,
  { revision, backlog, settings, summary, faults = [] }: Head,
  before?: Head,
): void {
  const { timesMs, pointCount, trustedCount, badAcquisitions, reference } = summary;
  const stack = settings.id;
  const date = formatDate(timesMs[timesMs.length - 1]);
  log.info({ stack, date, revision, backlog, points: pointCount, trusted: trustedCount }, "resolved an acquisition");
  const known = new Set(before?.summary.badAcquisitions);
  // Ingest has warned of these, and named the cause.
  const explained = new Set(faults.map(({ timeMs }) => timeMs));
  for (const index of badAcquisitions.filter((each) => !known.has(each) && !explained.has(timesMs[each]))) {
    log.warn(
      { stack, date: formatDate(timesMs[index]) },
      "an acquisition is far noisier than the rest, and is weighted down",
    );
  }
  if (reference.kind === "bridged" && before?.summary.reference.kind !== "bridged") {
    log.warn(
      { stack, date, reference: reference.id },
      "the reference has lost coherence, and its neighbours stand in for it",
    );
  }
}
