import { FEWEST_KNOWN_DATES, STRENGTH_PER_NAT, type Tracker, WINDOW_DATES } from "@arcwatch/tracking";
import type { SiteContext } from "../site-context.js";
import type { PointLife } from "./point-life.js";

/** Arcs are queued by their strength in whole nats. */
const LEVELS = 256 / STRENGTH_PER_NAT;

/** `via` is the nearest awake point on the way here, or −1. `isFollowing`: that one has only just woken. */
type Visit = (point: number, via: number, isFollowing: boolean) => void;

/** Visits each point that is not awake, outward from those that are, along the strongest arcs first (Prim). */
function grow(site: SiteContext, life: PointLife, strengths: Uint8Array, visit: Visit): void {
  const { first, other, end } = site.graph;
  const wasAwake = new Uint8Array(site.points);
  for (let point = 0; point < site.points; point++) wasAwake[point] = Number(life.isAwake(point));
  const reached = wasAwake.slice();
  const queues = Array.from({ length: LEVELS }, () => ({ head: 0, entries: [] as number[] }));
  const offer = (k: number, point: number, via: number): void =>
    void queues[Math.floor(strengths[end[k] >> 1] / STRENGTH_PER_NAT)].entries.push(point, via);
  const take = (point: number, via: number): void => {
    reached[point] = 1;
    visit(point, via, via >= 0 && !wasAwake[via]);
    const onward = life.isAwake(point) ? point : via;
    for (let k = first[point]; k < first[point + 1]; k++) if (!reached[other[k]]) offer(k, other[k], onward);
  };
  for (let point = 0; point < site.points; point++) {
    if (wasAwake[point]) continue;
    for (let k = first[point]; k < first[point + 1]; k++) if (wasAwake[other[k]]) offer(k, point, other[k]);
  }
  if (!wasAwake.includes(1)) take(strongestPoint(site, strengths), -1);
  for (let queue = next(); queue; queue = next()) {
    queue.head += 2;
    if (!reached[queue.entries[queue.head - 2]]) take(queue.entries[queue.head - 2], queue.entries[queue.head - 1]);
  }

  function next(): (typeof queues)[number] | undefined {
    return queues.findLast(({ head, entries }) => head < entries.length);
  }
}

/** The point with the strongest arcs among those that have the most phases in the window. */
function strongestPoint({ graph, points, history }: SiteContext, strengths: Uint8Array): number {
  let [best, most] = [0, -1];
  for (let point = 0; point < points; point++) {
    let sum = 0;
    for (let k = graph.first[point]; k < graph.first[point + 1]; k++) sum += strengths[graph.end[k] >> 1];
    const score = history.phasesWithin(point, WINDOW_DATES) * sum;
    if (score > most) [best, most] = [point, score];
  }
  return best;
}

/** A point with firm arcs and nothing awake near it begins a component of its own, which the ties then judge. */
function isSeed(site: SiteContext, life: PointLife, strengths: Uint8Array, point: number): boolean {
  const { first, end } = site.graph;
  const { firmNats, seedArcs } = site.parameters;
  let firm = 0;
  for (let k = first[point]; k < first[point + 1]; k++)
    if (strengths[end[k] >> 1] >= firmNats * STRENGTH_PER_NAT) firm++;
  return firm >= seedArcs && !site.neighboursOf(point).some((other) => life.isAwake(other));
}

/**
 * Starts a site: each point is solved against those solved before it, and then again against all its neighbours.
 * Leaves the filters at the first date, and returns each point's chance of being incoherent.
 */
export function startPoints(site: SiteContext, life: PointLife, tracker: Tracker, strengths: Uint8Array): Float32Array {
  const vias = new Int32Array(site.points);
  grow(site, life, strengths, (point, via) => {
    vias[point] = via;
    if (site.history.phasesWithin(point, WINDOW_DATES) < FEWEST_KNOWN_DATES) return;
    if (via < 0) life.startAlone(point);
    else
      life.start(
        point,
        life.othersOf(point, via),
        isSeed(site, life, strengths, point) ? Infinity : site.parameters.firstOdds,
      );
  });
  const lost = new Float32Array(site.points).fill(1);
  const fits = Array.from(vias, (via, point) => {
    // Fields and water hold clutter, and towns do not: the neighbours tell which this is.
    const near = site.neighboursOf(point).filter((other) => tracker.isStarted(other));
    const awake = near.filter((other) => life.isAwake(other)).length;
    const fit = life.start(point, life.othersOf(point, via), (awake + 1) / (near.length - awake + 1));
    if (fit) lost[point] = tracker.lost(point);
    return fit && { solution: fit.solution, years: fit.firstYears };
  });
  for (const [point, fit] of fits.entries())
    if (fit) tracker.start(point, fit.solution, fit.years, lost[point], fit.solution.slipDoubt);
  return lost;
}

/**
 * After each acquisition: starts new points, and lets the incoherent and the doubtful take turns at their records. A
 * longer record has its turn less often, so that every acquisition costs about the same.
 */
export function revisitPoints(site: SiteContext, life: PointLife, tracker: Tracker, strengths: Uint8Array): void {
  const { history, parameters } = site;
  grow(site, life, strengths, (point, via, isFollowing) => {
    const isNew = !tracker.isStarted(point);
    if (!isNew && !isFollowing && (history.dates + point) % parameters.retryDates > 0) return;
    if (history.phasesWithin(point, WINDOW_DATES) < (isNew ? parameters.lateStartDates : FEWEST_KNOWN_DATES)) return;
    if (via >= 0) life.wake(point, life.othersOf(point, via));
    else if (isSeed(site, life, strengths, point)) life.startAlone(point);
  });
  for (let point = 0; point < site.points; point++) {
    if (!site.hasReviewTurn(point, parameters.reviewCellsPerDate) || !life.isAwake(point)) continue;
    if (
      tracker.doubt(point) > parameters.reviewDoubt ||
      !tracker.isSteady(point) ||
      site.hasSlept(point, history.dates)
    )
      life.review(point, life.othersOf(point, -1));
  }
}
