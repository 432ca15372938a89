export * from "./inverse-velocity.js";
export * from "./mean.js";
export * from "./place.js";
export * from "./site.js";
export * from "./surroundings.js";
export * from "./view.js";
