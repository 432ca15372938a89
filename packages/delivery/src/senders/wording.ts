import { type Notice, TEST_KIND } from "../notice.js";

const TOPICS: Record<string, string> = {
  rate: "fast motion",
  change: "change in motion",
  confidence: "low confidence",
  stale: "no new results",
  [TEST_KIND]: "test message",
};

/** Without line breaks, control characters, or marks that reverse the text around them. */
export const oneLine = (text: string): string => text.replace(/[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]+/gu, " ");

/** An alert that was withdrawn or merged must not read as an all-clear: the ground may move as before. */
function statusOf({ state, severity, resolution = "cleared" }: Notice): string {
  if (state === "firing") return severity;
  return resolution === "cleared" ? state : resolution;
}

/** As in "[CRITICAL] North quay: fast motion (harbour)". */
export function headline(alert: Notice): string {
  const { subscription_name, kind, stack } = alert;
  const where = stack && ` (${stack})`;
  return oneLine(`[${statusOf(alert).toUpperCase()}] ${subscription_name}: ${TOPICS[kind] ?? kind}${where}`);
}

export const footnote = ({ id, state, date, since }: Notice): string =>
  oneLine(`Alert ${id}, raised ${since}${state === "resolved" ? `, ended ${date}` : ""}`);
