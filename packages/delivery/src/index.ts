export { type Channel, channelSchema, REDACTED } from "./channel.js";
export { Deliveries, type DeliveriesOptions, type TestResult, testResultSchema } from "./deliveries.js";
export type { Notice } from "./notice.js";
export { type DeliveryView, deliveryViewSchema } from "./queue/backlog.js";
export type { Notification } from "./queue/enqueue.js";
export { redactChannel, restoreSecrets } from "./redaction.js";
