export { type Combination, type CombineOptions, combineTracks } from "./combine.js";
export { describeCombination } from "./description.js";
export { writeCombination } from "./write.js";
