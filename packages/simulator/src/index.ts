export type { PlacedEvent } from "./events.js";
export { GROUND_NAMES, GROUNDS, type GroundName } from "./grounds.js";
export { type EventOptions, readScenario, type Scenario, type SimulationOptions } from "./options.js";
export { type Plan, type PlanRow, planSchedule, type Schedule } from "./plan.js";
export { type Random, seededRandom } from "./random.js";
export { type Simulation, simulate, type Truth } from "./simulate.js";
export { epochName, writeEpoch, writeStack, writeTruth } from "./write.js";
