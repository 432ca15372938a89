import { InputError } from "@arcwatch/core";
import { type Delivery, phaseOf, pointsPerBlock } from "../delivery.js";
import type { Job } from "../job.js";
import { dispersionOf } from "./dispersion.js";
import type { Grid, Layer, Opened, Window } from "./layer.js";
import { type FactLayers, openLocator, readFacts } from "./locate.js";
import { type Evidence, openSelection } from "./selection.js";
import { pixelsUnder } from "./stack-pixels.js";

/** With fewer dates, amplitude dispersion lets much clutter through. */
const LEAST_DATES_FOR_DISPERSION = 15;

/** A window on every date. NaN is a gap. */
export interface CubeWindow {
  value(pixel: number, date: number): number;
  amplitude?(pixel: number, date: number): number;
  /** The mean over the pixel's pairs. */
  coherence?(pixel: number): number;
  hasData(pixel: number): boolean;
}

export interface Pixel {
  row: number;
  column: number;
}

/** A raster for each date. */
export interface Cube extends Evidence {
  delivery: Omit<Delivery, "hasIds" | "crs" | "baselines">;
  grid: Grid;
  /** Where a pixel has other values than one for each date. */
  valuesPerPixel?: number;
  /** The publisher's. It is kept whatever the selection says. */
  referencePixel?: Pixel;
  facts?: FactLayers;
  bperpM?: number[];
  geometryFile?: string;
  read(window: Window): Promise<CubeWindow>;
}

/** Windows of whole blocks where memory allows, so that nothing is unpacked twice. */
function* windowsOf({ width, height, block }: Grid, dateCount: number): Generator<Window> {
  const pixels = Math.min(1 << 20, 4 * pointsPerBlock(dateCount));
  const fit = (room: number, unit: number): number => Math.max(1, room < unit ? room : room - (room % unit));
  const across = Math.min(
    width,
    fit(Math.max(Math.min(block.width, pixels), Math.floor(pixels / block.height)), block.width),
  );
  const down = fit(Math.floor(pixels / across), block.height);
  for (let row = 0; row < height; row += down) {
    for (let column = 0; column < width; column += across) {
      yield { column, row, width: Math.min(across, width - column), height: Math.min(down, height - row) };
    }
  }
}

const idOf = ({ row, column }: Pixel): string => `r${row}c${column}`;

/** A pixel's index in a window, or -1. */
export function indexIn({ column, row, width, height }: Window, pixel?: Pixel): number {
  const [x, y] = pixel ? [pixel.column - column, pixel.row - row] : [-1, -1];
  return x >= 0 && x < width && y >= 0 && y < height ? y * width + x : -1;
}

/** Chooses pixels and gives them to the intake, named by row and column. Returns how they were chosen. */
export async function readCube(job: Job, cube: Cube, opened: Opened): Promise<string> {
  const { file, intake, warnings } = job;
  const { grid, bperpM, referencePixel } = cube;
  const { dateCount } = cube.delivery;
  const { valuesPerPixel = dateCount } = cube;
  const locator = await openLocator(job, grid, cube.geometryFile, opened);
  const selection = await openSelection(job, grid, cube, opened);
  const reference = referencePixel ? { id: idOf(referencePixel) } : cube.delivery.reference;
  await intake.begin(
    { ...cube.delivery, reference, hasIds: false, isRaster: true, crs: locator.crs, baselines: bperpM && "metres" },
    valuesPerPixel,
  );
  const { transform } = locator;
  const stackPixels = intake.existing && transform && pixelsUnder(intake.stackPlaces(), grid, transform);
  const { maxDispersion, minCoherence } = selection;
  if (maxDispersion !== undefined && dateCount < LEAST_DATES_FOR_DISPERSION) {
    warnings.note(`${dateCount} dates are few to judge amplitude dispersion by; --mask or --quality is safer`);
  }

  let [done, chosen, unjudged, skipped] = [0, 0, 0, false];
  for (const window of windowsOf(grid, valuesPerPixel)) {
    await job.advance(done / (grid.width * grid.height));
    done += window.width * window.height;
    const candidates = stackPixels ? stackPixels(window) : await selection.candidates(window);
    const kept = intake.existing ? -1 : indexIn(window, referencePixel);
    if (kept >= 0 && !candidates.includes(kept))
      candidates.splice(candidates.findLastIndex((pixel) => pixel < kept) + 1, 0, kept);
    if (candidates.length === 0) continue;
    const places = await locator.read(window);
    if (!intake.wantsWithin(places.outline())) {
      skipped = true;
      continue;
    }
    const { value, amplitude, coherence, hasData } = await cube.read(window);
    const factsAt = await readFacts({ ...cube.facts, ...locator.facts }, window);
    for (const pixel of candidates) {
      if (!hasData(pixel)) continue;
      const dispersion = amplitude && dispersionOf(dateCount, (date) => amplitude(pixel, date));
      const isUnsteady = maxDispersion !== undefined && dispersion !== undefined && dispersion > maxDispersion;
      const isIncoherent =
        minCoherence !== undefined && coherence !== undefined && !(coherence(pixel) >= minCoherence - 1e-7);
      if ((isUnsteady || isIncoherent) && pixel !== kept) continue;
      chosen += isUnsteady || isIncoherent ? 0 : 1;
      if (dispersion === undefined) unjudged++;
      const [row, column] = [window.row + Math.floor(pixel / window.width), window.column + (pixel % window.width)];
      const [x, y] = places.at(pixel);
      intake.add({
        id: idOf({ row, column }),
        x,
        y,
        where: () => `row ${row}, column ${column}`,
        amplitudeDispersion: dispersion,
        facts: factsAt(pixel),
        fill(values, baselines) {
          for (let i = 0; i < valuesPerPixel; i++) values[i] = value(pixel, i);
          if (bperpM) baselines.set(bperpM);
        },
      });
    }
  }
  if (chosen === 0 && !skipped && !intake.existing) {
    const limit = cube.hasCoherence ? "--min-coherence" : "--max-dispersion";
    throw new InputError(`${file} has no ${selection.description}; see --mask, --min-quality and ${limit}`);
  }
  if (!selection.hasLayer && !intake.existing && unjudged > 0) {
    warnings.note("no amplitude tells good pixels from bad, so all with data were taken; --mask or --quality selects");
  }
  return selection.description;
}

/** Whether `test` holds on any date. */
export function onAnyDate(dateCount: number, test: (date: number) => unknown): boolean {
  for (let date = 0; date < dateCount; date++) if (test(date)) return true;
  return false;
}

export function complexWindow(
  dateCount: number,
  real: CubeWindow["value"],
  imaginary: CubeWindow["value"],
): CubeWindow {
  const amplitude = (pixel: number, date: number): number =>
    Math.sqrt(real(pixel, date) ** 2 + imaginary(pixel, date) ** 2);
  return {
    amplitude,
    value: (pixel, date) => phaseOf(real(pixel, date), imaginary(pixel, date)),
    hasData: (pixel) => onAnyDate(dateCount, (date) => amplitude(pixel, date)),
  };
}

/** From a complex raster for each date. */
export async function readComplexLayers(layers: readonly Layer[], window: Window): Promise<CubeWindow> {
  const [real, imaginary]: ArrayLike<number>[][] = [[], []];
  for (const layer of layers) {
    const slab = await layer.read(window);
    real.push(slab.real);
    imaginary.push(slab.imaginary ?? []);
  }
  return complexWindow(
    layers.length,
    (pixel, date) => real[date][pixel],
    (pixel, date) => imaginary[date][pixel],
  );
}
