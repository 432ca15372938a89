import {
  type Acquisition,
  METRES_PER_DEGREE,
  MS_PER_DAY,
  MS_PER_YEAR,
  type PointSet,
  RAD_PER_DEGREE,
  radPerMm,
  type StackSettings,
  TAU,
  wrap,
} from "@arcwatch/core";
import { atmosphereMm } from "./atmosphere.js";
import { type PlacedEvent, placeEvent } from "./events.js";
import { layGround } from "./ground.js";
import type { Scenario, SimulationOptions } from "./options.js";
import { type Random, seededRandom } from "./random.js";
import { drawNoiseRad, drawScatterers, MOST_COHERENT_RAD, REAL_NOISE } from "./scatterers.js";
import { readScenario } from "./scenario.js";

/** Arrays follow the order of the points. */
export interface Truth {
  /** Slope of the least-squares line through each point's displacement over the whole record. */
  rateMmPerYear(): Float64Array;
  heightM: Float64Array;
  thermalMmPerC: Float64Array;
  noiseRad: Float64Array;
  /** 1 where the phase is random on every date. */
  incoherent: Uint8Array;
  events: PlacedEvent[];
  /** 1 where an event moves the point by over 2 mm on some date. */
  moving(): Uint8Array;
  /** 1 where the point's phase is signal on that date, or would be but for one of `gapShare`'s chance gaps. */
  coherent(index: number): Uint8Array;
  /** The atmosphere's delay, as the motion that it looks like. */
  atmosphereMm(index: number): Float64Array;
  /** Ground motion alone: no height, heat, atmosphere or noise. */
  displacementMm(index: number): Float64Array;
  /** The acquisition's phase before wrapping, with all that is in it; NaN in its gaps. */
  unwrappedRad(index: number): Float64Array;
}

/** Each date is computed when asked for, in any order, and is the same every time. */
export interface Simulation {
  scenario: Scenario;
  settings: StackSettings;
  points: PointSet;
  /** Only on ground with relief. */
  elevationM?: Float32Array;
  timesMs: number[];
  acquisition(index: number): Acquisition;
  acquisitions(): Generator<Acquisition>;
  truth: Truth;
}

/** Like Sentinel-1 and TerraSAR-X. */
const RADARS = {
  C: { wavelengthM: 0.055466, incidenceDeg: 39, slantRangeM: 880_000, repeatDays: 12, baselineSigmaM: 55 },
  X: { wavelengthM: 0.031067, incidenceDeg: 35, slantRangeM: 620_000, repeatDays: 11, baselineSigmaM: 110 },
};
const CENTRE = { lonDeg: 11.05, latDeg: 44.3 };
/** Rounded, so that a seed keeps its coordinates from release to release. */
const WHOLE_METRES_PER_DEGREE = Math.round(METRES_PER_DEGREE);
const MOVING_MM = 2;
const MEAN_TEMPERATURE_C = 13;
const STREAM = { ground: 1, points: 2, schedule: 3, pass: 4, atmosphere: 5, noise: 6, weather: 7, events: 8 };

function schedule({ start, dates, missedShare, radar, events }: Scenario, random: Random): number[] {
  const { repeatDays } = RADARS[radar];
  const timesMs = [Date.parse(start)];
  for (let pass = 1; timesMs.length < dates; pass++) {
    if (random.uniform() < missedShare) continue;
    for (const event of events) {
      if (event.kind === "outage" && event.onset === timesMs.length) pass += Math.floor(event.days / repeatDays);
    }
    timesMs.push(timesMs[0] + pass * repeatDays * MS_PER_DAY);
  }
  return timesMs;
}

/** From -1 in the middle of January, when the year is coldest, to 1. */
const seasonAt = (timeMs: number): number => -Math.cos(TAU * (timeMs / MS_PER_YEAR - 0.04));

