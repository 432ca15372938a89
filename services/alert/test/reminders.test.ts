import { expect, test } from "vitest";
import { alertArray } from "../src/index.js";
import { embedded, eventually, grid, moving, receiver, Source, start } from "./harness.js";

const patch = grid.block(1, 1, 3);
const rates = [0, -20, -20, -30, -45, -50, -95, 0, 0, 0];

test("only a subscription that asks hears that an alert has doubled, and alerts.json has its newest figures", async () => {
  const runtime = await embedded();
  const [service, asking, silent] = [await start(runtime), await receiver(), await receiver()];
  await service.call("POST", "/subscriptions", { name: "Asks", channels: asking.channels, remind: { doubled: true } });
  await service.call("POST", "/subscriptions", { name: "Does not", channels: silent.channels });
  const source = new Source(runtime, (index) => [moving(patch, rates[index])]);
  const newest = async () => {
    let text = "";
    for await (const bytes of alertArray(runtime.store, "site")) text += Buffer.from(bytes).toString();
    return JSON.parse(text);
  };
  for (const index of rates.keys()) {
    await source.upTo(index);
    if (index === 0) expect(await newest()).toEqual([]);
    if (index === 5) expect(await newest()).toMatchObject(Array(2).fill({ state: "firing", rate_mm_yr: -50 }));
  }
  await service.settled();
  expect(asking.bodies.map(({ data }) => data.rate_mm_yr ?? data.state)).toEqual([-20, -45, -95, "resolved"]);
  expect(asking.bodies[1].data.reminder).toMatchObject({ reason: "doubled" });
  expect(silent.heard()).toEqual(["2 rate firing", "9 rate cleared"]);
  expect(await newest()).toMatchObject(Array(2).fill({ state: "resolved", rate_mm_yr: -95 }));
});

test("an alert is told again until somebody acknowledges it", async () => {
  const runtime = await embedded();
  const [service, hook] = [await start(runtime), await receiver()];
  await service.call("POST", "/subscriptions", {
    name: "Duty",
    channels: hook.channels,
    remind: { unacknowledged_hours: 1e-5 },
  });
  const source = new Source(runtime, () => [moving(patch, -20)]);
  await source.upTo(0);
  await eventually(() => expect(hook.bodies[1]?.data.reminder).toMatchObject({ reason: "unacknowledged" }));
  await service.call("POST", `/alerts/${hook.bodies[0].data.id}/acknowledge`, {});
  await source.upTo(1);
  await service.settled();
  const heard = hook.bodies.length;
  await source.upTo(2);
  await service.settled();
  expect(hook.bodies).toHaveLength(heard);
});
