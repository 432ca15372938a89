export type { PlacedEvent } from "./events.js";
export { GROUNDS } from "./grounds.js";
export { type EventOptions, GROUND_NAMES, type GroundName, type Scenario, type SimulationOptions } from "./options.js";
export { type Plan, type PlanRow, planSchedule, type Schedule } from "./plan.js";
export { type Random, seededRandom } from "./random.js";
export { readScenario } from "./scenario.js";
export { type Simulation, simulate, type Truth } from "./simulate.js";
export { epochName, type WritableStack, writeEpoch, writeStack, writeTruth } from "./write.js";
