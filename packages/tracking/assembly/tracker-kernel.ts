// The tracker's update, in AssemblyScript. `npm run wasm` compiles it, and src/filter/tracker.ts drives it.
// A vector holds one quantity of one series, with a lane for each hypothesis. Every operation is exactly rounded, so
// all machines give the same bits.
import {
  ABANDON_ODDS,
  AT_REST_RAD_PER_DATE,
  BEST_MASK,
  BYTES_AT,
  CHANGING_AROUND,
  CHANGING_AT,
  CYCLES_AT,
  DATE_AT,
  DOUBT,
  EXTRAS_AT,
  FLAGS,
  FLOATS_AT,
  INFLATION,
  INNOVATIONS_AT,
  KEPT_STEADY_ODDS,
  LEAST_NOISE,
  LEVEL,
  LEVEL_GAIN,
  LEVEL_NOISE,
  LONGEST_STEP_YEARS,
  LOSS,
  LOST,
  MOST_NOISE,
  NEGLIGIBLE,
  NEIGHBOUR_ODDS,
  NOISE,
  NOISE_CLIP,
  NOISE_DATES,
  NOISE_MEMORY_DATES,
  ONSET_VARIANCE,
  OUTLIER,
  OUTLIERS_AT,
  P00,
  P01,
  P11,
  PARENTS_AT,
  PHASES_AT,
  RATE,
  RATE_GAIN,
  RATE_NOISE,
  REGRESSORS,
  RETURN,
  ROUND_TRIP_DOUBT,
  ROUND_TRIP_RAD,
  STEADY,
  STEP_ONSET,
  STEP_VARIANCE,
  STEP_YEARS,
  STEPPED,
  SUDDEN_PER_STEP,
  SURPRISE,
  SUSTAINED_DATES,
  TERM_GAINS,
  TERMS,
  TRACKER_BYTES,
  TRACKER_FLOATS,
  VARIABLE,
  VARIABLE_ONSET,
  VARIABLE_PERSISTENCE,
  VARIANCES_AT,
  WAS_COHERENT,
  WEIGHT,
  wrongWayDoubt,
} from "../src/filter/hypotheses";

const TAU = (2 * Math.PI) as f32;
const PI = Math.PI as f32;
const UNIFORM = (0.5 / Math.PI) as f32;
/** 1 / √(2π). */
const NORMAL_PEAK: f32 = 0.39894228;
const DECAY_REACH: f32 = 24;

const SPARE = 3;

// The series in hand: addresses of vectors.
const WORK = memory.data(208, 16);
const level = WORK;
const rate = WORK + 16;
const p00 = WORK + 32;
const p01 = WORK + 48;
const p11 = WORK + 64;
const weight = WORK + 80;
const lost = WORK + 96;
/** i32: the cycles that a hypothesis adds to the phase, and the hypothesis whose past it continues. */
const cycles = WORK + 112;
const parents = WORK + 128;
/** Its residual before the update, that residual's variance, the part of it that is believed, and the chance of a slip. */
const innovation = WORK + 144;
const variance = WORK + 160;
const pull = WORK + 176;
const rival = WORK + 192;
const WORK_END = WORK + 208;

function all(value: f32): v128 {
  return f32x4.splat(value);
}
function add(left: v128, right: v128): v128 {
  return f32x4.add(left, right);
}
function sub(left: v128, right: v128): v128 {
  return f32x4.sub(left, right);
}
function mul(left: v128, right: v128): v128 {
  return f32x4.mul(left, right);
}
function get(vector: usize): v128 {
  return v128.load(vector);
}
function put(vector: usize, values: v128): void {
  v128.store(vector, values);
}
function float(at: usize, index: i32): f32 {
  return load<f32>(at + 4 * index);
}
function setFloat(at: usize, index: i32, value: f32): void {
  store<f32>(at + 4 * index, value);
}
function floats(at: usize, index: i32): v128 {
  return v128.load(at + 4 * index);
}
function ofDate(index: i32): f32 {
  return float(DATE_AT, index);
}
function lanes(steady: i32, variable: i32, stepped: i32, spare: i32): v128 {
  return i32x4(steady, variable, stepped, spare);
}

