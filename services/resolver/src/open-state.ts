import { NewerFormatError, NewerStateError } from "@arcwatch/core";

/** Opens stored state in the course of a message, which is not at fault if only a newer arcwatch can read that. */
export async function openState<State>(open: () => Promise<State>): Promise<State> {
  try {
    return await open();
  } catch (error) {
    throw error instanceof NewerFormatError ? new NewerStateError(error.message) : error;
  }
}
