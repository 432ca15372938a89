export { CURSOR, decodeCursor, encodeCursor } from "./cursor.js";
export { decodeEpoch, encodeEpoch } from "./epoch.js";
export { Inbox, type WholeEvent } from "./inbox.js";
export { decodeLayout, decodeSite, encodeLayout, encodeSite } from "./layout.js";
export { decodePart, FIRST_ESTIMATOR, type Part, type Place, splitEvent } from "./part.js";
export { settingsSchema } from "./settings.js";
export { acquisitionSeconds } from "./timing.js";
export { ALERT_STAGE, ARCS_STAGE, NETWORK_STAGE, STAGES, tileKey } from "./topics.js";
export { decodeUpdate, encodeUpdate, type PointUpdate, summarySchema } from "./update.js";
