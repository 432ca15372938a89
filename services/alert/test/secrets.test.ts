import { expect, test } from "vitest";
import { ApiClient } from "../src/client.js";
import { Registry } from "../src/subscriptions/registry.js";
import { embedded, receiver, start } from "./harness.js";

const secretOf = (bytes: number, fill: string) => `whsec_${Buffer.alloc(bytes, fill).toString("base64")}`;

test("a short secret that was stored stays usable and can be rotated out, and a new short one is refused", async () => {
  const [runtime, { url }] = [await embedded(), await receiver()];
  const [short, long] = [secretOf(8, "a"), secretOf(24, "b")];
  const registry = new Registry(runtime);
  const channels = [{ type: "webhook", url, secret: short }];
  await registry.put({ source: "api", subscription: { id: "old", name: "Old", channels } });
  const stored = async () => (await registry.get("old")).subscription.channels;
  const service = await start(runtime);
  const client = ApiClient.overHttp(service.url);

  await expect(client.add({ name: "New", channels })).rejects.toThrow(/channels\[0\]: .*at least 24 bytes/);
  await expect(client.rotate("old", secretOf(23, "c"))).rejects.toThrow(/at least 24 bytes/);
  const edited = { ...(await service.get("/subscriptions/old")), name: "Renamed" };
  expect((await service.call("PUT", "/subscriptions/old", edited)).status).toBe(200);
  expect(await stored()).toEqual(channels);

  // The second time changes nothing.
  for (const _ of [1, 2]) await client.rotate("old", long);
  const shown = await service.call("GET", "/subscriptions/old");
  expect(shown.text).not.toContain("whsec_");
  await service.call("PUT", "/subscriptions/old", shown.body);
  expect(await stored()).toEqual([{ type: "webhook", url, secret: long, previous_secret: short }]);
  await client.rotate("old");
  expect(await stored()).toEqual([{ type: "webhook", url, secret: long }]);
});
