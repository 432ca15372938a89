import { MS_PER_DAY, MS_PER_YEAR, TAU } from "@arcwatch/core";
import type { Ground } from "./ground.js";
import type { GroundEvent } from "./options.js";
import type { Random } from "./random.js";
import { INCOHERENT_RAD } from "./scatterers.js";

export interface PlacedEvent {
  event: GroundEvent;
  onsetMs: number;
  /** Indexes of every point that it touches. */
  members: Uint32Array;
  /** By member: its share of the motion at the centre. */
  weights: Float64Array;
  /** `member` is a position in `members`. */
  motionMm?(member: number, timeMs: number): number;
  /** The least noise that it leaves a member; NaN where it leaves no phase. */
  noiseFloorRad?(member: number, timeMs: number): number;
}

/** A point as an event sees it: from the event's centre. */
interface Offset {
  eastM: number;
  northM: number;
  /** In radii. */
  distance: number;
  onStructure: boolean;
}

interface Effect {
  /** The point's share of the motion at the centre; 0 leaves it out. */
  weight(at: Offset): number;
  /** For a weight of 1, so many years after the event began; these are negative before it. */
  motionMm?(years: number, at: Offset): number;
  noiseFloorRad?(timeMs: number, at: Offset): number;
}

const DAYS_PER_YEAR = MS_PER_YEAR / MS_PER_DAY;
/** Shapes with no edge end where they fall under this. */
const LEAST_WEIGHT = 1e-3;
const FAULT_STRIKE_RAD = 0.4;
/** Afterslip adds this share of the earthquake for each factor of e in time, from a month on. */
const AFTERSLIP = 0.06;
const SETTLING_YEARS = 1;

const block = ({ distance }: Offset): number => Number(distance < 1);
const bell = ({ distance }: Offset): number => (distance < 1 ? Math.cos((distance * Math.PI) / 2) ** 2 : 0);
/** A slide moves as one body, and shears towards its edge. */
const slide = ({ distance }: Offset, shearShare = 1 / 3): number =>
  distance < 1 ? Math.min(1, (1 / shearShare) * (1 - distance)) : 0;
const fromOnset = (motionMm: (years: number) => number) => (years: number) => (years < 0 ? 0 : motionMm(years));

/** The share of a bell of unit sigma that lies between two places; tanh stands in for the error function. */
const between = (low: number, high: number): number => (Math.tanh(0.85 * high) - Math.tanh(0.85 * low)) / 2;

/** Each piece that is dug out lowers a bell of ground above it. */
function trough(
  { sizeMm, widthM, edgeM, advanceMPerDay }: Extract<GroundEvent, { kind: "trough" }>,
  radiusM: number,
): Effect {
  const across = (northM: number): number => between((-widthM / 2 - northM) / edgeM, (widthM / 2 - northM) / edgeM);
  const along = (eastM: number, faceM: number): number => between((-radiusM - eastM) / edgeM, (faceM - eastM) / edgeM);
  return {
    weight: ({ eastM, northM }) => {
      const weight = (along(eastM, radiusM) * across(northM)) / across(0);
      return weight < LEAST_WEIGHT ? 0 : weight;
    },
    motionMm: (years, { eastM }) => {
      const faceM = Math.min(radiusM, advanceMPerDay * DAYS_PER_YEAR * Math.max(0, years) - radiusM);
      return (sizeMm * along(eastM, faceM)) / along(eastM, radiusM);
    },
  };
}

function faultLobes({ eastM, northM }: Offset, radiusM: number): number {
  const [cos, sin] = [Math.cos(FAULT_STRIKE_RAD), Math.sin(FAULT_STRIKE_RAD)];
  const [across, along] = [(cos * eastM - sin * northM) / radiusM, (sin * eastM + cos * northM) / (2 * radiusM)];
  const envelope = Math.exp((1 - across ** 2 - along ** 2) / 2);
  return envelope < LEAST_WEIGHT ? 0 : across * envelope;
}

