import { messageOf } from "@arcwatch/runtime";

/** Why an attempt failed, in words that hold no secret, and what to do next. */
export class DeliveryError extends Error {
  override readonly name: string = "DeliveryError";

  constructor(
    message: string,
    /** "rejected": this message will never be taken. "gone": nor will any other. */
    readonly verdict: "retry" | "rejected" | "gone" = "retry",
    readonly retryAfterMs = 0,
  ) {
    super(message);
  }
}

export function asDeliveryError(error: unknown): DeliveryError {
  if (error instanceof DeliveryError) return error;
  return new DeliveryError(messageOf(error).slice(0, 300));
}
