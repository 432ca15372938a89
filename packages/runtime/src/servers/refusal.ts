import { InputError } from "@arcwatch/core";
import { UnavailableError } from "../errors.js";

const REFUSAL = /SASL|authenticat|not authorized|NOAUTH|WRONGPASS|NOPERM|certificate|DB index/i;

/** Turns a failure that comes from a wrong setting, which no waiting will mend, into an `InputError`. */
export const asRefusal = (failure: unknown): unknown =>
  failure instanceof UnavailableError && REFUSAL.test(failure.message) ? new InputError(failure.message) : failure;
