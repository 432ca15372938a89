import { type PointField, sample } from "@arcwatch/core";
import { neighboursOf } from "../neighbours.js";
import { PARAMETERS } from "../parameters.js";
import { Bar, type Scores } from "./bar.js";
import type { Change } from "./change.js";
import { coreOf } from "./outline.js";
import { isBlock, review } from "./review.js";
import type { Nominees } from "./screen.js";
import { type Candidate, type Claims, isFreshJump, looksFor, ringFilter, search } from "./search.js";
import { type Look, lookAt, marginOf } from "./second-look.js";
import type { View } from "./view.js";

const P = PARAMETERS.changes;

export interface ChangesState {
  /** Oldest first. */
  changes: Change[];
  scores: Scores;
  /** Patches that came near to being changes at the last date, and get another look. */
  suspects: number[][];
}

export const hasPassed = (change: Change): boolean => change.passedDates >= P.passedDates;

function isOver(change: Change): boolean {
  if (change.runaway) return false;
  return change.quietDates > P.newDates || change.passedDates > P.passedDates + P.echoDates;
}

function circleOf({ ground: { geometry } }: View, all: readonly number[]) {
  const points = sample(all, PARAMETERS.secondLook.mostMeanPoints);
  const meanOf = (of: (point: number) => number): number =>
    points.reduce((sum, point) => sum + of(point), 0) / points.length;
  const [eastM, northM] = [meanOf((point) => geometry.eastM[point]), meanOf((point) => geometry.northM[point])];
  const radiusM = Math.sqrt(
    2 * meanOf((point) => (geometry.eastM[point] - eastM) ** 2 + (geometry.northM[point] - northM) ** 2),
  );
  return { eastM, northM, radiusM };
}

/** Keeps the site's changes through one acquisition: one for each event, however it spreads. */
class Round implements Claims {
  private readonly owners = new Map<number, Change>();
  /** Each change as the last date left it, or as it was opened. */
  private readonly before = new Map<Change, Change>();
  readonly isFree = (point: number): boolean => !this.owners.has(point);

  constructor(
    private readonly view: View,
    public changes: Change[],
  ) {
    for (const change of changes) this.claim(change);
  }

  isBusy(point: number): boolean {
    const owner = this.owners.get(point);
    return owner !== undefined && owner.quietDates < P.busyDates && owner.passedDates === 0;
  }

  review(change: Change): void {
    this.judge(change);
    this.claim(change);
  }

  /** Makes a new change of a patch, or adds it to the one that explains it. */
  take(look: Look, isBeyondDoubt: boolean): void {
    const { view } = this;
    const change = this.changes.find((each) => this.explains(each, look));
    if (!change) {
      this.open(look, isBeyondDoubt);
      return;
    }
    const isAlike = Math.sign(look.fit.size) === change.sign;
    const isLater = look.fit.onset > view.record.indexAt(change.onsetMs) + P.sameOnsetDates;
    if (isAlike && isLater && view.newest - look.fit.onset < 2 * P.busyDates) change.quietDates = 0;
    const added = look.points.filter(this.isFree);
    const isOtherSide =
      !isLater &&
      this.isWide(change.points) &&
      Math.abs(look.fit.size) / view.ground.radPerMm > P.outlineShare * change.movedMm;
    // Ground beside a change that seems to go the other way is its mirror image, unless the change spans the site.
    if (added.length === 0 || hasPassed(change) || (!isAlike && !isOtherSide)) return;
    const shares = new Map(change.points.map((point, k) => [point, change.shares[k]]));
    change.points = [...change.points, ...added].sort((a, b) => a - b);
    change.shares = change.points.map((point) => shares.get(point) ?? 0);
    this.review(change);
  }

  private open({ points, ring, fit, map }: Look, isBeyondDoubt: boolean): void {
    const { record, newest, ground } = this.view;
    const sorted = points.toSorted((a, b) => a - b);
    const own = new Set(points);
    // The older change's figures would now be those of both.
    const outdone = this.changes.filter(
      (each) => !each.runaway && 2 * each.core.filter((point) => own.has(point)).length > each.core.length,
    );
    for (const point of outdone.flatMap((each) => each.points)) this.owners.delete(point);
    const change: Change = {
      key: `${record.timesMs[newest]} ${ground.geometry.ids[sorted[0]]}`,
      kind: fit.kind,
      sign: Math.sign(fit.size),
      onsetMs: record.timesMs[fit.onset],
      quietDates: 0,
      settledDates: 0,
      extent: points.length,
      movedMm: 0,
      mostMovedMm: 0,
      rateChangeMmPerYear: 0,
      passedDates: 0,
      isSeen: true,
      core: points.length > P.corePoints ? coreOf(map(), points) : sorted,
      ring: [...ring],
      points: sorted,
      shares: sorted.map(() => 1),
    };
    this.judge(change);
    // Real ground shifts by a few millimetres and stays there, as its surface dries or is worked.
    const isSudden = change.kind === "step" || newest - fit.onset < P.sameOnsetDates;
    const leastRad = isSudden && !isBeyondDoubt ? P.leastStepRad : 0;
    const isGone = !change.isSeen || change.passedDates > 0 || change.movedMm * ground.radPerMm <= leastRad;
    if (!isGone) this.changes = [...this.changes.filter((each) => !outdone.includes(each)), change];
    for (const each of isGone ? outdone : [change]) this.claim(each);
  }

