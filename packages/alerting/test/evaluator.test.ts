import { formatDate } from "@arcwatch/core";
import { describe, expect, test } from "vitest";
import {
  type AlertEvent,
  BUILT_IN_SUBSCRIPTION,
  Evaluator,
  remapMemory,
  type SubscriptionInput,
  subscriptionSchema,
  type Watch,
  watchesOf,
} from "../src/index.js";
import { badDates, changed, doubted, Grid, moving, type Paint, timeOf } from "./grid.js";

const grid = new Grid(30);
const everything = grid.block(0, 0, 30);
const dates = Array.from({ length: 100 }, (_, index) => formatDate(timeOf(index)));

const watches = (input: Partial<SubscriptionInput> = {}): Watch[] =>
  watchesOf(subscriptionSchema.parse({ id: "quay", name: "Quay", ...input }));

/** Plays a timeline twice, the second time saving and reopening at every step, which must change nothing. */
function play(count: number, paintsAt: (index: number) => Paint[], input?: Partial<SubscriptionInput>): AlertEvent[] {
  const steady = new Evaluator(grid.site());
  let saved: Uint8Array | undefined;
  return Array.from({ length: count }).flatMap((_, index) => {
    const observation = grid.observe(index, ...paintsAt(index));
    const reopened = new Evaluator(grid.site(), { memory: saved });
    const outcome = steady.add(observation, watches(input));
    expect(JSON.stringify(reopened.add(observation, watches(input)))).toBe(JSON.stringify(outcome));
    saved = reopened.saveMemory();
    return outcome.events;
  });
}

const timeline = (events: AlertEvent[]): string[] =>
  events.map((e) => `${dates.indexOf(e.date)} ${e.kind} ${e.resolution ?? e.state} ${e.points.length}`);
const from =
  (start: number, ...paints: Paint[]) =>
  (index: number): Paint[] =>
    index >= start ? paints : [];

