import { MS_PER_DAY, median } from "@arcwatch/core";

/** A longer gap is not bridged, unless the track's own repeat is of that order. */
const LONGEST_GAP_MS = 60 * MS_PER_DAY;
const LONGEST_GAP_REPEATS = 3;

/** Returns what carries a track's series over to other dates, linearly and never beyond its ends. NaN is a gap. */
export function interpolator(fromMs: readonly number[], toMs: readonly number[]): (mm: Float64Array) => Float64Array {
  const repeatMs = median(fromMs.slice(1).map((ms, t) => ms - fromMs[t]));
  const longestMs = Math.max(LONGEST_GAP_MS, LONGEST_GAP_REPEATS * repeatMs);
  return (seriesMm) => {
    const known = [...fromMs.keys()].filter((t) => !Number.isNaN(seriesMm[t]));
    let next = 0;
    return Float64Array.from(toMs, (ms) => {
      while (next < known.length && fromMs[known[next]] < ms) next++;
      const [before, after] = [known[next - 1], known[next]];
      if (fromMs[after] === ms) return seriesMm[after];
      const gapMs = fromMs[after] - fromMs[before];
      if (!(gapMs <= longestMs)) return Number.NaN;
      return seriesMm[before] + ((seriesMm[after] - seriesMm[before]) * (ms - fromMs[before])) / gapMs;
    });
  };
}