/** The swizzle that fills each lane from the lane named there. */
function picking(sources: v128): v128 {
  return i32x4.add(i32x4.mul(sources, i32x4.splat(0x04040404)), i32x4.splat(0x03020100));
}

/** exp(−x) to 0.02%, and 0 from `DECAY_REACH` on. */
function decay(x: v128): v128 {
  const power = mul(f32x4.pmin(x, all(DECAY_REACH)), all(-Mathf.LOG2E));
  const whole = f32x4.floor(power);
  const part = sub(power, whole);
  const fraction = add(all(1), mul(part, add(all(0.695976), mul(part, add(all(0.22494), mul(part, all(0.079084)))))));
  // The low bits of a whole number plus 1.5 · 2²³ are that number.
  const scaled = i32x4.add(fraction, i32x4.shl(add(whole, all(12_582_912)), 23));
  return v128.and(scaled, f32x4.lt(x, all(DECAY_REACH)));
}

function neighbourOdds(code: i32): f32 {
  return 1 + (ofDate(NEIGHBOUR_ODDS) / (255 * 255)) * ((code * code) as f32);
}

function copyLane(from: i32, to: i32): void {
  for (let vector = WORK; vector < WORK_END; vector += 16) store<u32>(vector + 4 * to, load<u32>(vector + 4 * from));
}

function addDoubt(series: usize, probability: f32): void {
  setFloat(series, DOUBT, float(series, DOUBT) + (1 - float(series, DOUBT)) * probability);
}

/**
 * Moves every hypothesis to the new date. A variable-rate one that is less likely than a fresh onset becomes that onset. The
 * spare lane is the likeliest hypothesis with a step.
 */
function propagate(series: usize, former: i32, around: i32, aroundBefore: i32): void {
  // What the neighbours do is a prior: it replaces that of the date before, and does not pile up.
  const kept = (float(series, WEIGHT + VARIABLE) * ofDate(VARIABLE_PERSISTENCE)) / neighbourOdds(aroundBefore);
  const formerWeight = float(series, WEIGHT + former);
  const fresh: f32 = former === VARIABLE ? 0 : formerWeight * ofDate(VARIABLE_ONSET);
  const isFresh = fresh > kept;
  const variable = select<f32>(fresh, kept, isFresh) * neighbourOdds(around);
  const isStepped = float(series, WEIGHT + STEPPED) > ofDate(NEGLIGIBLE);
  const stepped = select<f32>(float(series, WEIGHT + STEPPED), 0, isStepped);
  const spare = select<f32>(variable, formerWeight, former === VARIABLE) * ofDate(STEP_ONSET);
  put(weight, f32x4(float(series, WEIGHT), variable, stepped, spare));
  put(parents, lanes(STEADY, select<i32>(former, VARIABLE, isFresh), select<i32>(STEPPED, former, isStepped), former));

  const fromParents = picking(get(parents));
  const byKind = picking(lanes(STEADY, VARIABLE, STEPPED, former));
  const dt = all(ofDate(STEP_YEARS));
  const onset = f32x4.replace_lane(all(0), 1, select<f32>(ofDate(ONSET_VARIANCE), 0, isFresh));
  const oldRate = i8x16.swizzle(floats(series, RATE), fromParents);
  const oldP01 = i8x16.swizzle(floats(series, P01), fromParents);
  const oldP11 = add(i8x16.swizzle(floats(series, P11), fromParents), onset);
  const wander = mul(i8x16.swizzle(floats(DATE_AT, RATE_NOISE), byKind), dt);
  const drift = add(add(oldP01, oldP01), i8x16.swizzle(floats(DATE_AT, LEVEL_NOISE), byKind));
  const growth = mul(dt, add(drift, mul(dt, add(oldP11, mul(wander, all(1.0 / 3))))));
  const step = f32x4(0, 0, 0, ofDate(STEP_VARIANCE));
  put(level, add(i8x16.swizzle(floats(series, LEVEL), fromParents), mul(oldRate, dt)));
  put(rate, oldRate);
  put(p00, add(add(i8x16.swizzle(floats(series, P00), fromParents), growth), step));
  put(p01, add(oldP01, mul(dt, add(oldP11, mul(wander, all(0.5))))));
  put(p11, add(oldP11, wander));
  const loss = ofDate(LOSS);
  put(lost, add(all(loss), mul(i8x16.swizzle(floats(series, LOST), fromParents), all(1 - loss - ofDate(RETURN)))));
}

