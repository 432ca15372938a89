/**
 * Raise it with any change that alters a result or the filters' stored state. State of another version is never read:
 * it is computed again from the record.
 */
export const ESTIMATOR_VERSION = 3;