/** A seeded stack with known truth. With no options it is a town, a railway and a hillside that begins to slide. */
export function simulate(options: SimulationOptions = {}): Simulation {
  const scenario = readScenario(options);
  const { seed, points: count } = scenario;
  const { wavelengthM, incidenceDeg, slantRangeM, baselineSigmaM } = RADARS[scenario.radar];
  const { id, model, regionPoints } = scenario;
  const settings: StackSettings = {
    id,
    wavelengthM,
    incidenceDeg,
    slantRangeM,
    model,
    phaseSign: 1,
    ...(regionPoints && { regionPoints }),
  };
  const timesMs = schedule(scenario, seededRandom(seed, STREAM.schedule));
  const ground = layGround(scenario, seededRandom(seed, STREAM.ground));
  const events = scenario.events.map((event, k) =>
    placeEvent(event, ground, timesMs, seededRandom(seed, STREAM.events, k)),
  );
  const { amplitudeDispersion, steadyMmPerYear, yearlyMm, ...scatterers } = drawScatterers(
    scenario,
    ground,
    seededRandom(seed, STREAM.points),
  );
  const points: PointSet = {
    ids: Array.from({ length: count }, (_, i) => `P${i + 1}`),
    lonDeg: ground.eastM.map(
      (m) => CENTRE.lonDeg + m / WHOLE_METRES_PER_DEGREE / Math.cos(CENTRE.latDeg * RAD_PER_DEGREE),
    ),
    latDeg: ground.northM.map((m) => CENTRE.latDeg + m / WHOLE_METRES_PER_DEGREE),
    amplitudeDispersion,
  };

  function timeAt(index: number): number {
    if (!(index in timesMs)) throw new RangeError(`no acquisition ${index} among ${timesMs.length} dates`);
    return timesMs[index];
  }

  function addEvents(values: Float64Array, timeMs: number): Float64Array {
    for (const { members, motionMm } of events) {
      if (motionMm) for (let m = 0; m < members.length; m++) values[members[m]] += motionMm(m, timeMs);
    }
    return values;
  }

  function displacementMm(index: number): Float64Array {
    const years = (timeAt(index) - timesMs[0]) / MS_PER_YEAR;
    const swing = seasonAt(timesMs[index]) - seasonAt(timesMs[0]);
    return addEvents(
      steadyMmPerYear.map((rate, i) => rate * years + yearlyMm[i] * swing),
      timesMs[index],
    );
  }

  function rateMmPerYear(): Float64Array {
    const meanMs = timesMs.reduce((sum, timeMs) => sum + timeMs, 0) / timesMs.length;
    const years = timesMs.map((timeMs) => (timeMs - meanMs) / MS_PER_YEAR);
    const spread = years.reduce((sum, t) => sum + t * t, 0);
    if (spread === 0) return steadyMmPerYear.slice();
    const rates = new Float64Array(count);
    for (const [index, t] of years.entries()) {
      const movedMm = displacementMm(index);
      for (let i = 0; i < count; i++) rates[i] += (t * movedMm[i]) / spread;
    }
    return rates;
  }

  function moving(): Uint8Array {
    const flags = new Uint8Array(count);
    for (const { members, motionMm } of events) {
      if (!motionMm) continue;
      for (const [m, i] of members.entries()) {
        flags[i] ||= Number(timesMs.some((timeMs) => Math.abs(motionMm(m, timeMs)) > MOVING_MM));
      }
    }
    return flags;
  }

  /** NaN where an event leaves no phase. */
  function noiseSigmasRad(index: number): Float64Array {
    const timeMs = timeAt(index);
    const growth = scenario.realNoise ? 1 + REAL_NOISE.summerExcess * seasonAt(timeMs) : 1;
    const sigmasRad = scatterers.noiseRad.map((rad) => growth * rad);
    for (const { members, noiseFloorRad } of events) {
      if (!noiseFloorRad) continue;
      for (let m = 0; m < members.length; m++)
        sigmasRad[members[m]] = Math.max(sigmasRad[members[m]], noiseFloorRad(m, timeMs));
    }
    return sigmasRad;
  }

  const coherent = (index: number): Uint8Array =>
    Uint8Array.from(noiseSigmasRad(index), (rad) => Number(rad < MOST_COHERENT_RAD));

  function delayMm(index: number): Float64Array {
    const [weather, lattices] = [STREAM.weather, STREAM.atmosphere].map((stream) => seededRandom(seed, stream, index));
    return atmosphereMm(ground, scenario, seasonAt(timeAt(index)), weather, lattices);
  }

  function pass(index: number): { bperpM: number; temperatureC: number; constantRad: number } {
    const random = seededRandom(seed, STREAM.pass, index);
    const season = seasonAt(timesMs[index]);
    return {
      bperpM: Math.round(10 * baselineSigmaM * random.normal()) / 10,
      temperatureC: Math.round(10 * (MEAN_TEMPERATURE_C + 10 * season + 3 * random.normal())) / 10,
      constantRad: random.uniform(-Math.PI, Math.PI),
    };
  }

  function unwrappedRad(index: number): Float64Array {
    const phase = displacementMm(index);
    const { bperpM, temperatureC, constantRad } = pass(index);
    const mmPerHeightM = (1000 * bperpM) / (slantRangeM * Math.sin(incidenceDeg * RAD_PER_DEGREE));
    const warmingC = temperatureC - MEAN_TEMPERATURE_C;
    const airMm = delayMm(index);
    const sigmasRad = noiseSigmasRad(index);
    const random = seededRandom(seed, STREAM.noise, index);
    const scale = radPerMm(settings);
    const { heightM, thermalMmPerC } = scatterers;
    for (let i = 0; i < count; i++) {
      const rangeMm = phase[i] + heightM[i] * mmPerHeightM + thermalMmPerC[i] * warmingC + airMm[i];
      phase[i] = scale * rangeMm + constantRad + drawNoiseRad(scenario, sigmasRad[i], random);
      if (random.uniform() < scenario.gapShare) phase[i] = NaN;
    }
    return phase;
  }

  function acquisition(index: number): Acquisition {
    const wrapped = unwrappedRad(index).map(wrap);
    const { bperpM, temperatureC } = pass(index);
    return {
      timeMs: timesMs[index],
      phaseRad: new Float32Array(wrapped),
      ...(scenario.baselines && { bperpM: new Float32Array(count).fill(bperpM) }),
      ...(scenario.temperatures && { temperatureC: new Float32Array(count).fill(temperatureC) }),
    };
  }

  function* acquisitions(): Generator<Acquisition> {
    for (let index = 0; index < timesMs.length; index++) yield acquisition(index);
  }

  const truth = {
    ...scatterers,
    events,
    rateMmPerYear,
    moving,
    coherent,
    atmosphereMm: delayMm,
    displacementMm,
    unwrappedRad,
  };
  return { scenario, settings, points, elevationM: ground.elevationM, timesMs, acquisition, acquisitions, truth };
}