/** Weighs each hypothesis by a wrapped normal with a floor, and updates it as far as the phase is no outlier. */
function observe(motionRad: f32, noiseRad2: f32, outlier: f32): void {
  const one = all(1);
  const total = add(get(p00), all(noiseRad2));
  const precision = f32x4.div(one, total);
  const apart = sub(all(motionRad), get(level));
  const whole = f32x4.floor(sub(all(0.5), mul(apart, all(1 / TAU))));
  const near = add(apart, mul(whole, all(TAU)));
  const size = f32x4.abs(near);
  const signedTau = v128.or(all(TAU), v128.xor(near, size));
  const far = sub(near, signedTau);
  const third = add(near, signedTau);
  // Odds of the second and third nearest integers against the nearest.
  const farOdds = decay(mul(mul(all(TAU), precision), f32x4.abs(sub(all(PI), size))));
  const thirdOdds = decay(mul(mul(all(TAU), precision), add(all(PI), size)));
  const odds = add(one, add(farOdds, thirdOdds));
  const coherent = sub(one, get(lost));
  const density = mul(decay(mul(mul(all(0.5), precision), mul(near, near))), f32x4.sqrt(precision));
  const nearest = mul(mul(coherent, all((1 - outlier) * NORMAL_PEAK)), density);
  const likelihood = add(mul(nearest, odds), mul(add(get(lost), mul(coherent, all(outlier))), all(UNIFORM)));
  const inverse = f32x4.div(one, likelihood);
  const share = mul(nearest, inverse);
  const farPull = mul(farOdds, far);
  const thirdPull = mul(thirdOdds, third);
  const believed = mul(share, add(near, add(farPull, thirdPull)));
  const square = mul(share, add(mul(near, near), add(mul(farPull, far), mul(thirdPull, third))));
  const gained = sub(mul(share, odds), mul(sub(square, mul(believed, believed)), precision));
  const shrink = mul(f32x4.pmax(gained, all(-0.5)), precision);
  const gain = mul(get(p00), precision);
  put(level, add(get(level), mul(gain, believed)));
  put(rate, add(get(rate), mul(mul(get(p01), precision), believed)));
  put(p11, sub(get(p11), mul(shrink, mul(get(p01), get(p01)))));
  put(p01, sub(get(p01), mul(shrink, mul(get(p00), get(p01)))));
  put(p00, sub(get(p00), mul(shrink, mul(get(p00), get(p00)))));
  put(weight, mul(get(weight), likelihood));
  put(lost, mul(mul(get(lost), all(UNIFORM)), inverse));
  put(cycles, i32x4.trunc_sat_f32x4_s(whole));
  put(innovation, near);
  put(variance, total);
  put(pull, believed);
  // An integer in doubt leads to a lasting slip as far as the filter follows it.
  put(rival, mul(mul(share, farOdds), mul(mul(gain, gain), mul(gain, gain))));
}

