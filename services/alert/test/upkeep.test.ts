import { MS_PER_DAY } from "@arcwatch/core";
import { markRemoved } from "@arcwatch/runtime";
import { expect, onTestFinished, test, vi } from "vitest";
import { createContext } from "../src/context.js";
import { stackScope } from "../src/records/stored.js";
import { expireDelivered } from "../src/upkeep.js";
import { ENV, embedded, eventually, receiver, Source, start } from "./harness.js";
import { story } from "./story.js";

function passDays(days: number): void {
  vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + days * MS_PER_DAY, shouldAdvanceTime: true });
  onTestFinished(() => void vi.useRealTimers());
}

test("delivered ids expire, but for those that a replay would send again", async () => {
  const [runtime, hook] = [await embedded(), await receiver()];
  const service = await start(runtime);
  await service.call("POST", "/subscriptions", { name: "All", channels: hook.channels });
  const source = new Source(runtime, story);
  for (const last of [4, 11]) {
    await source.upTo(last);
    await service.settled();
    passDays(12);
  }
  await service.stop();
  const told = ["3 rate firing", "8 rate cleared", "10 rate firing"];
  expect(hook.heard()).toEqual(told);

  passDays(400);
  const context = createContext(runtime, ENV);
  await context.deliveries.flush();
  await expireDelivered(context);
  expect(await runtime.ledger.read(["delivered"])).toHaveLength(2);
  expect(await runtime.store.names(["delivery", "closed"])).toHaveLength(2);

  const replayed = { ...(await embedded()), ledger: runtime.ledger };
  const again = await start(replayed);
  await new Source(replayed, story).upTo(14);
  await again.settled();
  expect(hook.heard()).toEqual([...told, "14 change firing"]);
});

test("a removal that was cut short is finished, past a silence, and the stream hears of it", async () => {
  const [runtime, hook] = [await embedded(), await receiver()];
  const before = await start(runtime);
  await before.call("POST", "/subscriptions", { name: "All", channels: hook.channels });
  await new Source(runtime, story).upTo(4);
  const [{ id }] = (await before.get("/alerts")).items;
  await before.call("POST", `/alerts/${id}/silence`, { hours: 5 });
  await before.settled();
  await before.stop();
  await markRemoved(runtime.ledger, "site");

  const after = await start(runtime);
  const told = ["3 rate firing", "4 rate withdrawn"];
  const stream = await after.listen("", "0");
  await eventually(() => expect([hook.heard(), stream.heard().at(-1)]).toEqual([told, told[1]]));
  await eventually(async () => expect(await runtime.ledger.read(["alert-announcements"])).toEqual([]));
  expect([await runtime.store.names(stackScope("site")), await runtime.ledger.read(["silenced"])]).toEqual([[], []]);
  expect((await after.call("DELETE", "/stacks/site")).status).toBe(404);
});
