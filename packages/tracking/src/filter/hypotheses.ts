// What the tracker's kernel and the code around it share. AssemblyScript compiles this file too, so it imports nothing.

/** Each series keeps one hypothesis of each kind, with its own integers. */
export const STEADY = 0;
export const VARIABLE = 1;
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

// Its bytes: the likeliest hypothesis with some flags, the dates behind the noise estimate, and the share of its
// neighbours that were changing their rate at the last update.
export const FLAGS = 0;
export const NOISE_DATES = 1;
export const CHANGING_AROUND = 2;
export const TRACKER_BYTES = 3;
export const BEST_MASK = 3;
export const AT_BOUND = 4;
export const WAS_COHERENT = 8;

/** Series that the kernel takes at a time: few enough to stay in the processor's cache. */
export const BATCH = 256;

// Addresses in the kernel's memory, after its own data. `batch` in tracker.ts says what they hold.
export const DATE_AT = 8192;
export const FLOATS_AT = DATE_AT + 256;
export const BYTES_AT = FLOATS_AT + 4 * TRACKER_FLOATS * BATCH;
export const PHASES_AT = BYTES_AT + TRACKER_BYTES * BATCH;
export const EXTRAS_AT = PHASES_AT + 4 * BATCH;
export const OUTLIERS_AT = EXTRAS_AT + 4 * BATCH;
export const CHANGING_AT = OUTLIERS_AT + 4 * BATCH;
export const INNOVATIONS_AT = CHANGING_AT + 4 * BATCH;
export const VARIANCES_AT = INNOVATIONS_AT + 4 * BATCH;
export const CYCLES_AT = VARIANCES_AT + 4 * BATCH;
export const PARENTS_AT = CYCLES_AT + 4 * LANES * BATCH;

// The floats at `DATE_AT`: a vector each of the date's regressors, their gains, and each hypothesis's process noise;
export const REGRESSORS = 0;
export const TERM_GAINS = 4;
export const LEVEL_NOISE = 8;
export const RATE_NOISE = 12;
// and single values, which `Tracker` fills from the date, the motion model and the parameters.
export const STEP_YEARS = 16;
export const LONGEST_STEP_YEARS = 17;
export const LEVEL_GAIN = 18;
export const RATE_GAIN = 19;
export const INFLATION = 20;
export const VARIABLE_ONSET = 21;
export const STEP_ONSET = 22;
export const ONSET_VARIANCE = 23;
export const SUDDEN_PER_STEP = 24;
export const MOST_NOISE = 25;
export const LEAST_NOISE = 26;
export const STEP_VARIANCE = 27;
export const OUTLIER = 28;
export const LOSS = 29;
export const RETURN = 30;
export const VARIABLE_PERSISTENCE = 31;
export const NEIGHBOUR_ODDS = 32;
export const ABANDON_ODDS = 33;
export const NEGLIGIBLE = 34;
export const SURPRISE = 35;
export const NOISE_MEMORY_DATES = 36;
export const NOISE_CLIP = 37;
export const ROUND_TRIP_RAD = 38;
export const ROUND_TRIP_DOUBT = 39;
export const AT_REST_RAD_PER_DATE = 40;
export const KEPT_STEADY_ODDS = 41;
export const SUSTAINED_DATES = 42;
export const DATE_FLOATS = 43;

/**
 * The probability that a hypothesis which has left the steady one went round the cycle the wrong way: because the
 * sudden part of its lead is near half a cycle, or because its change of rate makes that much in one long interval.
 */
export function wrongWayDoubt(suddenRad: number, stepVariance: number, radInLongestStep: number): number {
  const stepOdds = suddenRad < 1 ? 0 : Math.exp((-2 * Math.PI * Math.max(0, Math.PI - suddenRad)) / stepVariance);
  // Sudden changes of rate are taken to grow rarer as the fourth power of their size.
  const ratio = Math.min(Math.PI, radInLongestStep) / (2 * Math.PI - Math.min(Math.PI, radInLongestStep));
  const odds = Math.max(stepOdds, ratio * ratio * ratio * ratio);
  return odds / (1 + odds);
}
