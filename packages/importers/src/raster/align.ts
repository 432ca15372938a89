import { InputError } from "@arcwatch/core";
import { openProjection } from "../crs/projection.js";
import { ofProduct, ProductError } from "../listing.js";
import type { ExistingStack } from "../target/existing.js";
import { checkSize, type Grid, type Layer, pixelCentre, pixelOf, type Window } from "./layer.js";

const SAMPLE_POINTS = 5000;

/** A raster, and the file on the disk that is at fault if it is bad. */
export interface ProductLayer extends Layer {
  product: string;
}

/** Equal for rasters whose pixels differ only by a shift. */
function latticeOf({ transform, crs, width, height }: Grid): string {
  if (!transform) return `${width} × ${height} pixels with no coordinates`;
  const steps = [1, 5, 2, 4].map((i) => Number(transform[i].toPrecision(6)));
  return `pixels of ${steps[0]} × ${-steps[1]}${steps[2] || steps[3] ? `, turned by ${steps.slice(2)}` : ""} in ${crs ?? "EPSG:4326"}`;
}

export function sharesLattice(layer: Grid, grid: Grid): boolean {
  return latticeOf(layer) === latticeOf(grid);
}

/** Where a layer's first pixel is on a grid. */
function offsetOf({ transform }: Grid, grid: Grid): [column: number, row: number] {
  if (!transform || !grid.transform) return [0, 0];
  const [column, row] = pixelOf(grid.transform, ...pixelCentre(transform, 0, 0));
  return [Math.floor(column), Math.floor(row)];
}

/** Some of a stack's points must be among a new product's pixels. */
async function checkReaches(stack: ExistingStack, layer: ProductLayer): Promise<void> {
  const { transform, width, height } = layer;
  if (!transform) return;
  const { lonDeg, latDeg } = stack.stack.points;
  const { toDegrees, fromDegrees } = await openProjection(layer.name, layer.crs);
  for (let point = 0; point < lonDeg.length; point += Math.ceil(lonDeg.length / SAMPLE_POINTS)) {
    const [column, row] = pixelOf(transform, ...fromDegrees(lonDeg[point], latDeg[point])).map(Math.floor);
    const isWithin = column >= 0 && column < width && row >= 0 && row < height;
    if (isWithin && stack.pointsAt(...toDegrees(...pixelCentre(transform, column, row))).length > 0) return;
  }
  throw new InputError(
    `${layer.name} has no pixel at the stack's points; it covers other ground, or is on another grid`,
  );
}

/** A raster that most are like: of the commonest lattice, the one in the middle. */
function usualOf(layers: readonly ProductLayer[]): ProductLayer {
  const kinds = new Map<string, ProductLayer[]>();
  for (const layer of layers) if (!kinds.get(latticeOf(layer))?.push(layer)) kinds.set(latticeOf(layer), [layer]);
  const [most] = [...kinds.values()].sort((a, b) => b.length - a.length);
  const corner = ({ transform: t }: Grid): number => (t ? t[0] + t[3] : 0);
  return most.sort((a, b) => corner(a) - corner(b))[most.length >> 1];
}

/** The grid that holds all of these. Products that are made one by one each have an extent of their own. */
export async function commonGrid(layers: readonly ProductLayer[], stack?: ExistingStack): Promise<Grid> {
  for (const layer of layers) if (stack) await ofProduct(layer.product, () => checkReaches(stack, layer));
  const usual = usualOf(layers);
  const box = [0, 0, usual.width, usual.height];
  for (const layer of layers) {
    if (!sharesLattice(layer, usual)) {
      const cause = `has ${latticeOf(layer)}, and ${usual.name} has ${latticeOf(usual)}`;
      throw new ProductError(layer.product, `${layer.name} ${cause}; warp it to that grid, or remove it`);
    }
    const [column, row] = offsetOf(layer, usual);
    if (!(column < usual.width && row < usual.height && column + layer.width > 0 && row + layer.height > 0)) {
      throw new ProductError(layer.product, `${layer.name} covers other ground than ${usual.name}; remove one`);
    }
    [box[0], box[1]] = [Math.min(box[0], column), Math.min(box[1], row)];
    [box[2], box[3]] = [Math.max(box[2], column + layer.width), Math.max(box[3], row + layer.height)];
  }
  const size = { width: box[2] - box[0], height: box[3] - box[1] };
  checkSize(`the area of ${usual.name} and its fellows`, size);
  const { block, crs, transform: t } = usual;
  if (!t) return { ...size, block };
  const [x, y] = pixelCentre(t, box[0] - 0.5, box[1] - 0.5);
  return { ...size, block, crs, transform: [x, t[1], t[2], y, t[4], t[5]] };
}

/** A layer as if it were on `grid`, with NaN where it does not reach. */
export function aligned(layer: ProductLayer, grid: Grid): Layer {
  const [left, top] = offsetOf(layer, grid);
  const read = async (window: Window): ReturnType<Layer["read"]> => {
    const [column, row] = [Math.max(0, window.column - left), Math.max(0, window.row - top)];
    const width = Math.min(layer.width, window.column + window.width - left) - column;
    const height = Math.min(layer.height, window.row + window.height - top) - row;
    const slab = width > 0 && height > 0 ? await layer.read({ column, row, width, height }) : undefined;
    if (slab && width === window.width && height === window.height) return slab;
    const padded = (part?: ArrayLike<number>): Float32Array => {
      const values = new Float32Array(window.width * window.height).fill(Number.NaN);
      for (let y = 0; part && y < height; y++) {
        const to = (row + top - window.row + y) * window.width + column + left - window.column;
        for (let x = 0; x < width; x++) values[to + x] = part[y * width + x];
      }
      return values;
    };
    return { real: padded(slab?.real), imaginary: slab?.imaginary && padded(slab.imaginary) };
  };
  return { ...grid, name: layer.name, read: (window) => ofProduct(layer.product, () => read(window)) };
}
