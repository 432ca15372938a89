export { type ImportHooks, importFile } from "./import.js";
export type { ImportFlags } from "./options.js";
export { describeImport, type ImportSummary } from "./summary.js";
export { type WatchHooks, watchImports } from "./watch.js";
