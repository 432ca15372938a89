export { readAtmosphereFilter } from "./atmosphere.js";
export { isOutdated, refuseNewer } from "./estimator.js";
export { pack, unpack } from "./packed.js";
export { RecordChangedError, readRecord, type StackRecord } from "./record.js";
export { Results, resultsScope } from "./results.js";
export type { StackResults } from "./stack-results.js";
export {
  decodeHead,
  decodeRoutes,
  decodeTileHead,
  encodeDatums,
  encodeHead,
  encodeRoutes,
  encodeTileHead,
  type Head,
  required,
  STACK_NAMES,
  TILE_NAMES,
  type TileHead,
  tileScope,
} from "./stored.js";
export { recoverRecords } from "./upgrade/recover.js";