describe("rate", () => {
  const patch = grid.block(5, 5, 3);

  test("fires once for a patch, says where and how fast, and resolves once", () => {
    const events = play(20, (i) => (i >= 3 && i < 10 ? [moving(patch, -25), moving([patch[4]], -31)] : []));
    expect(timeline(events)).toEqual(["4 rate firing 9", "12 rate cleared 9"]);
    expect(events[1].id).toBe(events[0].id);
    expect(events[0]).toMatchObject({ stack: "site", subscription: "quay", rate_mm_yr: -31, onset: dates[3] });
    expect(events[0].summary).toBe(
      "Ground is moving away from the satellite at up to 31 ± 1 mm/yr, relative to the median of the site: 9 points over 40 m near 0.00108° N, 0.00108° E. " +
        "First seen past the threshold of 10 mm/yr on 2024-02-06. Median confidence is 99.9%.",
    );
  });

  test.each<[string, (index: number) => Paint[]]>([
    ["a rate within two sigma of the threshold", from(1, moving(patch, 25, 8))],
    ["points that are not confident", () => [moving(patch, 25), doubted(patch, 0.8)]],
    ["two points", from(1, moving(patch.slice(0, 2), 25))],
    ["scattered points", from(1, moving([31, 35, 95, 200, 400], 25))],
    ["every other acquisition", (i) => (i % 2 ? [moving(patch, 25)] : [])],
  ])("stays quiet for %s", (_, paints) => {
    expect(play(12, paints)).toEqual([]);
  });

  test("steady motion just past the threshold fires on its mean rate, unless it has slowed", () => {
    const steady: Paint = ({ field }) => {
      for (const point of patch) [field.rateMmPerYear[point], field.rateSigmaMmPerYear[point]] = [12, 0.3];
    };
    const [event] = play(1, () => [steady, moving(patch, 11.5, 3)]);
    expect(event.summary).toContain("12 ± 0.3 mm/yr over the whole record");
    expect(play(3, () => [steady, moving(patch, 9, 3)])).toEqual([]);
  });

  test("says so where the median that it is measured against may itself be moving", () => {
    const [event] = play(1, () => [moving(grid.block(0, 0, 30, 12), 20)]);
    expect(event).toMatchObject({
      relative_to: "median",
      summary: expect.stringContaining("this ground may be still"),
    });
  });

  test("does not claim to know since when ground has moved that was moving at its first look", () => {
    const [event] = play(1, () => [moving(patch, 20)]);
    expect(event.summary).toContain(`Already past the threshold of 10 mm/yr when watching began, on ${dates[0]}`);
    expect(event.onset).toBeUndefined();
  });

  test("does not flap around the threshold", () => {
    const rates = [0, 13, 13, 9, 13, 7, 7, 13, 8.5, 8.5, 8.5, 8.5, 13];
    expect(timeline(play(rates.length, (i) => [moving(patch, rates[i])]))).toEqual(["2 rate firing 9"]);
  });

  test("keeps its id through growth, a merge and a split", () => {
    const [west, east, between] = [grid.block(2, 5, 3), grid.block(12, 5, 3), grid.block(5, 5, 7, 3)];
    const events = play(24, (i) => [
      moving(i >= 1 && i < 14 ? west : [], -20),
      moving(i >= 3 && i < 19 ? east : [], -20),
      moving(i >= 6 && i < 9 ? between : [], -20),
    ]);
    expect(timeline(events)).toEqual(["2 rate firing 9", "4 rate firing 9", "6 rate merged 9", "21 rate cleared 39"]);
    expect([events[2].id, events[2].merged_into, events[3].id]).toEqual([events[1].id, events[0].id, events[0].id]);
  });

  test("reaches across incoherent points, but not across calm ones or a long arc", () => {
    const ends = moving([...grid.block(2, 5, 3), ...grid.block(7, 5, 3)], 20);
    expect(timeline(play(1, () => [ends, doubted(grid.block(5, 5, 2, 3))]))).toEqual(["0 rate firing 18"]);
    const { arcFrom, arcTo, arcLengthM } = grid.geometry;
    const tied = new Evaluator(
      grid.site({
        arcFrom: Uint32Array.of(...arcFrom, 152),
        arcTo: Uint32Array.of(...arcTo, 159),
        arcLengthM: Float32Array.of(...arcLengthM, 140),
      }),
    );
    expect(timeline(tied.add(grid.observe(0, ends), watches()).events)).toEqual(["0 rate firing 9", "0 rate firing 9"]);
  });

  test("lone fast points kilometres apart are no patch, though fast neighbours that far apart are", () => {
    const [eastM, northM, arcLengthM] = [grid.geometry.eastM, grid.geometry.northM, grid.geometry.arcLengthM].map((m) =>
      m.map((value) => 100 * value),
    );
    const firingFor = (fast: number[]) =>
      new Evaluator(grid.site({ eastM, northM, arcLengthM })).add(
        grid.observe(0, moving(everything, 12, 8), moving(fast, 25)),
        watches(),
      ).events;
    expect(firingFor([31, 35, 200, 400])).toEqual([]);
    expect(timeline(firingFor([31, 32, 33, 400]))).toEqual(["0 rate firing 3"]);
  });

  test("tells rising from sinking ground, and obeys a direction", () => {
    const paints = () => [moving(patch, 20), moving(grid.block(8, 5, 2), -20)];
    expect(play(1, paints).map((e) => e.rate_mm_yr)).toEqual([-20, 20]);
    expect(play(1, paints, { rules: [{ kind: "rate", direction: "toward" }] }).map((e) => e.rate_mm_yr)).toEqual([20]);
  });

  test("never calls ground calm that it can no longer measure", () => {
    const events = play(45, (i) => [i < 10 ? moving(patch, 30) : doubted(patch)], { rules: [{ kind: "rate" }] });
    expect(timeline(events)).toEqual(["0 rate firing 9", "40 rate withdrawn 9"]);
    expect(events[1].summary).toContain(`has not been measured since ${dates[9]}, and may still be moving`);
  });

  test("measures against a stable area, and says when that is lost", () => {
    const rules = [{ kind: "rate" as const, relative_to: grid.outline(20, 20, 3) }];
    const paints = (i: number) => [
      moving(everything, -40),
      moving(patch, -60),
      ...from(4, doubted(grid.block(20, 20, 3)))(i),
    ];
    const events = play(12, paints, { rules });
    expect(events).toMatchObject([
      { kind: "rate", rate_mm_yr: -20, points: { length: 9 } },
      { kind: "confidence", scope: "reference", date: dates[5] },
    ]);
  });

  test("honours the area, severity and least numbers", () => {
    const input = (min_points: number): Partial<SubscriptionInput> => ({
      area: grid.outline(0, 0, 7),
      rules: [{ kind: "rate", severity: "critical", min_points, min_acquisitions: 4 }],
    });
    expect(play(8, from(1, moving(patch, 20)), input(4))).toMatchObject([
      { severity: "critical", date: dates[4], points: ["5,5", "6,5", "5,6", "6,6"] },
    ]);
    expect(play(8, from(1, moving(patch, 20)), input(5))).toEqual([]);
  });

  test("one point is enough in a list, or where no more can be measured", () => {
    const paints = () => [moving([0], 20), doubted([1, 30, 31])];
    expect(timeline(play(1, paints, { area: { type: "PointIds", ids: ["0,0", "9,9", "20,3"] } }))).toEqual([
      "0 rate firing 1",
    ]);
    expect(timeline(play(1, paints, { area: grid.outline(0, 0, 2) }))).toEqual(["0 rate firing 1"]);
  });
});

