import kafkajs from "kafkajs";
import { inject, onTestFinished } from "vitest";

/** An operator's own client, until the test ends. */
export async function kafkaAdmin(broker = inject("servers").KAFKA_BROKERS) {
  const client = new kafkajs.Kafka({ brokers: [broker], logLevel: kafkajs.logLevel.NOTHING }).admin();
  await client.connect();
  onTestFinished(() => client.disconnect());
  return client;
}

export const configEntries = (config: Record<string, string>) =>
  Object.entries(config).map(([name, value]) => ({ name, value }));
