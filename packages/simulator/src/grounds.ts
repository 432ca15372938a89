// Kinds of ground that people monitor, as options of the simulator. Events keep their place in a site or a record of any size.
import { formatDate, MS_PER_DAY } from "@arcwatch/core";
import { CREST_REACH, halfWidthOf, SPAN_M } from "./ground.js";
import type { EventOptions, GroundName, Scenario, SimulationOptions } from "./options.js";

interface Size {
  points: number;
  dates: number;
}

export interface GroundKind {
  about: string;
  /** Unless the options give another. */
  size: Size;
  options(size: Size): SimulationOptions;
}

interface Site extends Size {
  halfWidthM: number;
  spacingM: number;
  /** The index of the acquisition at this share of the record. */
  at(share: number): number;
}

const COMMON = {
  layout: "uniform",
  spacingM: 45,
  baselines: true,
  noiseRad: [0.2, 0.6],
  atmosphereMm: 3.5,
  incoherentShare: 0.04,
  missedShare: 0.03,
} satisfies SimulationOptions;
const REPEAT_DAYS = 12;

function kind(
  about: string,
  { points = 2000, dates = 100, ...own }: SimulationOptions,
  rest: (site: Site) => EventOptions[] | SimulationOptions,
): GroundKind {
  const fixed: Pick<Scenario, "layout" | "spacingM"> & SimulationOptions = { ...COMMON, ...own };
  return {
    about,
    size: { points, dates },
    options({ points, dates }) {
      const at = (share: number): number => Math.min(dates - 1, Math.ceil(share * dates));
      const more = rest({ points, dates, at, spacingM: fixed.spacingM, halfWidthM: halfWidthOf({ ...fixed, points }) });
      return { ...fixed, ...(Array.isArray(more) ? { events: more } : more) };
    },
  };
}

/** An earthquake whose steepest ground differs by `stepMm` between points one spacing apart. */
const earthquake =
  (reach: number, stepMm: number) =>
  ({ halfWidthM, spacingM, at }: Site): EventOptions[] => {
    const radiusM = reach * halfWidthM;
    return [
      {
        kind: "earthquake",
        east: 0.1,
        radiusM,
        onset: at(0.6),
        sizeMm: (-stepMm * radiusM) / spacingM / Math.sqrt(Math.E),
      },
    ];
  };

/** The record ends well after a thaw, since a point under its last snow cannot be told from one that has ended. */
const winters =
  (share: number) =>
  ({ dates, halfWidthM }: Site): SimulationOptions => {
    const days = (dates - 1) * REPEAT_DAYS;
    return {
      start: formatDate(Date.UTC(2025, 3, 1) + (Math.min(170, 0.7 * days) - days) * MS_PER_DAY),
      events: [
        { kind: "landslide", east: 0.2, radiusM: 0.3 * halfWidthM, rateMmPerYear: -30 },
        { kind: "snow", share },
      ],
    };
  };

