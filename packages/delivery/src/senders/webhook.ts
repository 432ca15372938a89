import { createHmac } from "node:crypto";
import type { ChannelOf } from "../channel.js";
import { type Message, TEST_KIND } from "../notice.js";
import { keyOf, secretsOf } from "../secrets.js";
import type { Post } from "./post.js";

/** Standard Webhooks: the body holds the time of the event, and the header that of the attempt. */
export function webhookPost(channel: ChannelOf<"webhook">, { id, createdMs, alert }: Message): Post {
  const type = `alert.${alert.kind === TEST_KIND ? "test" : alert.state}`;
  const body = JSON.stringify({ type, timestamp: new Date(createdMs).toISOString(), data: alert });
  const seconds = String(Math.floor(Date.now() / 1000));
  const headers: Post["headers"] = { "webhook-id": id, "webhook-timestamp": seconds };
  const signatures = secretsOf(channel).map(
    (secret) => `v1,${createHmac("sha256", keyOf(secret)).update(`${id}.${seconds}.${body}`).digest("base64")}`,
  );
  if (signatures.length > 0) headers["webhook-signature"] = signatures.join(" ");
  return { url: new URL(channel.url), body, headers, retries400: true };
}
