import { NewerStateError } from "@arcwatch/core";
import { FIRST_ESTIMATOR } from "@arcwatch/events";
import { ESTIMATOR_VERSION } from "@arcwatch/network";

/** Whether an earlier version of the estimator derived a state or an event. */
export const isOutdated = ({ estimator = FIRST_ESTIMATOR }: { estimator?: number }): boolean =>
  estimator < ESTIMATOR_VERSION;

/** Replicas of two versions would otherwise replay a stack in turns, so the older one stops. */
export function refuseNewer({ estimator = FIRST_ESTIMATOR }: { estimator?: number }): void {
  if (estimator <= ESTIMATOR_VERSION) return;
  throw new NewerStateError(
    `a stack was resolved by version ${estimator} of the estimator, and this arcwatch has ${ESTIMATOR_VERSION}: upgrade arcwatch`,
  );
}
