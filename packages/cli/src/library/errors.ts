import { InputError } from "@arcwatch/core";

/** Whether a file or an option is at fault, as when the command exits with 2. The message names the cause. */
export const isInputError = (error: unknown): error is Error => error instanceof InputError;
