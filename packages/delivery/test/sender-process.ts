// A process to kill, or to give a certificate to trust: stores the given alerts, and sends until it is ended.
import { openEmbedded, openServers } from "@arcwatch/runtime";
import { Deliveries } from "../src/index.js";

const { folder, channels, alerts } = JSON.parse(process.argv[2]);
const runtime = await (folder ? openEmbedded(folder, { service: "test" }) : openServers({ service: "test" }));
const deliveries = new Deliveries({ ...runtime, channelsOf: () => channels });
await deliveries.enqueue(alerts.map((alert) => ({ alert, channels })));
await deliveries.run(new AbortController().signal);
await runtime.close();
