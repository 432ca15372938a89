export { admitStack } from "./admission.js";
export { type Catalog, readCatalog } from "./catalog.js";
export { Ingest } from "./ingest.js";
export type { IngestObserver } from "./observer.js";
export { listStackFolders, refuseTwin, watchStackFolders } from "./stack-folders.js";
export { ingestAlways, ingestOnce, type JobOptions } from "./stack-job.js";
export { watchStack } from "./watch.js";
