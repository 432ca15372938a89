import { CHANGE } from "./change.js";
import { FILTER } from "./filter.js";
import { LIFE } from "./life.js";
import { MOTION } from "./motion.js";
import { SEARCH } from "./search.js";
import { SPACE } from "./space.js";
import { TIES } from "./ties.js";

/**
 * Every parameter of the adaptive estimator, by step. Each comment gives the unit, the meaning and the origin: a source,
 * a derivation, or the data that it was tuned on.
 *
 * - "Towns": tuned on simulated towns with landslides, sinkholes, steps and clutter.
 * - "Grounds": tuned on simulated mines, earthquakes, winters and the like, or on the one that is named.
 * - "Real": tuned on the real stacks of docs/method.md, together with those.
 *
 * A change of any value changes the results, and needs a new `ESTIMATOR_VERSION`.
 */
export const PARAMETERS = { ...SEARCH, ...FILTER, ...SPACE, ...LIFE, ...TIES, ...MOTION, ...CHANGE };

export type Parameters = typeof PARAMETERS;
