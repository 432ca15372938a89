import { InputError, MS_PER_DAY } from "@arcwatch/core";
import { LIMITS, quote, readDate } from "@arcwatch/formats/toolkit";
import { openZarr, type ZarrVariable } from "../containers/zarr.js";
import { phaseOf, pointsPerBlock } from "../delivery.js";
import type { Job } from "../job.js";
import { dispersionOf } from "../raster/dispersion.js";
import { checkDateCount } from "../understand.js";

const MS_PER_UNIT: Record<string, number | undefined> = {
  days: MS_PER_DAY,
  hours: 3_600_000,
  minutes: 60_000,
  seconds: 1000,
  milliseconds: 1,
  microseconds: 1e-3,
  nanoseconds: 1e-6,
};

/** xarray counts time from an origin that `units` names; older files have YYYYMMDD. A bare index is no date. */
async function readTimes(time: ZarrVariable | undefined, count: number): Promise<number[] | undefined> {
  if (time?.shape.length !== 1 || time.shape[0] !== count) return undefined;
  const [, unit, origin] = /^(\w+) since (.+)$/.exec(String(time.attributes.units)) ?? [];
  const [stepMs, originMs] = [MS_PER_UNIT[unit], readDate(origin ?? "")?.dmy];
  const texts = await time.texts(0, count);
  const times =
    stepMs !== undefined && originMs !== undefined
      ? texts.map((steps) => Math.round((originMs + Number(steps) * stepMs) / 1000) * 1000)
      : texts.map((text) => readDate(text)?.dmy ?? Number.NaN);
  return times.some(Number.isNaN) ? undefined : times;
}

/** Some points of a space-time variable, and where a point's date is among the values. */
async function readBlock(
  variable: ZarrVariable,
  first: number,
  count: number,
): Promise<{ values: Float64Array; pointStep: number; dateStep: number }> {
  if (variable.dimensions?.[0] === "time") {
    return { values: await variable.numbers([0, first], [variable.shape[0], count]), pointStep: 1, dateStep: count };
  }
  const dates = variable.shape[1];
  return { values: await variable.numbers([first, 0], [count, dates]), pointStep: dates, dateStep: 1 };
}

function extentOf({ shape, chunks, dimensions }: ZarrVariable): { points: number; dates: number; chunk: number } {
  const space = dimensions?.[0] === "time" ? 1 : 0;
  return { points: shape[space], dates: shape[1 - space], chunk: chunks[space] };
}

/** A space-time matrix as DePSI and stmtools save it, with φ = −k(h2ph·h + d). */
export async function readDepsiZarr(job: Job): Promise<undefined> {
  const { file, options, intake } = job;
  const group = await openZarr(file);
  const phase = await group.find("sd_complex", "sd_phase", "complex", "phase");
  if (phase?.shape.length !== 2) {
    throw new InputError(`${file} has no variable sd_complex, sd_phase, complex or phase over space and time`);
  }
  const { points, dates: dateCount, chunk } = extentOf(phase);
  checkDateCount(file, dateCount);
  if (points > 10 * LIMITS.points)
    throw new InputError(`${file} has ${points} points, and the limit is ${LIMITS.points}`);

  const perPoint = async (given: string | undefined, ...usual: string[]): Promise<ZarrVariable | undefined> => {
    const variable = await group.find(...(given ? [given] : usual));
    if (given && !variable) throw new InputError(`${file} has no variable ${quote(given)}`);
    if (!variable || (variable.shape.length === 1 && variable.shape[0] === points)) return variable;
    throw new InputError(`${file}: ${variable.name} does not have one value for each of the ${points} points`);
  };
  const perCell = async (...names: string[]): Promise<ZarrVariable | undefined> => {
    const variable = await group.find(...names);
    if (!variable) return undefined;
    const extent = extentOf(variable);
    if (variable.shape.length === 2 && extent.points === points && extent.dates === dateCount) return variable;
    throw new InputError(`${file}: ${variable.name} and ${phase.name} do not have the same points and dates`);
  };
  const lon = await perPoint(options.lon, "lon", "longitude", "pnt_lon");
  const lat = await perPoint(options.lat, "lat", "latitude", "pnt_lat");
  if (!lon || !lat)
    throw new InputError(`${file} has no variables lon and lat; name its coordinates with --lon and --lat`);
  const id = await perPoint(options.idColumn, "pnt_id", "space");
  const height = await group.find("pnt_demheight", "h", "pnt_height", "height");
  const elevation = height?.shape.length === 1 && height.shape[0] === points ? height : undefined;
  const referenceAt = Number(group.attributes.idx_refpnt ?? Number.NaN);
  const hasReference = Number.isInteger(referenceAt) && referenceAt >= 0 && referenceAt < points;
  const referenceId = hasReference
    ? ((await id?.texts(referenceAt, 1))?.[0].trim().normalize() ?? String(referenceAt))
    : undefined;
  const heightFactor = options.baselines ? await perCell("sd_h2ph", "h2ph") : undefined;
  const amplitude = await perCell("amplitude");
  const wavelengthM = Number(group.attributes.wavelength);
  await intake.begin({
    format: "DePSI Zarr",
    dateCount,
    timesMs: await readTimes(await group.find("time"), dateCount),
    unit: "wrapped",
    sign: -1,
    hasIds: id !== undefined,
    baselines: heightFactor && "per-height",
    wavelengthM: wavelengthM > 0 ? wavelengthM : undefined,
    reference: referenceId === undefined ? undefined : { id: referenceId },
  });

  // Whole chunks where memory allows, since a chunk is unpacked again for every block that touches it.
  const usual = pointsPerBlock(dateCount);
  const step = chunk > usual ? Math.min(chunk, 2 * usual) : usual - (usual % chunk);
  for (let first = 0; first < points; first += step) {
    const count = Math.min(step, points - first);
    const [xs, ys] = [await lon.numbers([first], [count]), await lat.numbers([first], [count])];
    const elevationsM = await elevation?.numbers([first], [count]);
    const ids = await id?.texts(first, count);
    const { values: phases, pointStep, dateStep } = await readBlock(phase, first, count);
    const factors = heightFactor && (await readBlock(heightFactor, first, count));
    const amplitudes = amplitude && (await readBlock(amplitude, first, count));
    for (let i = 0; i < count; i++) {
      intake.add({
        id: ids?.[i].trim().normalize() ?? String(first + i),
        x: xs[i],
        y: ys[i],
        where: () => `point ${first + i}`,
        amplitudeDispersion:
          amplitudes &&
          dispersionOf(dateCount, (date) => amplitudes.values[i * amplitudes.pointStep + date * amplitudes.dateStep]),
        facts: { elevationM: elevationsM?.[i] },
        fill(values, baselines) {
          for (let date = 0; date < dateCount; date++) {
            const at = i * pointStep + date * dateStep;
            values[date] = phase.isComplex ? phaseOf(phases[2 * at], phases[2 * at + 1]) : phases[at];
            if (factors) baselines[date] = factors.values[i * factors.pointStep + date * factors.dateStep];
          }
        },
      });
    }
    await job.advance((first + count) / points);
  }
}
