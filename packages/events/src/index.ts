export { CURSOR, decodeCursor, encodeCursor } from "./cursor.js";
export { asGiven, decodeEpoch, encodeEpoch, encodeRemediedEpoch, faultsOf } from "./epoch.js";
export { FAULT_KINDS, type Fault, faultSchema, warningsOf } from "./faults.js";
export { Inbox, type WholeEvent } from "./inbox.js";
export { decodeLayout, decodeLayouts, decodeSite, encodeLayout, encodeSite, splitSite } from "./layout.js";
export { decodePart, encodePart, eventParts, FIRST_ESTIMATOR, type Part, type Place, splitEvent } from "./part.js";
export { decodeRefusals, encodeRefusals, REFUSALS } from "./refusals.js";
export {
  decodeRegionSource,
  decodeRegionUpdate,
  encodeRegionSource,
  encodeRegionUpdate,
  type RegionSource,
} from "./region.js";
export { settingsSchema } from "./settings.js";
export { acquisitionSeconds } from "./timing.js";
export {
  ALERT_STAGE,
  ARCS_STAGE,
  INGEST_COPIES,
  NETWORK_STAGE,
  REGION_STAGE,
  regionKey,
  STAGES,
  TIES_STAGE,
  tileKey,
} from "./topics.js";
export { decodeUpdate, encodeUpdate, type PointUpdate, summarySchema } from "./update.js";