describe("change", () => {
  const patch = grid.block(10, 10, 4);

  test("fires at once, with how, since when and how much", () => {
    const events = play(20, (i) => (i >= 9 && i < 14 ? [changed(patch, "step", 8, -7.5)] : []));
    expect(timeline(events)).toEqual(["9 change firing 16", "16 change cleared 16"]);
    expect(events[0]).toMatchObject({ change: "step", change_size: -7.5, onset: dates[8] });
    expect(events[0].summary).toContain(`stepped 7.5 mm away from the satellite, first seen on ${dates[8]}`);
  });

  test("a growing patch is one event, and a later step beside it is another", () => {
    const events = play(24, (i) => [
      ...from(5, changed(patch, "rate", 3, -60))(i),
      ...from(8, changed(grid.block(9, 9, 6), "rate", 6, -60))(i),
      ...from(20, changed(grid.block(15, 10, 2), "step", 19, 8))(i),
    ]);
    expect(timeline(events)).toEqual(["5 change firing 16", "20 change firing 4"]);
  });

  test("ground that keeps speeding up is one alert, until it steps", () => {
    const events = play(34, (i) => [
      ...from(5, changed(patch, "rate", 3, -20))(i),
      ...from(18, changed(grid.block(9, 9, 6), "rate", 15, -50))(i),
      ...(i === 24 ? [changed(grid.block(10, 10, 2), "step", 16, -3)] : []),
      ...from(30, changed(grid.block(10, 10, 3), "step", 29, -9))(i),
    ]);
    expect(timeline(events)).toEqual(["5 change firing 16", "30 change firing 9"]);
  });

  test("its text follows the change that it fired for, and no later or doubtful one", () => {
    const evaluator = new Evaluator(grid.site());
    const sizesAt = (index: number, ...paints: Paint[]) =>
      evaluator
        .add(grid.observe(index, ...paints), watches({ rules: [{ kind: "change" }] }))
        .updates.map((alert) => alert.change_size);
    sizesAt(5, changed(patch, "rate", 3, -20));
    expect(sizesAt(6, changed(patch, "rate", 3, -25))).toEqual([-25]);
    expect(sizesAt(7, changed(patch, "rate", 3, -90), doubted(patch))).toEqual([]);
    expect(sizesAt(18, changed(patch, "rate", 15, -50))).toEqual([]);
  });

  test("steps of unequal sizes are not called a step of the ground", () => {
    const [{ summary }] = play(3, from(2, ...patch.map((point, i) => changed([point], "step", 2, 2 + i))));
    expect(summary).toMatch(
      /^Points jumped by unequal amounts, typically 10 mm toward.*surface changed without moving/,
    );
  });

  test("pieces with a calm point or two between them are one patch", () => {
    const pieces = [...grid.block(5, 5, 2), ...grid.block(9, 5, 2), ...grid.block(15, 5, 2)];
    expect(timeline(play(3, from(2, changed(pieces, "rate", 1, -20))))).toEqual([
      "2 change firing 8",
      "2 change firing 4",
    ]);
  });

  test("steps of both signs, or of points with no confidence, are a loss of coherence", () => {
    const down = changed(patch, "step", 2, -7);
    expect(play(3, from(2, down, changed(patch.slice(0, 6), "step", 2, 7)))).toEqual([]);
    expect(play(3, from(2, down, doubted(patch, 0.3)))).toEqual([]);
  });
});

