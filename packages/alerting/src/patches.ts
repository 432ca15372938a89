import type { SiteGeometry } from "@arcwatch/core";
import { CALM, type Footprint, HOLDING, type Level, type PatchDetector, RAISED, UNKNOWN } from "./detector.js";
import type { Neighbours } from "./neighbours.js";
import { PARAMETERS } from "./parameters.js";

const { bridgedPoints, carriedM } = PARAMETERS.patches;

export interface Patch<Owner> {
  /** Absent for a new patch. */
  owner?: Owner;
  /** Younger alerts whose ground this patch has reached. */
  absorbed: Owner[];
  level: Level;
  /** The footprint after this acquisition. */
  footprint: number[];
  /** The part of the footprint that is raised or holding. */
  active: number[];
  /** The least number of points that was asked of it. */
  least: number;
}

const rising = (points: Iterable<number>): number[] => [...points].sort((a, b) => a - b);

/** Adds each new patch to an earlier one of the same event. */
export function joinByEvent<Owner>(
  patches: readonly Patch<Owner>[],
  eventOf: PatchDetector["eventOf"],
): Patch<Owner>[] {
  const firsts = new Map<string, Patch<Owner>>();
  return patches.filter((patch) => {
    const event = patches.length > 1 ? eventOf?.(patch.footprint) : undefined;
    if (event === undefined) return true;
    const first = firsts.get(event);
    if (!first) firsts.set(event, patch);
    if (!first || patch.owner) return true;
    first.level = RAISED;
    first.footprint = rising(new Set([...first.footprint, ...patch.footprint]));
    first.active = rising([...first.active, ...patch.active]);
    return false;
  });
}

function anyRaised(area: Uint32Array, { level }: PatchDetector, table?: Uint8Array): boolean {
  if (table) {
    for (let i = 0; i < area.length; i++) if (table[area[i]] === RAISED) return true;
    return false;
  }
  for (let i = 0; i < area.length; i++) if (level(area[i]) === RAISED) return true;
  return false;
}

/** Groups points into patches. It keeps arrays the size of the site, so that an area costs only its own points. */
export class PatchFinder {
  private readonly levels: Uint8Array;
  private readonly claimed: Uint8Array;
  /** For a claimed point, the seed or raised point from which the patch has come to it. */
  private readonly origins: Uint32Array;

  constructor(
    private readonly neighbours: Neighbours,
    private readonly places: Pick<SiteGeometry, "eastM" | "northM">,
  ) {
    this.levels = new Uint8Array(neighbours.first.length - 1);
    this.claimed = new Uint8Array(this.levels.length);
    this.origins = new Uint32Array(this.levels.length);
  }

  /**
   * Lets each of `owners`, oldest first, spread from its footprint over the raised and holding points, and then makes
   * new patches of what is left. The pieces of a patch that splits stay with its owner. `table` is from `SharedLevels`.
   */
  find<Owner extends Footprint>(
    area: Uint32Array,
    detector: PatchDetector,
    owners: readonly Owner[],
    leastPoints: (measurable: number) => number,
    table?: Uint8Array,
  ): Patch<Owner>[] {
    // Nearly every area is quiet, and is then only read.
    if (owners.length === 0 && !anyRaised(area, detector, table)) return [];
    const { levels, claimed } = this;
    const raised: number[] = [];
    let measurable = 0;
    for (let i = 0; i < area.length; i++) {
      const point = area[i];
      const level = table ? table[point] : detector.level(point);
      levels[point] = level;
      if (level !== UNKNOWN) measurable++;
      if (level === RAISED) raised.push(point);
    }
    const least = leastPoints(measurable);

    const patches: Patch<Owner>[] = [];
    const waiting = [...owners];
    for (let owner = waiting.shift(); owner; owner = waiting.shift()) {
      patches.push(this.follow(owner, waiting, detector, least));
    }
    for (const seed of raised) {
      if (claimed[seed]) continue;
      const points = rising(
        this.spread(detector.patchySinceMs !== undefined, [seed], () => true).filter(
          (point) => levels[point] === RAISED,
        ),
      );
      if (points.length < least || detector.opens?.(points, least, owners) === false) continue;
      patches.push({ absorbed: [], level: RAISED, footprint: points, active: points, least });
    }
    for (let i = 0; i < area.length; i++) levels[area[i]] = claimed[area[i]] = 0;
    return patches;
  }

  /** Takes the alerts that it absorbs out of `younger`. */
  private follow<Owner extends Footprint>(
    owner: Owner,
    younger: Owner[],
    detector: PatchDetector,
    least: number,
  ): Patch<Owner> {
    const { levels } = this;
    const isPatchy = owner.startMs >= (detector.patchySinceMs ?? Infinity);
    const continues = (point: number, from?: number): boolean => detector.continues?.(owner, point, from) ?? true;
    const reached = new Set(this.spread(isPatchy, owner.points, continues));
    const footprint = new Set(owner.points);
    const absorbed: Owner[] = [];
    for (const other of [...younger]) {
      const taken = other.points.filter((point) => reached.has(point)).length;
      if (taken === 0 || 2 * taken <= other.points.filter((point) => levels[point] >= HOLDING).length) continue;
      absorbed.push(...younger.splice(younger.indexOf(other), 1));
      for (const point of other.points) footprint.add(point);
      for (const point of this.spread(isPatchy, other.points, continues)) reached.add(point);
    }
    const raised = [...reached].filter((point) => levels[point] === RAISED);
    for (const point of raised) footprint.add(point);

    const points = rising(footprint);
    const active = points.filter((point) => reached.has(point));
    const count = (level: Level): number => points.filter((point) => levels[point] === level).length;
    let level: Level = CALM;
    if (raised.length >= least) level = RAISED;
    else if (2 * active.length >= least) level = HOLDING;
    // Ground that cannot be measured has not been seen to calm down.
    else if (count(UNKNOWN) > count(CALM)) level = UNKNOWN;
    return { owner, absorbed, level, footprint: points, active, least };
  }

  /** Claims, and returns, the free raised and holding points that are joined to `seeds`. */
  private spread(
    isPatchy: boolean,
    seeds: readonly number[],
    admits: (point: number, from?: number) => boolean,
  ): number[] {
    const { levels, claimed, origins, neighbours } = this;
    const { eastM, northM } = this.places;
    const reached: number[] = [];
    const bridgesLeftAt = new Map<number, number>();
    const claim = (point: number, from?: number): void => {
      if (levels[point] < HOLDING || claimed[point] || !admits(point, from)) return;
      claimed[point] = 1;
      origins[point] = from === undefined || levels[point] === RAISED ? point : origins[from];
      reached.push(point);
    };
    const lookAround = (from: number, point: number, bridgesLeft: number): void => {
      const origin = origins[from];
      for (let at = neighbours.first[point]; at < neighbours.first[point + 1]; at++) {
        const next = neighbours.other[at];
        const squareM2 = (eastM[next] - eastM[origin]) ** 2 + (northM[next] - northM[origin]) ** 2;
        if (squareM2 > carriedM ** 2 && (point !== origin || levels[next] !== RAISED)) continue;
        if (levels[next] >= HOLDING) claim(next, from);
        else if ((isPatchy || levels[next] === UNKNOWN) && bridgesLeft > (bridgesLeftAt.get(next) ?? 0)) {
          bridgesLeftAt.set(next, bridgesLeft);
          lookAround(from, next, bridgesLeft - 1);
        }
      }
    };
    for (const seed of seeds) claim(seed);
    for (const point of reached) lookAround(point, point, bridgedPoints);
    return reached;
  }
}
