// What keeps a stack from being monitored as its subscribers expect, although the service answers.
import { formatDate, MS_PER_DAY, median } from "@arcwatch/core";
import type { DeliveryView } from "@arcwatch/delivery";
import { decodeRefusals, REFUSALS, warningsOf } from "@arcwatch/events";
import type { Head } from "@arcwatch/results";
import type { Problem } from "@arcwatch/web";
import type { AlertContext } from "./context.js";
import { LIMITS } from "./limits.js";
import { readLossAlerts } from "./records/losses.js";

/** Two missed passes, and the time that the next takes to be processed. */
const OLD_AFTER_INTERVALS = 3;
const MS_PER_HOUR = MS_PER_DAY / 24;
const RECENT_INTERVALS = 20;

function duration(ms: number): string {
  const units = { year: 365.25 * MS_PER_DAY, day: MS_PER_DAY, hour: MS_PER_HOUR, minute: MS_PER_HOUR / 60 };
  const [unit, unitMs] = Object.entries(units).find(([, each]) => ms >= 2 * each) ?? ["second", 1000];
  return `${Math.floor(ms / unitMs)} ${unit}s`;
}

function oldData({ summary: { timesMs }, backlog }: Head): string[] {
  const recent = timesMs.slice(-RECENT_INTERVALS - 1);
  const intervalMs = median(recent.slice(1).map((ms, i) => ms - recent[i]));
  const newestMs = timesMs[timesMs.length - 1];
  const ageMs = Date.now() - newestMs;
  if (!(ageMs > Math.max(MS_PER_HOUR, OLD_AFTER_INTERVALS * intervalMs))) return [];
  const cause = backlog > 0 ? "later ones are still being resolved" : `they used to come every ${duration(intervalMs)}`;
  return [`The newest acquisition, of ${formatDate(newestMs)}, is ${duration(ageMs)} old; ${cause}.`];
}

/** One for each receiver of each subscription. */
function undelivered(deliveries: readonly DeliveryView[]): Problem[] {
  const newest = new Map(deliveries.map((each) => [`${each.subscription} ${each.state} ${each.target}`, each]));
  return [...newest.values()].map(({ stack, subscription, state, type, target, last_error }) => {
    const fate = state === "failed" ? "has failed" : "is failing, and will be tried again";
    const message = `Delivery by ${type} to ${target} ${fate}: ${last_error}`;
    return { kind: "delivery", stack, message, subscription, given_up: state === "failed" };
  });
}

/** The gravest first. */
export async function problemsOf({ ledger, results, deliveries }: AlertContext, stack: string): Promise<Problem[]> {
  const head = await results.head(stack);
  const [refusals] = await ledger.read([REFUSALS, stack]);
  const inState = async (state: DeliveryView["state"]): Promise<DeliveryView[]> =>
    (await deliveries.list({ state, stacks: [stack], limit: LIMITS.pageItems })).items;
  const tried = [...(await inState("failed")), ...(await inState("pending"))].filter(({ last_error }) => last_error);
  const newestFaults = head?.faults?.filter(({ timeMs }) => timeMs === head.summary.timesMs.at(-1));
  const of = (kind: Problem["kind"], messages: string[]): Problem[] =>
    messages.map((message) => ({ kind, stack, message }));
  return [
    ...of("lost", [...new Set((await readLossAlerts(ledger, stack)).map(({ summary }) => summary))]),
    ...of("refused_file", refusals ? decodeRefusals(refusals.value).map((text) => `Refused: ${text}`) : []),
    ...undelivered(tried),
    ...of("old_data", head ? oldData(head) : []),
    ...of(
      "processor",
      warningsOf(newestFaults).map(({ message }) => message),
    ),
  ];
}
