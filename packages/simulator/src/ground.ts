import { TAU } from "@arcwatch/core";
import type { Scenario } from "./options.js";
import type { Random } from "./random.js";

/** Where the points stand, in metres from the site's centre. */
export interface Ground {
  halfWidthM: number;
  eastM: Float64Array;
  northM: Float64Array;
  /** 1 for buildings and rails, which stand tall and expand with heat. */
  built: Uint8Array;
  /** 1 on a dam's crest or a viaduct's deck. */
  onStructure: Uint8Array;
  elevationM?: Float32Array;
}

/** A viaduct's spans meet at joints this far apart, one of them at the site's centre. */
export const SPAN_M = 60;
/** A dam's crest reaches this share of the way to the site's edges. */
export const CREST_REACH = 0.65;
const LONGEST_LINE_M = 40_000;
const VALLEY_FLOOR_M = 400;
/** Centres of the villages, in half widths. Each is a sixth of that in radius. */
const VILLAGES: Place[] = [
  [-0.8, -0.7],
  [0.1, -0.8],
  [0.8, 0.1],
  [-0.1, 0.2],
  [-0.7, 0.8],
];
const BLOCK_M = 130;
const STREET_ANGLE = 0.3;

type Place = [eastM: number, northM: number];

function inEllipse(random: Random, eastAxisM: number, northAxisM: number, crowding: number): Place {
  const radius = random.uniform() ** crowding;
  const angle = random.uniform(0, TAU);
  return [eastAxisM * radius * Math.cos(angle), northAxisM * radius * Math.sin(angle)];
}

/** A house front on either side of a street of the grid. */
function inTown(random: Random, halfWidthM: number): Place {
  const place = inEllipse(random, 0.65 * halfWidthM, 0.55 * halfWidthM, 0.58);
  const across = random.uniform() < 0.5 ? 0 : 1;
  const side = random.uniform() < 0.5 ? -1 : 1;
  place[across] = Math.round(place[across] / BLOCK_M) * BLOCK_M + side * random.uniform(6, 16);
  const [cos, sin] = [Math.cos(STREET_ANGLE), Math.sin(STREET_ANGLE)];
  return [cos * place[0] - sin * place[1] - 0.3 * halfWidthM, sin * place[0] + cos * place[1] - 0.15 * halfWidthM];
}

function onRailway(random: Random, halfWidthM: number): Place {
  const along = random.uniform(-1, 1);
  return [along * halfWidthM, (0.3 * along + 0.2 * along ** 2 - 0.55) * halfWidthM + 3 * random.normal()];
}

function onHillside(random: Random, halfWidthM: number): Place {
  const [eastM, northM] = inEllipse(random, 0.5 * halfWidthM, 0.42 * halfWidthM, 0.55);
  return [eastM + 0.45 * halfWidthM, northM + 0.5 * halfWidthM - 0.2 * eastM];
}

function anywhere(random: Random, halfWidthM: number): Place {
  return [random.uniform(-halfWidthM, halfWidthM), random.uniform(-halfWidthM, halfWidthM)];
}

function inVillage(random: Random, halfWidthM: number): Place {
  const centre = VILLAGES[Math.floor(random.uniform(0, VILLAGES.length))];
  const [eastM, northM] = inEllipse(random, halfWidthM / 6, halfWidthM / 6, 0.5);
  return [eastM + centre[0] * halfWidthM, northM + centre[1] * halfWidthM];
}

function onLine(random: Random, halfWidthM: number): Place {
  return [random.uniform(-halfWidthM, halfWidthM), random.uniform(-2, 2)];
}

function onCrest(random: Random, halfWidthM: number): Place {
  return [CREST_REACH * random.uniform(-halfWidthM, halfWidthM), random.uniform(-15, 15)];
}

function onBank(random: Random, halfWidthM: number): Place {
  const side = random.uniform() < 0.5 ? -1 : 1;
  return [side * random.uniform(CREST_REACH, 1) * halfWidthM, random.uniform(-0.35, 0.35) * halfWidthM];
}

function onDeck(random: Random, halfWidthM: number): Place {
  return [random.uniform(-halfWidthM, halfWidthM), random.uniform(-7, 7)];
}

type District = typeof anywhere;

const townDistrict = (draw: number): District =>
  draw < 0.55 ? inTown : draw < 0.65 ? onRailway : draw < 0.9 ? onHillside : anywhere;

/** Where a point goes, for a draw from 0 to 1. */
const DISTRICTS: Record<Scenario["layout"], (draw: number) => District> = {
  town: townDistrict,
  uniform: () => anywhere,
  line: () => onLine,
  clusters: () => inVillage,
  dam: (draw) => (draw < 0.55 ? onCrest : onBank),
  viaduct: (draw) => (draw < 0.25 ? onDeck : anywhere),
};

/** The site grows with its points, so that arcs stay as long. */
export function halfWidthOf({ points, layout, spacingM }: Pick<Scenario, "points" | "layout" | "spacingM">): number {
  if (layout === "line") return Math.min(LONGEST_LINE_M, spacingM * points) / 2;
  // The villages cover a ninth of their site.
  return ((layout === "clusters" ? 3 : 1) * spacingM * Math.sqrt(points)) / 2;
}

/** A valley side that rises to the north-east and is cut by gullies: from 0 to 1, at a place given in half widths. */
function relief(east: number, north: number): number {
  return 0.5 + 0.4 * Math.tanh(1.4 * east + 0.6 * north) + 0.1 * Math.sin(7 * north - 3 * east);
}

export function layGround(scenario: Scenario, random: Random): Ground {
  const { points, layout, reliefM } = scenario;
  const halfWidthM = halfWidthOf(scenario);
  const eastM = new Float64Array(points);
  const northM = new Float64Array(points);
  const built = new Uint8Array(points);
  const onStructure = new Uint8Array(points);
  for (let i = 0; i < points; i++) {
    const draw = random.uniform();
    const district = DISTRICTS[layout](draw);
    [eastM[i], northM[i]] = district(random, halfWidthM);
    // Every layout has the town's share of buildings.
    built[i] = Number([inTown, onRailway].includes(townDistrict(draw)));
    onStructure[i] = Number(district === onCrest || district === onDeck);
  }
  const ground = { halfWidthM, eastM, northM, built, onStructure };
  if (reliefM === 0) return ground;
  const elevationM = Float32Array.from(
    eastM,
    (m, i) => VALLEY_FLOOR_M + reliefM * relief(m / halfWidthM, northM[i] / halfWidthM),
  );
  return { ...ground, elevationM };
}
