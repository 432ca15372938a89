import { MS_PER_DAY } from "@arcwatch/core";

/** The last millisecond of a UTC day, given as YYYY-MM-DD or YYYYMMDD. NaN where there is no such day. */
export function dayEndMs(text: string): number {
  const day = text.replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3");
  const timeMs = /^\d{4}-\d\d-\d\d$/.test(day) ? Date.parse(day) : Number.NaN;
  return !Number.isNaN(timeMs) && new Date(timeMs).toISOString().startsWith(day) ? timeMs + MS_PER_DAY - 1 : Number.NaN;
}
