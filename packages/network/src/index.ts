export { readSeries, regionDatumOf } from "./history/rows.js";
export { cutEpoch } from "./layout/cut-epoch.js";
export { buildLayout } from "./layout/layout.js";
export { fitMotion } from "./motion/fit-motion.js";
export { planRegions } from "./regions/plan.js";
export { openRegion } from "./regions/region.js";
export { tieRegions } from "./regions/tie.js";
export { openSite } from "./site.js";
export { ESTIMATOR_VERSION } from "./version.js";
