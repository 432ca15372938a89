// `import … from "arcwatch/stacks"`. What these files export names no type from outside this folder, so that their
// declarations stand alone.
export { type CombineOptions, combineResults } from "./combine.js";
export { isInputError } from "./errors.js";
export { type Alert, openResults, type Point, type Results, type Series } from "./results.js";
export { openStack, type RunOptions, type Stack } from "./stack.js";
