export * from "./blobs.js";
export * from "./mercator.js";
export * from "./packing.js";
export * from "./report.js";
export * from "./views.js";
