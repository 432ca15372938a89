import { joinTiles, wrap } from "@arcwatch/core";
import { expect, test } from "vitest";
import { watch } from "../alerting/watch.js";
import { buildLayout, planRegions, simulate } from "./bundled.js";
import { median, shareOf, solve } from "./solve.js";

const SITE = { points: 900, regionPoints: 300, dates: 40, layout: "uniform", baselines: true } as const;

test.each(["villages", "dike", "town"])("the regions of %s own every point once, and each hangs together", (ground) => {
  const { settings, points } = simulate({ ground, points: 1500, regionPoints: 250, dates: 2 });
  const tiles = buildLayout(points, undefined, settings);
  const { arcFrom, arcTo } = joinTiles(tiles);
  const pointsOf = (shares) =>
    shares.flatMap(({ tile, kept }) => [...kept].map((local) => tiles[tile].firstPoint + local));
  const plan = planRegions(settings, tiles);
  expect(plan).toHaveLength(6);
  expect(plan.flatMap((shares) => pointsOf(shares.filter(({ isOwn }) => isOwn)))).toEqual([...points.ids.keys()]);
  for (const held of plan.map((shares) => new Set(pointsOf(shares)))) {
    const reached = new Set([...held].slice(0, 1));
    for (let size = 0; size < reached.size; ) {
      size = reached.size;
      for (const [arc, from] of arcFrom.entries()) {
        const to = arcTo[arc];
        if (held.has(from) && held.has(to) && (reached.has(from) || reached.has(to))) reached.add(from).add(to);
      }
    }
    expect(reached.size).toBe(held.size);
  }
});

test.each([undefined, "P17"])(
  "regions give the cycles, rates and heights of the whole (reference: %s)",
  async (reference) => {
    const site = simulate({ ...SITE, atmosphereMm: 6, events: [{ kind: "bowl", rateMmPerYear: -40, east: 0.5 }] });
    const whole = await solve(site, { settings: { reference, regionPoints: SITE.points } });
    const tied = await solve(site, { settings: { reference } });
    expect(tied.score()).toMatchObject({ trustedButFaulty: 0 });
    expect(tied.score().wrongCells).toBeLessThan(0.002);
    expect(tied.score().trusted).toBeGreaterThan(whole.score().trusted - 0.02);
    expect(tied.summary.reference).toEqual(whole.summary.reference);
    for (const name of ["rateMmPerYear", "heightM"] as const)
      expect(
        shareOf(tied.points, (point) => Math.abs(tied.value(name, point) - whole.value(name, point)) < 0.5),
      ).toBeGreaterThan(0.95);
    const apartMm = tied.points.flatMap((point) =>
      [...tied.series[point].displacementMm].map((mm, t) => Math.abs(mm - whole.series[point].displacementMm[t])),
    );
    expect(median(apartMm)).toBeLessThan(reference ? 0.1 : 1.5);
    const lessInputRad = tied.points.map(
      (point) => tied.series[point].unwrappedRad[20] - site.acquisition(20).phaseRad[point],
    );
    expect(Math.max(...lessInputRad.map((rad) => Math.abs(wrap(rad - lessInputRad[0])) || 0))).toBeLessThan(0.001);
  },
);

test("an earthquake's fringes carry across the borders, whether or not the state is reopened", async () => {
  const site = simulate({ ground: "earthquake", points: 600, regionPoints: 300, dates: 30 });
  const [plain, reopened] = [await solve(site), await solve(site, { reopen: true })];
  expect(plain.score().wrongCells).toBeLessThan(0.002);
  expect([reopened.steps.at(-1), reopened.series]).toEqual([plain.steps.at(-1), plain.series]);
});

test("ground beyond a border of noise is not trusted", async () => {
  const site = simulate({ points: 800, regionPoints: 400, dates: 30, layout: "line", events: [] });
  const { fileRow } = joinTiles(buildLayout(site.points, undefined, site.settings));
  const tiles = buildLayout(site.points, undefined, site.settings);
  const [first] = planRegions(site.settings, tiles);
  const ties = first.flatMap(({ tile, tiePoints }) =>
    [...tiePoints].map((local) => fileRow[tiles[tile].firstPoint + local]),
  );
  const result = await solve(site, {
    tamper(phaseRad, date) {
      for (const point of ties) phaseRad[point] = wrap(1000 * Math.sin(point * point + 7 * date * date));
    },
  });
  const trusted = shareOf(result.points, (point) => result.trusted(point));
  expect(trusted).toBeGreaterThan(0.1);
  expect(trusted).toBeLessThan(0.6);
});

test("a step where three regions meet is one alert", async () => {
  const site = simulate({
    ...SITE,
    dates: 50,
    events: [{ kind: "step", east: 0, north: 0, radiusM: 200, onset: 44, sizeMm: -9 }],
  });
  const watched = await watch(site);
  const { loud } = watched.alerts();
  expect(loud).toMatchObject([{ change: "step" }]);
  const thirds = loud[0].points.map((id) => Math.floor((3 * watched.site.geometry.ids.indexOf(id)) / SITE.points));
  expect(new Set(thirds).size).toBe(3);
});
