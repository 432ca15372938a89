import { MS_PER_YEAR, median } from "@arcwatch/core";
import { FEWEST_KNOWN_DATES, type Tracker, WINDOW_DATES } from "@arcwatch/tracking";
import type { SiteContext } from "../site-context.js";
import type { Neighbourhood } from "./neighbourhood.js";

/**
 * Keeps for each arc the largest jump that its ends have made against each other. Phase shows a jump only modulo one
 * cycle, so one near half a cycle may have gone either way, and all the ground beyond it with it.
 */
export class Jumps {
  constructor(
    private readonly site: SiteContext,
    private readonly tracker: Tracker,
    private readonly neighbourhood: Neighbourhood,
  ) {}

  /** `surpriseRad` is by how much the date has moved each point's filter beyond its prediction. */
  update(index: number, surpriseRad: Float64Array): void {
    const { site, neighbourhood } = this;
    const { jumpRad } = site.state.columns;
    const { jumpMemory } = site.parameters;
    // A filter takes a jump over a few dates.
    for (let point = 0; point < site.points; point++)
      jumpRad[point] = jumpMemory * jumpRad[point] + (surpriseRad[point] || 0);
    // Between clusters that lie far apart, the two neighbourhoods speak, and not the two points at their edges.
    this.raise((from, to, lengthM) =>
      Math.abs(
        site.isLong(from, to, lengthM)
          ? neighbourhood.mean(to, jumpRad) - neighbourhood.mean(from, jumpRad)
          : jumpRad[to] - jumpRad[from],
      ),
    );
    this.checkLongIntervals(index);
  }

  private raise(sizeRad: (from: number, to: number, lengthM: number) => number): void {
    const { arcFrom, arcTo, arcLengthM } = this.site.geometry;
    const { arcJumpRad, arcScatter } = this.site.state.columns;
    const { first } = this.neighbourhood.standIns;
    for (let arc = 0; arc < arcFrom.length && first[0] >= 0; arc++) {
      const size =
        sizeRad(first[arcFrom[arc]], first[arcTo[arc]], arcLengthM[arc]) -
        this.site.parameters.jumpScatters * Math.sqrt(arcScatter[arc]);
      if (size > arcJumpRad[arc]) arcJumpRad[arc] = size;
    }
  }

  /** A rate that differs after a long interval changed at some unknown time within it, which leaves a jump unseen. */
  private checkLongIntervals(index: number): void {
    const { site } = this;
    const { timesMs, badAcquisitions } = site.state.record;
    const { longIntervalRepeats, rateChangeSigmas } = site.parameters;
    const usable = [...timesMs.keys()].slice(0, index + 1).filter((t) => !badAcquisitions.includes(t));
    if (usable.at(-1) !== index) return;
    const repeatMs = median(usable.slice(1).map((t, k) => timesMs[t] - timesMs[usable[k]]));
    for (let since = FEWEST_KNOWN_DATES; since <= WINDOW_DATES; since += FEWEST_KNOWN_DATES) {
      const after = usable.length - since;
      const intervalMs = timesMs[usable[after]] - timesMs[usable[after - 1]];
      if (!(intervalMs > longIntervalRepeats * repeatMs)) continue;
      const before = this.rates(usable.slice(Math.max(0, after - WINDOW_DATES), after));
      const now = this.rates(usable.slice(after));
      this.raise((from, to) => {
        const change = now.radPerYear[to] - now.radPerYear[from] - before.radPerYear[to] + before.radPerYear[from];
        const sigma = Math.sqrt(now.variance[to] + now.variance[from] + before.variance[to] + before.variance[from]);
        return ((Math.abs(change) - rateChangeSigmas * sigma) * intervalMs) / MS_PER_YEAR;
      });
    }
  }

  /** Each point's least-squares rate over some dates, with its variance; NaN for one that was not coherent on all. */
  private rates(dates: readonly number[]): { radPerYear: Float64Array; variance: Float64Array } {
    const { site, tracker } = this;
    const { history } = site;
    const { timesMs } = site.state.record;
    const middleMs = dates.reduce((sum, t) => sum + timesMs[t], 0) / dates.length;
    const years = dates.map((t) => (timesMs[t] - middleMs) / MS_PER_YEAR);
    const squares = years.reduce((sum, value) => sum + value * value, 0);
    const radPerYear = new Float64Array(site.points);
    dates.forEach((t, k) => {
      site.eachTile(t, (first, end, regressors) => {
        for (let point = first; point < end; point++) {
          const motionRad = history.isCoherent(point, t)
            ? history.rad(point, t) - tracker.staticRad(point, regressors)
            : Number.NaN;
          radPerYear[point] += (years[k] / squares) * motionRad;
        }
      });
    });
    return { radPerYear, variance: radPerYear.map((_, point) => tracker.noiseRad2(point) / squares) };
  }
}