/** A rate that sets in all at once looks like a step on its first date, and is far beyond the usual onset's reach. */
function trySuddenRate(around: i32): void {
  const sudden = float(weight, SPARE) * ofDate(SUDDEN_PER_STEP) * neighbourOdds(around);
  const dt = ofDate(STEP_YEARS);
  if (sudden <= float(weight, VARIABLE) || dt <= 0) return;
  copyLane(SPARE, VARIABLE);
  const levelVariance = float(p00, VARIABLE);
  setFloat(
    rate,
    VARIABLE,
    float(rate, VARIABLE) + ((1 - levelVariance / float(variance, VARIABLE)) * float(innovation, VARIABLE)) / dt,
  );
  setFloat(p01, VARIABLE, levelVariance / dt);
  setFloat(p11, VARIABLE, float(p11, VARIABLE) + levelVariance / (dt * dt));
  setFloat(weight, VARIABLE, sudden);
  setFloat(pull, VARIABLE, 0);
  setFloat(rival, VARIABLE, 0);
}

/** Lets a step on this date replace an older one, if the phase was a surprise, and returns the likeliest hypothesis. */
function choose(former: i32, noiseRad2: f32, around: i32): i32 {
  const surprises = float(innovation, former) * float(innovation, former) > ofDate(SURPRISE) * noiseRad2;
  if (surprises && former !== VARIABLE) trySuddenRate(around);
  if (surprises && former !== STEPPED && float(weight, SPARE) > float(weight, STEPPED)) {
    copyLane(SPARE, STEPPED);
    setFloat(pull, STEPPED, 0);
    setFloat(rival, STEPPED, 0);
  }
  const best = float(weight, VARIABLE) > float(weight, STEADY) ? VARIABLE : STEADY;
  return float(weight, STEPPED) > float(weight, best) ? STEPPED : best;
}

/** The likeliest hypothesis teaches what all share: the static terms and the noise. */
function learn(series: usize, bytes: usize, best: i32, extraRad2: f32, outliers: f32): void {
  const believed = all(float(pull, best));
  put(series + 4 * TERMS, add(floats(series, TERMS), mul(floats(DATE_AT, TERM_GAINS), believed)));
  put(level, add(get(level), mul(all(ofDate(LEVEL_GAIN)), believed)));
  put(rate, add(get(rate), mul(all(ofDate(RATE_GAIN)), believed)));
  const dates = load<u8>(bytes + NOISE_DATES);
  if ((dates as f32) < ofDate(NOISE_MEMORY_DATES)) store<u8>(bytes + NOISE_DATES, dates + 1);
  const usual = float(variance, best) - extraRad2;
  const square = float(innovation, best) * float(innovation, best);
  const seen = min(square, usual * ofDate(NOISE_CLIP));
  const say: f32 = (1 - outliers) * (1 - outliers) * (1 - float(lost, best));
  const growth = (say * (seen - usual)) / (float(variance, best) * (dates as f32));
  const noise = float(series, NOISE) * (1 + growth);
  setFloat(series, NOISE, max(ofDate(LEAST_NOISE), min(noise, ofDate(MOST_NOISE))));
  if (float(rival, best) > 1e-9) addDoubt(series, float(rival, best));
}

