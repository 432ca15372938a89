export { arcsStage } from "./arcs-stage.js";
export { watchStacks } from "./metrics.js";
export { networkStage } from "./network-stage.js";
export { regionStage } from "./region-stage.js";
export type { ResolverOptions } from "./threads/protocol.js";
export { runResolver } from "./threads/resolver.js";
export { tiesStage } from "./ties-stage.js";
export { BAD_SETTINGS } from "./tile.js";
export { covers, shortfall, waitForResults, waitUntilResolved } from "./waiting.js";
