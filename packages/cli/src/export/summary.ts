import { countAlerts, listAlerts } from "@arcwatch/alert";
import { formatDate, type SiteSummary } from "@arcwatch/core";
import { type Fault, warningsOf } from "@arcwatch/events";
import { Results } from "@arcwatch/results";
import type { Runtime } from "@arcwatch/runtime";
import { labelledLines } from "../printable.js";
import type { Written } from "./write-results.js";

const MOST_ALERTS = 5;
const MOST_DATES = 5;

export type SummaryLine = readonly [label: string, text: string];

export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

function describeTrust({ trustedCount, pointCount }: SiteSummary, isTooShort: boolean): string {
  if (isTooShort) return "none yet: the record is too short to resolve";
  // Rounded down, so that 100% means all.
  return `${counted(trustedCount, "point")} (${(Math.floor((1000 * trustedCount) / pointCount) / 10).toFixed(1)}%)`;
}

function describeReference({ kind, id, lostAtMs }: SiteSummary["reference"]): string {
  if (kind === "median") return "the median of the trusted points";
  if (kind === "point") return `point ${id}`;
  return `point ${id} has lost coherence${lostAtMs ? ` since ${formatDate(lostAtMs)}` : ""}; its neighbours stand in for it`;
}

function describeBad({ badAcquisitions, timesMs }: SiteSummary, faults: readonly Fault[]): SummaryLine[] {
  const empty = new Set(faults.filter(({ kind }) => kind === "zero-file").map(({ timeMs }) => timeMs));
  const noisy = badAcquisitions.map((index) => timesMs[index]).filter((timeMs) => !empty.has(timeMs));
  if (noisy.length === 0) return [];
  const list = `${noisy.length > MOST_DATES ? "…, " : ""}${noisy.slice(-MOST_DATES).map(formatDate).join(", ")}`;
  return [["noisy", `${counted(noisy.length, "bad acquisition")}, weighted down: ${list}`]];
}

async function describeAlerts(runtime: Runtime, stack: string): Promise<SummaryLine[]> {
  const { firing, resolved } = await countAlerts(runtime.store, stack);
  const { items } = await listAlerts(runtime, { stack, state: "firing", limit: MOST_ALERTS });
  const more = firing > items.length ? [`and ${firing - items.length} more`] : [];
  const lines = [...items.map(({ summary }) => summary), ...more].map((text): SummaryLine => ["", `- ${text}`]);
  return [["alerts", `${firing} firing, ${resolved} resolved`], ...lines];
}

/** A few lines for a person, with `more` at their end. */
export async function summarise(
  runtime: Runtime,
  { settings, summary, isTooShort }: Written,
  more: readonly SummaryLine[],
): Promise<string> {
  const { timesMs, pointCount } = summary;
  const faults = (await new Results(runtime.store).head(settings.id))?.faults ?? [];
  const span = `${formatDate(timesMs[0])} to ${formatDate(timesMs[timesMs.length - 1])}`;
  const lines: SummaryLine[] = [
    ["trusted", describeTrust(summary, isTooShort)],
    ["reference", describeReference(summary.reference)],
    ...describeBad(summary, faults),
    ...warningsOf(faults).map(({ message }): SummaryLine => ["warning", message]),
    ...(await describeAlerts(runtime, settings.id)),
    ...more,
  ];
  const title = `${settings.id}: ${counted(pointCount, "point")}, ${counted(timesMs.length, "acquisition")}, ${span}`;
  return labelledLines(title, lines);
}
