import { type Parameters, WINDOW_DATES } from "@arcwatch/tracking";
import type { History } from "../history/history.js";

/**
 * Marks a date with a filter's odds of coherence. A filter needs some dates to see that a point has faded or is back,
 * so when the mark changes sides, the dates before it follow as far as the likeliest path of that chain does.
 * Returns whether any of them changed.
 */
export function markCoherence(
  history: History,
  parameters: Parameters,
  point: number,
  index: number,
  lost: number,
): boolean {
  const nats = Math.log((1 - lost) / lost);
  history.mark(point, index, nats);
  const side = nats > 0 ? 1 : -1;
  const switchNats = -Math.log(nats > 0 ? parameters.returnChance : parameters.lossChance);
  let isChanged = false;
  for (let past = index - 1; past >= 0 && past > index - WINDOW_DATES; past--) {
    const pastNats = history.nats(point, past);
    if (Number.isNaN(pastNats)) continue;
    if (pastNats > 0 === nats > 0 || -side * pastNats > switchNats) break;
    history.mark(point, past, side * switchNats);
    isChanged = true;
  }
  return isChanged;
}