export const GROUNDS: Record<GroundName, GroundKind> = {
  town: kind("a town that slides, sinks, steps and loses a block", { layout: "town", gapShare: 0.01 }, ({ at }) => [
    { kind: "landslide", east: 0.5, north: 0.55, onset: at(0.6), rateMmPerYear: -60 },
    { kind: "sinkhole", east: -0.6, north: 0.1, onset: at(0.7) },
    { kind: "step", east: 0.1, north: -0.2, onset: at(0.5) },
    { kind: "decorrelation", east: -0.5, north: -0.5, radiusM: 100, onset: at(0.6) },
  ]),
  runaway: kind("a slope that fails ten days after the last pass", { dates: 90 }, ({ at, halfWidthM }) => [
    { kind: "runaway", east: -0.15, north: 0.1, radiusM: 0.3 * halfWidthM, onset: at(0.65) },
  ]),
  mine: kind("a longwall's trough, which advances under a town", { spacingM: 35 }, ({ at, halfWidthM }) => {
    // A smaller site has a smaller trough with flanks as steep.
    const edgeM = Math.min(130, 0.16 * halfWidthM);
    return [
      { kind: "trough", radiusM: 0.5 * halfWidthM, onset: at(0.45), edgeM, widthM: 3 * edgeM, sizeMm: -2.4 * edgeM },
    ];
  }),
  tunnel: kind("a tunnel's narrow trough, at 5 m a day", { spacingM: 20 }, ({ at, halfWidthM }) => [
    {
      kind: "trough",
      north: 0.1,
      radiusM: halfWidthM,
      onset: at(0.55),
      sizeMm: -20,
      widthM: 10,
      edgeM: 16,
      advanceMPerDay: 5,
    },
  ]),
  earthquake: kind("an earthquake of several fringes, with afterslip", { spacingM: 70 }, earthquake(0.8, 5)),
  "steep-earthquake": kind(
    "an earthquake that parts some neighbours by over half a cycle",
    { spacingM: 100 },
    earthquake(0.4, 17),
  ),
  winter: kind("snow on three points in four, over a slide", { missedShare: 0 }, winters(0.75)),
  whiteout: kind("snow on every point, over a slide", { missedShare: 0 }, winters(1)),
  outage: kind("ten months with no pass, while a bowl sinks on", {}, ({ at, halfWidthM }) => [
    { kind: "bowl", east: 0.1, radiusM: 0.6 * halfWidthM, rateMmPerYear: -45 },
    { kind: "bowl", east: 0.1, radiusM: 0.6 * halfWidthM, rateMmPerYear: -30, onset: at(0.7), leadDays: 250 },
    { kind: "outage", onset: at(0.7), days: 300 },
  ]),
  "outage-slide": kind("a year with no pass, in which a block starts to slide", {}, ({ at, halfWidthM }) => [
    { kind: "landslide", radiusM: 0.3 * halfWidthM, shearShare: 0, rateMmPerYear: -30, onset: at(0.55), leadDays: 280 },
    { kind: "outage", onset: at(0.55), days: 365 },
  ]),
  construction: kind("new buildings that settle", { dates: 120 }, ({ at, dates, halfWidthM }) => [
    { kind: "construction", north: -0.1, radiusM: 0.4 * halfWidthM, onset: at(0.3), days: 0.25 * dates * REPEAT_DAYS },
  ]),
  turnover: kind("half a site that begins late, and points that end", {}, ({ at, halfWidthM }) => [
    { kind: "bowl", east: 0.2, radiusM: 0.4 * halfWidthM },
    { kind: "absence", north: -1, radiusM: 1.1 * halfWidthM, returns: Math.max(1, at(0.35)) },
    { kind: "absence", east: -0.5, north: 0.6, radiusM: 0.25 * halfWidthM, onset: at(0.6) },
    { kind: "decorrelation", radiusM: 2 * halfWidthM, share: 0.08, onset: at(0.7) },
  ]),
  mountain: kind(
    "a valley side under layered air, with a small slide",
    { spacingM: 70, atmosphereMm: 4.5, stratifiedMmPerKm: 13 },
    ({ at, halfWidthM }) => ({
      reliefM: Math.min(1500, 0.9 * halfWidthM),
      events: [{ kind: "landslide", east: 0.1, north: -0.2, onset: at(0.65), rateMmPerYear: -35 }],
    }),
  ),
  dam: kind(
    "a dam that follows its reservoir, of which one stretch sinks",
    { layout: "dam", points: 300, spacingM: 55 },
    ({ at, halfWidthM }) => [
      { kind: "seasonal", radiusM: CREST_REACH * halfWidthM, amplitudeMm: 5 },
      { kind: "bowl", radiusM: CREST_REACH * halfWidthM, rateMmPerYear: -3 },
      { kind: "pier", east: 0.2, radiusM: 60, onset: at(0.7), rateMmPerYear: -25 },
    ],
  ),
  viaduct: kind(
    "a viaduct with expansion joints, of which one pier sinks",
    { layout: "viaduct", points: 1200, temperatures: true },
    ({ at }) => [{ kind: "pier", radiusM: SPAN_M, onset: at(0.7) }],
  ),
  dike: kind("a line of points with a dead stretch", { layout: "line", points: 300, spacingM: 12 }, ({ at }) => [
    { kind: "decorrelation", east: 0.25, radiusM: 100 },
    { kind: "bowl", east: -0.5, radiusM: 150, onset: at(0.5) },
  ]),
  villages: kind(
    "five clusters far apart, of which one sinks",
    { layout: "clusters", points: 1000, spacingM: 50 },
    ({ halfWidthM }) => [{ kind: "bowl", east: 0.8, north: 0.1, radiusM: 0.4 * halfWidthM, rateMmPerYear: -15 }],
  ),
};
