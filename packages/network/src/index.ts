export { readSeries } from "./history/rows.js";
export { cutEpoch } from "./layout/cut-epoch.js";
export { buildLayout } from "./layout/layout.js";
export { fitMotion } from "./motion/fit-motion.js";
export { openSite } from "./site.js";
export { ESTIMATOR_VERSION } from "./version.js";
