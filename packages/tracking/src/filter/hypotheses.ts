// What the tracker's kernel and the code around it share. AssemblyScript compiles this file too, so it imports nothing.

/** Each series keeps one hypothesis of each kind, with its own integers. */
export const STEADY = 0;
export const AGILE = 1;
export const STEPPED = 2;
export const HYPOTHESES = 3;
/** The kernel holds the hypotheses side by side in a vector, and tries a step on the date in hand in its last lane. */
export const LANES = 4;

// A series' floats. First, each with a value for every hypothesis: level (rad), rate (rad/yr), their covariance, the
// hypothesis's probability, and that of incoherence under it.
export const LEVEL = 0;
export const RATE = 3;
export const P00 = 6;
export const P01 = 9;
export const P11 = 12;
export const WEIGHT = 15;
export const LOST = 18;
// Then the four static terms, the noise (rad²; 0 before the start) and the probability of a past slip.
export const TERMS = 21;
export const NOISE = 25;
export const DOUBT = 26;
export const TRACKER_FLOATS = 27;

// Its bytes: the likeliest hypothesis with some flags, the dates behind the noise estimate, the neighbours' unrest at
// the last update, and the dates for which the series has been incoherent.
export const FLAGS = 0;
export const NOISE_DATES = 1;
export const LENT = 2;
export const LOST_DATES = 3;
export const TRACKER_BYTES = 4;
export const BEST_MASK = 3;
export const AT_BOUND = 4;
export const WAS_COHERENT = 8;

/** Series that the kernel takes at a time: few enough to stay in the processor's cache. */
export const BATCH = 256;

// Addresses in the kernel's memory, after its own data. `TrackerBatch` says what they hold.
export const DATE_AT = 8192;
export const FLOATS_AT = DATE_AT + 256;
export const BYTES_AT = FLOATS_AT + 4 * TRACKER_FLOATS * BATCH;
export const PHASES_AT = BYTES_AT + TRACKER_BYTES * BATCH;
export const EXTRAS_AT = PHASES_AT + 4 * BATCH;
export const UNRESTS_AT = EXTRAS_AT + 4 * BATCH;
export const INNOVATIONS_AT = UNRESTS_AT + 4 * BATCH;
export const VARIANCES_AT = INNOVATIONS_AT + 4 * BATCH;
export const CYCLES_AT = VARIANCES_AT + 4 * BATCH;
export const PARENTS_AT = CYCLES_AT + 4 * LANES * BATCH;

// The floats at `DATE_AT`: a vector each of the date's regressors, their gains, and each hypothesis's process noise;
export const REGRESSORS = 0;
export const TERM_GAINS = 4;
export const LEVEL_NOISE = 8;
export const RATE_NOISE = 12;
// and single values, named as in `StaticGains` and `MotionModel`.
export const STEP_YEARS = 16;
export const LEVEL_GAIN = 17;
export const RATE_GAIN = 18;
export const INFLATION = 19;
export const AGILE_ONSET = 20;
export const STEP_ONSET = 21;
export const KICK = 22;
export const MOST_NOISE = 23;
export const SUDDEN_PER_STEP = 24;
export const DATE_FLOATS = 25;

/** Standard deviation of a sudden step. Larger ones are rarer, which is all that tells a step from its alias. */
export const STEP_RAD = 1.3;
/** Motion that is sustained for this many dates shows which way it went. */
const SUSTAINED_DATES = 24;

/** Probability that a departure from the steady hypothesis went the other way round. */
export function stepDoubt(apartRad: number, apartRadPerDate: number): number {
  const suddenRad = Math.min(Math.PI, Math.abs(apartRad) - Math.abs(apartRadPerDate) * SUSTAINED_DATES);
  return suddenRad < 1 ? 0 : 1 / (1 + Math.exp((2 * Math.PI * (Math.PI - suddenRad)) / (STEP_RAD * STEP_RAD)));
}
