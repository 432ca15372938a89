import fc from "fast-check";
import { expect, test } from "vitest";
import { z } from "zod";
import { blobCodec, FormatError } from "../src/index.js";

const codecOf = (version) => blobCodec("TEST", version, z.object({ name: z.string() }), { flags: "u8", values: "f64" });
const meta = { name: "Île ✓" };
const arrays = { flags: Uint8Array.of(1, 2, 3), values: Float64Array.of(0.5, Number.NaN) };
const bytes = codecOf(1).encode(meta, arrays);

test("a blob decodes to what was encoded, wherever it lies in a buffer", () => {
  const shifted = Buffer.concat([Buffer.alloc(3), bytes]).subarray(3);
  for (const given of [bytes, shifted]) expect(codecOf(1).decode(given)).toEqual({ meta, arrays });
});

test("a blob of a newer version is refused with the way forward", () => {
  expect(() => codecOf(1).decode(codecOf(2).encode(meta, arrays))).toThrow(/format version 2.*upgrade arcwatch/);
});

test("a blob cut at any length is refused", () => {
  for (let length = 0; length < bytes.length; length++)
    expect(() => codecOf(1).decode(bytes.slice(0, length))).toThrow(FormatError);
});

test("a damaged blob keeps its shape or is refused", () => {
  fc.assert(
    fc.property(fc.nat(bytes.length - 1), fc.nat(255), (at, value) => {
      let decoded: ReturnType<ReturnType<typeof codecOf>["decode"]>;
      try {
        decoded = codecOf(1).decode(bytes.with(at, value));
      } catch (error) {
        return error instanceof FormatError;
      }
      return decoded.arrays.values.length === 2;
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test("an array that was added to a released format is empty in an older blob", () => {
  const wider = (fewest) => blobCodec("TEST", 1, z.object({}), { flags: "u8", values: "f64", more: "i16" }, fewest);
  expect(wider(2).decode(bytes).arrays).toEqual({ ...arrays, more: new Int16Array() });
  expect(() => wider(3).decode(bytes)).toThrow("2 arrays instead of 3");
});