/** Settles the contest between the steady hypothesis and a likelier one, and returns the likeliest after it. */
function reconcile(series: usize, best: i32): i32 {
  const apartRad = float(level, best) - float(level, STEADY);
  const apartRadPerDate = (float(rate, best) - float(rate, STEADY)) * ofDate(STEP_YEARS);
  if (abs(abs(apartRad) - TAU) < ofDate(ROUND_TRIP_RAD) && abs(apartRadPerDate) < ofDate(AT_REST_RAD_PER_DATE)) {
    // Ground seldom moves by just one cycle and then goes on as before: the disturbance has passed.
    addDoubt(series, ofDate(ROUND_TRIP_DOUBT));
    put(weight, f32x4(float(weight, best), 0, 0, 0));
    setFloat(lost, STEADY, float(lost, best));
    return STEADY;
  }
  if (float(weight, STEADY) >= ofDate(ABANDON_ODDS) * float(weight, best)) return best;
  const suddenRad = abs(apartRad) - abs(apartRadPerDate) * ofDate(SUSTAINED_DATES);
  const longestRad = abs(float(rate, best) - float(rate, STEADY)) * ofDate(LONGEST_STEP_YEARS);
  addDoubt(series, wrongWayDoubt(suddenRad, ofDate(STEP_VARIANCE), longestRad) as f32);
  copyLane(best, STEADY);
  if (best === VARIABLE) {
    setFloat(weight, STEADY, float(weight, STEADY) * ofDate(KEPT_STEADY_ODDS));
    return VARIABLE;
  }
  setFloat(weight, STEPPED, 0);
  return STEADY;
}

/** Each vector's spare lane spills into the next field, which is written after it. A dead hypothesis is all zeros. */
function keep(series: usize): void {
  const terms = floats(series, TERMS);
  const alive = v128.or(f32x4.gt(get(weight), all(0)), lanes(-1, 0, 0, 0));
  const total = float(weight, STEADY) + float(weight, VARIABLE) + float(weight, STEPPED);
  put(series + 4 * LEVEL, v128.and(get(level), alive));
  put(series + 4 * RATE, v128.and(get(rate), alive));
  put(series + 4 * P00, v128.and(get(p00), alive));
  put(series + 4 * P01, v128.and(get(p01), alive));
  put(series + 4 * P11, v128.and(get(p11), alive));
  put(series + 4 * WEIGHT, f32x4.div(get(weight), all(total)));
  put(series + 4 * LOST, v128.and(get(lost), alive));
  put(series + 4 * TERMS, terms);
}

function staticRad(series: usize): f32 {
  const products = mul(floats(series, TERMS), floats(DATE_AT, REGRESSORS));
  const pairs = add(products, f32x4.shuffle(products, products, 2, 3, 0, 1));
  return f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1);
}

/** Updates the batch's first `count` series, but for those that are not started. */
export function update(count: i32): void {
  for (let k = 0; k < count; k++) {
    const series = (FLOATS_AT + 4 * TRACKER_FLOATS * k) as usize;
    const bytes = (BYTES_AT + TRACKER_BYTES * k) as usize;
    if (float(series, NOISE) === 0) continue;
    const flags = load<u8>(bytes + FLAGS) as i32;
    const around = (sqrt(float(CHANGING_AT, k)) * 255) as i32;
    let best = flags & BEST_MASK;
    propagate(series, best, around, load<u8>(bytes + CHANGING_AROUND));
    const motionRad = float(PHASES_AT, k) - staticRad(series);
    if (F32.isNaN(motionRad)) {
      put(cycles, i32x4.splat(0));
    } else {
      const outliers = float(OUTLIERS_AT, k);
      const extraRad2 = float(EXTRAS_AT, k);
      const noiseRad2 = float(series, NOISE) * (1 + ofDate(INFLATION)) + extraRad2;
      observe(motionRad, noiseRad2, ofDate(OUTLIER) + (1 - ofDate(OUTLIER)) * outliers);
      best = choose(best, noiseRad2, around);
      learn(series, bytes, best, extraRad2, outliers);
      if (best !== STEADY) best = reconcile(series, best);
      setFloat(INNOVATIONS_AT, k, float(innovation, best));
      setFloat(VARIANCES_AT, k, float(variance, best));
    }
    keep(series);
    put(CYCLES_AT + 16 * k, get(cycles));
    put(PARENTS_AT + 16 * k, get(parents));
    store<u8>(bytes + FLAGS, (flags & ~BEST_MASK) | best | (float(lost, best) < 1e-3 ? WAS_COHERENT : 0));
    store<u8>(bytes + CHANGING_AROUND, around);
  }
}