  private judge(change: Change): void {
    const before = this.before.get(change) ?? { ...change };
    this.before.set(change, before);
    review(this.view, change, before, this.isFree);
  }

  private claim(change: Change): void {
    if (!hasPassed(change)) for (const point of change.points) this.owners.set(point, change);
  }

  private isWide(points: readonly number[]): boolean {
    return points.length >= Math.max(P.leastWidePoints, P.wideShare * this.view.ground.count);
  }

  private explains(change: Change, { points, fit }: Look): boolean {
    const { view } = this;
    const isAlike = Math.sign(fit.size) === change.sign;
    const [a, b] = [circleOf(view, change.points), circleOf(view, points)];
    const radii = Math.hypot(a.eastM - b.eastM, a.northM - b.northM) / (a.radiusM + b.radiusM);
    const isNear = radii <= P.reach;
    if (!isNear && !this.isWide(change.points)) return false;
    const own = new Set(change.points);
    const shared = points.filter((point) => own.has(point)).length;
    const overlaps = shared >= P.overlapShare * Math.min(points.length, own.size);
    const isCoeval = Math.abs(fit.onset - view.record.indexAt(change.onsetMs)) <= P.sameOnsetDates;
    const movedRad = Math.abs(fit.size) * (fit.kind === "step" ? 1 : view.newest + 1 - fit.onset);
    const share = movedRad / (change.mostMovedMm * view.ground.radPerMm);
    // A mirror image, or a return, is no larger than what it comes from.
    if (!isAlike && share > P.largerShare && !change.runaway && !this.isWide(change.points)) return false;
    if (hasPassed(change)) return overlaps && (!isAlike || isCoeval);
    // A small change is no reason to keep quiet about far more ground that begins to move around it.
    if (points.length > P.widerShare * own.size && !isCoeval && (isAlike || share > P.sideEffectShare)) return false;
    const isBeside = !overlaps && points.length >= (P.grownShare - 1) * own.size;
    if (isBeside && isAlike && !isCoeval && isBlock(change)) return false;
    const isBusy = change.quietDates < P.busyDates;
    const isGoingOn =
      change.runaway !== undefined || (isAlike && (change.kind === "rate" || this.isWide(change.points)));
    // A later motion that is larger than all of a finished change is no part of it.
    if (share > P.largerShare && !isCoeval && !isGoingOn) return false;
    // Beside a large motion, the ground that a patch is measured against is never quite still.
    const isWide = this.isWide(change.points);
    if ((isWide || !isAlike) && isNear && share < P.sideEffectShare) return true;
    if (isAlike && isBusy && radii <= P.frontReach) return true;
    if (overlaps) {
      const isSudden = fit.kind === "step" && view.newest - fit.onset < P.sameOnsetDates;
      const isNews =
        isAlike && (isSudden || (change.kind === "step" && view.newest - fit.onset < change.quietDates - P.busyDates));
      return isBusy || isCoeval || !isNews;
    }
    const touches = points.some((point) => neighboursOf(view.ground.near, point).some((next) => own.has(next)));
    if (touches && (isCoeval || isBusy)) return true;
    if (isWide) return isCoeval || this.isWide(points);
    return isCoeval && (!isAlike || this.isWide(points));
  }
}

/** Judges the standing changes again, and looks for new ones among the nominees. */
export function advanceChanges(view: View, state: ChangesState, nominees: Nominees, field: PointField): ChangesState {
  for (const change of state.changes) {
    change.quietDates++;
    change.settledDates++;
  }
  const round = new Round(
    view,
    state.changes.filter((change) => !isOver(change)),
  );
  for (const change of round.changes) {
    if (hasPassed(change)) change.passedDates++;
    else round.review(change);
  }
  if (view.newest < PARAMETERS.secondLook.leastPastDates) return { ...state, changes: round.changes };

  const bar = new Bar(state.scores, view.ground.reference);
  const misses: Candidate[] = [];
  for (const candidate of search(view, state.suspects, nominees, round)) {
    const { points, ring } = candidate.look;
    if (!bar.isPassed(candidate, field)) {
      if (points.length >= PARAMETERS.patches.leastPoints) misses.push(candidate);
      continue;
    }
    // A clearer change may just have taken its ring.
    const admits = ringFilter(points, round);
    const look = ring.every(admits) ? candidate.look : lookAt(view, points, admits);
    if (look && (look === candidate.look || marginOf(view, look) >= bar.of(look)))
      round.take(look, candidate.margin >= PARAMETERS.bar.beyondDoubt * bar.of(look));
  }
  const { count } = view.ground;
  const apart = misses.filter(({ look }) => look.points.every(round.isFree) && look.ring.every(round.isFree));
  const jumps = misses.filter(({ look }) => isFreshJump(look)).sort((a, b) => b.look.sigmas - a.look.sigmas);
  const suspects = new Set([misses, jumps].flatMap((each) => each.slice(0, P.suspectShare * looksFor(count))));
  return {
    changes: round.changes,
    scores: bar.scoresAfter(apart, count),
    suspects: [...suspects].map(({ look }) => sample(look.points, P.mostSuspectPoints)),
  };
}
