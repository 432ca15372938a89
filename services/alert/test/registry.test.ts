import { jsonCodec } from "@arcwatch/runtime";
import { expect, test } from "vitest";
import { z } from "zod";
import { Registry } from "../src/subscriptions/registry.js";
import { embedded } from "./harness.js";

test("a subscription from a newer arcwatch is refused, not left out", async () => {
  const runtime = await embedded();
  await runtime.ledger.write(["subscription", "quay"], jsonCodec("AWSU", 2, z.object({})).encode({}));
  await expect(new Registry(runtime).all()).rejects.toThrow(/subscription quay: .*upgrade arcwatch/);
});
