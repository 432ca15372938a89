export const LIMITS = {
  bodyBytes: 1_000_000,
  subscriptions: 20_000,
  subscriptionsFileBytes: 100_000_000,
  pageItems: 1000,
  openStreams: 200,
  /** How far back a stream can resume. */
  streamEvents: 10_000,
  silenceDays: 366,
  areaSilences: 100,
} as const;