describe("confidence", () => {
  const building = grid.block(10, 10, 5, 4);

  test("fires where trusted ground is lost, and resolves when it is back for good", () => {
    const events = play(40, (i) => ((i >= 10 && i < 20) || i === 22 ? [doubted(building.slice(0, 17))] : []));
    expect(timeline(events)).toEqual(["11 confidence firing 17", "27 confidence cleared 17"]);
  });

  test.each<[string, (index: number) => Paint[]]>([
    ["ground that was never trusted", () => [doubted(building)]],
    ["ground that flickers", (i) => (i % 6 > 2 ? [doubted(building)] : [])],
    ["scattered losses", from(10, doubted(everything.filter((point) => point % 7 === 0)))],
    ["a record that is too short", (i) => (i < 10 ? [doubted(everything, Number.NaN)] : [])],
  ])("stays quiet for %s", (_, paints) => {
    expect(play(25, paints)).toEqual([]);
  });

  test("tells once when nothing in the area can be trusted", () => {
    const area = grid.outline(10, 10, 5, 4);
    expect(play(14, from(10, doubted(building)), { area })).toMatchObject([{ scope: "area", date: dates[11] }]);
    expect(play(4, () => [doubted(building)], { area })).toMatchObject([{ scope: "area", points: { length: 20 } }]);
    expect(play(2, () => [], { area: grid.outline(50, 50, 2) })[0].summary).toContain("holds no point");
  });

  test("points whose confidence sinks slowly, and together, are lost together", () => {
    const paints = (i: number) => [...from(10, doubted(building, 0.95))(i), ...from(20, doubted(building))(i)];
    expect(timeline(play(22, paints))).toEqual(["21 confidence firing 20"]);
  });

  test("an area that is lost in two goes is told once", () => {
    const paints = (i: number) => [...from(10, doubted(building.slice(1)))(i), ...from(12, doubted(building))(i)];
    expect(timeline(play(18, paints, { area: grid.outline(10, 10, 5, 4) }))).toEqual(["11 confidence firing 19"]);
  });

  test("points that fade one by one are news only where they are much of the area", () => {
    const fading = (i: number) => [doubted(grid.block(10, 10, 2).slice(0, Math.floor(i / 8)))];
    expect(play(40, fading)).toEqual([]);
    expect(timeline(play(40, fading, { area: grid.outline(10, 10, 2) }))).toEqual(["25 confidence firing 3"]);
  });

  const severities = (events: AlertEvent[]) => events.flatMap((e) => (e.state === "firing" ? [e.severity] : []));

  test("a block is a warning and a few points are not, unless they are the structure that is watched", () => {
    const few = from(10, doubted(grid.block(10, 10, 4, 2)));
    expect(severities(play(14, from(10, doubted(building))))).toEqual(["warning"]);
    expect(severities(play(14, few))).toEqual(["info"]);
    expect(severities(play(14, few, { area: grid.outline(10, 10, 5, 4) }))).toEqual(["warning"]);
  });

  test("snow that hides seven points in ten is no warning", () => {
    const events = play(14, from(10, doubted(everything.filter((point) => (point * 7919) % 101 < 70))));
    expect(new Set(severities(events))).toEqual(new Set(["info"]));
  });

  test("a loss that comes again a year later is no warning", () => {
    expect(severities(play(75, (i) => (i > 9 && i % 30 >= 10 && i % 30 < 18 ? [doubted(building)] : [])))).toEqual([
      "warning",
      "info",
      "info",
    ]);
  });

  test("a loss for good does not stand for years", () => {
    expect(timeline(play(70, from(10, doubted(building))))).toEqual([
      "11 confidence firing 20",
      "31 confidence withdrawn 20",
    ]);
  });

  test("tells of a bridged reference", () => {
    const bridged: Paint = ({ summary }) => {
      summary.reference = { kind: "bridged", id: "3,3", lostAtMs: timeOf(2) };
    };
    expect(play(9, from(5, bridged))).toMatchObject([{ scope: "reference", points: ["3,3"], onset: dates[2] }]);
  });
});

