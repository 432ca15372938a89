import type { Head } from "@arcwatch/results";

export interface ResolverStageOptions {
  /** Whether to trade time for room in the store: worth it in Redis's memory, and not on disk. Either form is read. */
  packState?: boolean;
  /** Hears of each acquisition of a whole stack. */
  onResolved?(head: Head): void;
}
