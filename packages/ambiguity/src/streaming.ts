// The incremental solver without its copy of the observations, for the resolver, which keeps them once for each
// point. This is no part of the published library.
export { MAX_CANDIDATES } from "./crossings.js";
export { type Bounds, type Line, nearest, readBounds, readLine } from "./line.js";
export { Shortlist, type Verdict } from "./shortlist.js";
export { optimumOf } from "./sweep.js";
export { type NoisePrior, TERMS, type TermsModel, TermsSolver } from "./terms.js";