describe("acquisitions", () => {
  const patch = grid.block(5, 5, 3);

  test("a bad one opens and resolves nothing", () => {
    const storm = [doubted(everything), changed(everything, "step", 9, 5)];
    const events = play(16, (i) => [badDates(9, 10, 11), ...(i >= 9 && i <= 11 ? storm : [moving(patch, 20)])]);
    expect(timeline(events)).toEqual(["0 rate firing 9"]);
  });

  test("a long run of bad ones is told once", () => {
    const events = play(16, () => [badDates(3, 4, 5, 6, 7, 8, 9)]);
    expect(timeline(events)).toEqual(["7 confidence firing 900", "12 confidence cleared 900"]);
  });

  test("given again from the first, they repeat no event and count no date twice", () => {
    const evaluator = new Evaluator(grid.site());
    const paints = (i: number) => [...from(2, moving(patch, 20))(i), ...from(5, moving(grid.block(20, 20, 2), 20))(i)];
    const upTo = (count: number) =>
      timeline(dates.slice(0, count).flatMap((_, i) => evaluator.add(grid.observe(i, ...paints(i)), watches()).events));
    expect([upTo(6), upTo(6), upTo(7)]).toEqual([["3 rate firing 9"], [], ["6 rate firing 4"]]);
  });
});

test("a new rule fires at once, an edited one is withdrawn, and no id is used twice", () => {
  const evaluator = new Evaluator(grid.site());
  const observation = grid.observe(0, moving(grid.block(5, 5, 3), 20));
  const withThreshold = (threshold_mm_yr: number, name = "Quay") =>
    evaluator.adopt(observation, watches({ name, rules: [{ kind: "rate", threshold_mm_yr }] })).events;
  evaluator.add(observation, []);
  const steps = [withThreshold(10), withThreshold(10, "Renamed"), withThreshold(50), withThreshold(10)];
  expect(steps.map(timeline)).toEqual([["0 rate firing 9"], [], ["0 rate withdrawn 9"], ["0 rate firing 9"]]);
  expect(steps[3][0].id).not.toBe(steps[0][0].id);
});

test("alerts follow their points' ids into another layout", () => {
  const { ids, arcFrom, arcTo, ...rest } = grid.geometry;
  const last = ids.length - 1;
  const reversed = grid.site({
    ids: ids.toReversed(),
    lonDeg: rest.lonDeg.toReversed(),
    latDeg: rest.latDeg.toReversed(),
    eastM: rest.eastM.toReversed(),
    northM: rest.northM.toReversed(),
    fileRow: rest.fileRow.toReversed(),
    arcFrom: arcFrom.map((point) => last - point),
    arcTo: arcTo.map((point) => last - point),
  });
  const patch = grid.block(5, 5, 3);
  const first = new Evaluator(grid.site());
  const [fired] = first.add(grid.observe(0, moving(patch, 20)), watches()).events;
  const memory = remapMemory(
    first.saveMemory(),
    Int32Array.from(ids, (_, point) => last - point),
    ids.length,
  );
  const again = new Evaluator(reversed, { memory }).add(
    grid.observe(
      0,
      moving(
        patch.map((point) => last - point),
        20,
      ),
    ),
    watches(),
  );
  expect(again).toMatchObject({ events: [], updates: [{ id: fired.id, points: fired.points }] });
});

test("the built-in rules have the keys that release 0.1.0 gave them", () => {
  expect(watchesOf(BUILT_IN_SUBSCRIPTION).map(({ key }) => key)).toEqual([
    "5452c3817badd631",
    "a20af1cf3c84e008",
    "50505af65c0343c7",
  ]);
});