function effectOf(event: GroundEvent, radiusM: number, beginMs: number, timesMs: readonly number[]): Effect {
  const yearsTo = (timeMs: number): number => (timeMs - beginMs) / MS_PER_YEAR;
  switch (event.kind) {
    case "bowl":
      return { weight: bell, motionMm: fromOnset((years) => event.rateMmPerYear * years) };
    case "landslide":
      return {
        weight: (at) => slide(at, event.shearShare),
        motionMm: fromOnset((years) => event.rateMmPerYear * years),
      };
    case "pier":
      return {
        weight: ({ distance, onStructure }) => (onStructure ? Math.max(0, 1 - distance) : 0),
        motionMm: fromOnset((years) => event.rateMmPerYear * years),
      };
    case "sinkhole":
      return { weight: bell, motionMm: fromOnset((years) => (event.accelerationMmPerYear2 * years ** 2) / 2) };
    case "step":
      return { weight: block, motionMm: fromOnset(() => event.sizeMm) };
    case "seasonal":
      return { weight: bell, motionMm: fromOnset((years) => event.amplitudeMm * Math.sin(TAU * years)) };
    case "runaway": {
      const failureYears = yearsTo(timesMs[timesMs.length - 1] + event.daysLeft * MS_PER_DAY);
      const hastened = (years: number): number =>
        years < 0 ? years : -failureYears * Math.log1p(-years / failureYears);
      return { weight: slide, motionMm: (years) => event.rateMmPerYear * (hastened(years) - yearsTo(timesMs[0])) };
    }
    case "trough":
      return trough(event, radiusM);
    case "earthquake":
      return {
        weight: (at) => faultLobes(at, radiusM),
        motionMm: fromOnset((years) => event.sizeMm * (1 + AFTERSLIP * Math.log1p(12 * years))),
      };
    case "construction": {
      const builtYears = ({ eastM }: Offset): number => ((event.days / DAYS_PER_YEAR) * (1 + eastM / radiusM)) / 2;
      return {
        weight: slide,
        motionMm: (years, at) => -event.sizeMm * Math.expm1(-Math.max(0, years - builtYears(at)) / SETTLING_YEARS),
        noiseFloorRad: (timeMs, at) => (yearsTo(timeMs) < builtYears(at) ? INCOHERENT_RAD : 0),
      };
    }
    case "decorrelation":
    case "absence": {
      const endMs = timesMs[event.returns ?? timesMs.length] ?? Infinity;
      const floorRad = event.kind === "absence" ? Number.NaN : INCOHERENT_RAD;
      return { weight: block, noiseFloorRad: (timeMs) => (timeMs >= beginMs && timeMs < endMs ? floorRad : 0) };
    }
    case "snow": {
      const monthsIn = (month: number): number => (month - event.firstMonth + 12) % 12;
      const lies = (timeMs: number): boolean =>
        monthsIn(new Date(timeMs).getUTCMonth() + 1) <= monthsIn(event.lastMonth);
      return { weight: () => 1, noiseFloorRad: (timeMs) => (timeMs >= beginMs && lies(timeMs) ? INCOHERENT_RAD : 0) };
    }
    case "bad-acquisition":
      return { weight: () => 1, noiseFloorRad: (timeMs) => (timeMs === beginMs ? event.noiseRad : 0) };
    case "outage":
      return { weight: () => 0 };
  }
}

export function placeEvent(
  event: GroundEvent,
  ground: Ground,
  timesMs: readonly number[],
  random: Random,
): PlacedEvent {
  const { halfWidthM } = ground;
  const {
    east,
    north,
    radiusM = halfWidthM / 5,
    leadDays,
    share,
  } = { east: 0, north: 0, radiusM: undefined, leadDays: 0, share: 1, ...event };
  const onsetMs = timesMs[event.onset];
  const beginMs = onsetMs - leadDays * MS_PER_DAY;
  const { weight, motionMm, noiseFloorRad } = effectOf(event, radiusM, beginMs, timesMs);
  const members: number[] = [];
  const offsets: Offset[] = [];
  for (let i = 0; i < ground.eastM.length; i++) {
    const [eastM, northM] = [ground.eastM[i] - east * halfWidthM, ground.northM[i] - north * halfWidthM];
    const at = {
      eastM,
      northM,
      distance: Math.hypot(eastM, northM) / radiusM,
      onStructure: ground.onStructure[i] === 1,
    };
    if (weight(at) === 0 || random.uniform() >= share) continue;
    members.push(i);
    offsets.push(at);
  }
  const weights = Float64Array.from(offsets, (at) => weight(at));
  return {
    event,
    onsetMs,
    members: Uint32Array.from(members),
    weights,
    motionMm: motionMm && ((m, timeMs) => motionMm((timeMs - beginMs) / MS_PER_YEAR, offsets[m]) * weights[m]),
    noiseFloorRad: noiseFloorRad && ((m, timeMs) => noiseFloorRad(timeMs, offsets[m])),
  };
}
