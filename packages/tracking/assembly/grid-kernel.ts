// The periodogram's loops over dates and nodes, four at a time, in AssemblyScript. `npm run wasm` compiles it.
// Every operation is exactly rounded, so all machines give the same bits. src/search/grid-kernel.ts lays out the memory.

const TAU: f32 = 6.2831855;
const LANES: usize = 16;

// Sizes, in bytes of f32: a column of dates and half a row of nodes, both padded to whole vectors.
let column: usize = 0;
let halfRow: usize = 0;
let dates: usize = 0;
let heights: usize = 0;
let planes: usize = 0;
// Addresses.
let series: usize = 0;
let rateTable: usize = 0;
let planeTable: usize = 0;
let power: usize = 0;
let sums: usize = 0;
let peaks: usize = 0;

export function setSizes(
  dateCount: usize,
  columnBytes: usize,
  halfRowBytes: usize,
  heightCount: usize,
  planeCount: usize,
): void {
  dates = dateCount;
  column = columnBytes;
  halfRow = halfRowBytes;
  heights = heightCount;
  planes = planeCount;
}

export function setAddresses(
  seriesAt: usize,
  rateTableAt: usize,
  planeTableAt: usize,
  powerAt: usize,
  sumsAt: usize,
  peaksAt: usize,
): void {
  series = seriesAt;
  rateTable = rateTableAt;
  planeTable = planeTableAt;
  power = powerAt;
  sums = sumsAt;
  peaks = peaksAt;
}

function addProduct(sum: v128, left: v128, right: v128): v128 {
  return f32x4.add(sum, f32x4.mul(left, right));
}

function wrap(rad: v128): v128 {
  return addProduct(rad, f32x4.nearest(f32x4.mul(rad, f32x4.splat(1 / TAU))), f32x4.splat(-TAU));
}

/** For a wrapped angle, to 1e-6: Taylor's series for the sine of half of it. */
function cosine(rad: v128): v128 {
  const square = f32x4.mul(rad, rad);
  let sum = addProduct(f32x4.splat(1.0 / 185_794_560), square, f32x4.splat(-1.0 / 81_749_606_400.0));
  sum = addProduct(f32x4.splat(-1.0 / 645_120), square, sum);
  sum = addProduct(f32x4.splat(1.0 / 3840), square, sum);
  sum = addProduct(f32x4.splat(-1.0 / 48), square, sum);
  sum = addProduct(f32x4.splat(0.5), square, sum);
  return addProduct(f32x4.splat(1), f32x4.mul(sum, sum), f32x4.mul(square, f32x4.splat(-2)));
}

/** Turns the series' first column, of phases, into the next two: unit phasors, zero in gaps. Counts the phases. */
export function readSeries(): i32 {
  let known = 0;
  for (let at = series; at < series + column; at += LANES) {
    const rad = v128.load(at);
    const present = f32x4.eq(rad, rad);
    known += popcnt(i32x4.bitmask(present));
    v128.store(at + column, v128.and(present, cosine(wrap(rad))));
    v128.store(at + 2 * column, v128.and(present, cosine(wrap(f32x4.sub(rad, f32x4.splat(TAU / 4))))));
  }
  return known;
}

/** Takes one plane's height and expansion out of the phasors, into the series' last two columns. */
function turn(plane: usize): void {
  const table = planeTable + 2 * column * plane;
  for (let t: usize = 0; t < column; t += LANES) {
    const re = v128.load(series + column + t);
    const im = v128.load(series + 2 * column + t);
    const cos = v128.load(table + t);
    const sin = v128.load(table + column + t);
    v128.store(series + 3 * column + t, addProduct(f32x4.mul(re, cos), im, sin));
    v128.store(series + 4 * column + t, f32x4.sub(f32x4.mul(im, cos), f32x4.mul(re, sin)));
  }
}

function storeNodes(node: usize, re: v128, im: v128): v128 {
  const squared = addProduct(f32x4.mul(re, re), im, im);
  v128.store(power + node, squared);
  v128.store(sums + node, re);
  v128.store(sums + 2 * halfRow * planes + node, im);
  return squared;
}

function reversed(values: v128): v128 {
  return f32x4.shuffle(values, values, 3, 2, 1, 0);
}

/** The periodogram at every node, and its highest value. A rate and its negative share their products. */
function fillPower(): f32 {
  const first = series + 3 * column;
  const end = first + 4 * dates;
  const toImaginary = column;
  let highest = f32x4.splat(0);
  for (let plane: usize = 0; plane < planes; plane++) {
    turn(plane);
    const zero = (2 * plane + 1) * halfRow;
    let table = rateTable;
    for (let rate: usize = 0; rate < halfRow; rate += LANES) {
      let reCos = f32x4.splat(0);
      let imCos = reCos;
      let reSin = reCos;
      let imSin = reCos;
      for (let at = first; at < end; at += 4) {
        const re = v128.load32_splat(at);
        const im = v128.load32_splat(at + toImaginary);
        const cos = v128.load(table);
        const sin = v128.load(table, LANES);
        reCos = addProduct(reCos, re, cos);
        imCos = addProduct(imCos, im, cos);
        reSin = addProduct(reSin, re, sin);
        imSin = addProduct(imSin, im, sin);
        table += 2 * LANES;
      }
      const falling = storeNodes(
        zero - rate - 12,
        reversed(f32x4.sub(reCos, imSin)),
        reversed(f32x4.add(imCos, reSin)),
      );
      const rising = storeNodes(zero + rate, f32x4.add(reCos, imSin), f32x4.sub(imCos, reSin));
      highest = f32x4.pmax(highest, f32x4.pmax(falling, rising));
    }
  }
  highest = f32x4.pmax(highest, f32x4.shuffle(highest, highest, 2, 3, 0, 1));
  return max(f32x4.extract_lane(highest, 0), f32x4.extract_lane(highest, 1));
}

/** Lists the local maxima that reach this share of the highest one, and returns their number. */
export function findPeaks(leastShare: f32): i32 {
  // Rows are parted by nodes of no power, which this floor keeps from being peaks.
  const least = f32x4.splat(max<f32>(1e-30, leastShare * fillPower()));
  const row = 2 * halfRow;
  const layer = row * heights;
  let count = 0;
  for (let plane: usize = 0, height: usize = 0; plane < planes; plane++) {
    for (let at = power + plane * row, end = at + row; at < end; at += LANES) {
      const here = v128.load(at);
      if (!v128.any_true(f32x4.ge(here, least))) continue;
      let rival = f32x4.pmax(least, f32x4.pmax(v128.load(at - 4), v128.load(at + 4)));
      if (height > 0) rival = f32x4.pmax(rival, v128.load(at - row));
      if (height < heights - 1) rival = f32x4.pmax(rival, v128.load(at + row));
      if (plane >= heights) rival = f32x4.pmax(rival, v128.load(at - layer));
      if (plane + heights < planes) rival = f32x4.pmax(rival, v128.load(at + layer));
      for (let lanes = i32x4.bitmask(f32x4.ge(here, rival)); lanes !== 0; lanes &= lanes - 1) {
        store<i32>(peaks + 4 * count++, <i32>((at - power) >> 2) + ctz(lanes));
      }
    }
    height = height === heights - 1 ? 0 : height + 1;
  }
  return count;
}
