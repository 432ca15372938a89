import { basename } from "node:path";
import { MS_PER_DAY, MS_PER_YEAR, median, projectToMetres } from "@arcwatch/core";
import { seededRandom } from "@arcwatch/simulator";
import { simulate } from "../accuracy/bundled.js";
import { openRealStack } from "../accuracy/real.js";
import { range, type Subject } from "../accuracy/solve.js";
import { isRunaway, watch } from "../alerting/watch.js";
import { type Benchmark, namedStacks, note, type Row, STACKS_VARIABLE } from "./benchmark.js";

const sizes = { sites: 2 };
const DAYS_LEFT = 10;

/** `movedMm` takes the distance from the centre, from 0 to 1 at the edge, and the years since the onset and until the failure. */
const EVENTS = [
  { name: "a step of 10 mm", points: 20, movedMm: () => -10 },
  { name: "a sinkhole of 75 mm/yr", points: 30, movedMm: (r: number, since: number) => -75 * (1 - r * r) * since },
  {
    name: "a slope that starts at 20 mm/yr and fails a year later",
    points: 60,
    fails: true,
    movedMm: (r: number, since: number, left: number) =>
      20 * (since + left) * Math.log(left / (since + left)) * Math.min(1, 2.5 * (1 - r)),
  },
];

interface Outcome {
  /** Acquisitions from the onset to the first `change` alert; infinite if there was none. */
  delay: number;
  warningDays: number;
  isInWindow: boolean;
}

/** Adds one of each event to a stack, apart from each other and on ground that was trusted without them. */
async function implant(
  subject: Subject,
  timesMs: readonly number[],
  trusted: readonly number[],
  seed: number,
): Promise<Outcome[]> {
  const random = seededRandom(seed);
  const { eastM, northM } = projectToMetres(subject.points.lonDeg, subject.points.latDeg);
  const failureMs = timesMs[timesMs.length - 1] + DAYS_LEFT * MS_PER_DAY;
  const taken = new Set<number>();
  const placed = EVENTS.map((event) => {
    for (const _ of range(100)) {
      const centre = trusted[Math.floor(random.uniform(0, trusted.length))];
      const metres = eastM.map((east, point) => Math.hypot(east - eastM[centre], northM[point] - northM[centre]));
      const nearest = range(metres.length)
        .sort((a, b) => metres[a] - metres[b])
        .slice(0, 4 * event.points);
      if (nearest.some((point) => taken.has(point))) continue;
      for (const point of nearest) taken.add(point);
      const onset = event.fails
        ? timesMs.findIndex((timeMs) => timeMs >= failureMs - MS_PER_YEAR)
        : Math.floor(random.uniform(0.5, 0.8) * timesMs.length);
      const radii = new Map(
        nearest.slice(0, event.points).map((point) => [point, metres[point] / metres[nearest[event.points]]]),
      );
      return { ...event, onset, radii };
    }
    throw new Error("the stack has too few points for the events");
  });
  const { alerts, dates } = await watch(subject, (point, date) => {
    const event = placed.find(({ radii, onset }) => date >= onset && radii.has(point));
    const years = (timeMs: number): number => Math.abs(timesMs[date] - timeMs) / MS_PER_YEAR;
    return event?.movedMm(event.radii.get(point) ?? 0, years(timesMs[event.onset]), years(failureMs)) ?? 0;
  });
  const { loud, newest } = alerts({ rules: [{ kind: "change" }] });
  return placed.map(({ radii, onset }) => {
    const ids = new Set([...radii.keys()].map((point) => subject.points.ids[point]));
    const own = loud.filter(
      ({ date, points }) =>
        dates.indexOf(date) >= onset && 2 * points.filter((id) => ids.has(id)).length >= points.length,
    );
    const runaway = own.findLast(isRunaway);
    const { earliest = "", latest = "" } = newest.get(runaway?.id ?? "")?.failure ?? {};
    return {
      delay: own.length > 0 ? dates.indexOf(own[0].date) - onset : Infinity,
      warningDays: runaway ? (failureMs - Date.parse(runaway.date)) / MS_PER_DAY : 0,
      isInWindow: Date.parse(earliest) <= failureMs && failureMs <= Date.parse(latest),
    };
  });
}

async function rowsOf(name: string, subject: Subject, sites: number): Promise<Row[]> {
  note(name);
  const { alerts, steps, site } = await watch(subject);
  const { fired, loud } = alerts();
  const { summary, field } = steps[steps.length - 1];
  const { timesMs, pointCount } = summary;
  const exposure = (pointCount / 10_000) * ((timesMs[timesMs.length - 1] - timesMs[0]) / MS_PER_YEAR);
  const rate = (what: string, { length }: unknown[]): Row => ({
    work: `${what}, ${length} in all`,
    value: length / exposure,
    unit: "for 10,000 points and a year",
  });
  const trusted = range(pointCount).flatMap((point) =>
    field.confidence[point] >= 0.99 ? [site.geometry.fileRow[point]] : [],
  );
  const outcomes: Outcome[][] = [];
  for (const seed of range(sites)) outcomes.push(await implant(subject, timesMs, trusted, seed));
  const eventRows = EVENTS.flatMap((event, k): Row[] => {
    const own = outcomes.map((each) => each[k]);
    const found = own.filter(({ delay }) => delay < Infinity);
    const delay = {
      work: `${event.name}, ${found.length} of ${sites} found: median delay`,
      value: median(found.map((each) => each.delay)),
      unit: "acquisitions",
    };
    if (!event.fails) return [delay];
    const held = own.filter(({ isInWindow }) => isInWindow).length;
    return [
      delay,
      {
        work: `its runaway, whose last window held the day in ${held} of ${sites}: median warning`,
        value: median(own.map((each) => each.warningDays)),
        unit: "days",
      },
    ];
  });
  return [
    rate(
      "motion alerts with nothing added",
      loud.filter(({ kind }) => kind !== "confidence"),
    ),
    rate("runaways among them", loud.filter(isRunaway)),
    rate(
      "confidence warnings",
      loud.filter(({ kind }) => kind === "confidence"),
    ),
    rate(
      "alerts of severity info",
      fired.filter(({ severity }) => severity === "info"),
    ),
    ...eventRows,
  ].map((row) => ({ ...row, work: `${name}, ${pointCount} points, ${timesMs.length} dates: ${row.work}` }));
}

export default {
  description: `alerts on calm ground under the built-in rules, and the delays of events added to its phases: on a simulated town, and on the real stacks whose folders ${STACKS_VARIABLE} names`,
  sizes,
  async run({ sites }) {
    const town = simulate({
      points: 3000,
      dates: 120,
      spacingM: 45,
      noiseRad: [0.2, 0.6],
      atmosphereMm: 3.5,
      incoherentShare: 0.04,
      baselines: true,
      realNoise: true,
      events: [],
    });
    const rows = await rowsOf("simulated", town, sites);
    const folders = namedStacks();
    for (const folder of folders)
      rows.push(...(await rowsOf(`real, ${basename(folder)}`, await openRealStack(folder), sites)));
    return rows;
  },
} satisfies Benchmark<typeof sizes>;
