import { emptyField, FormatError, type PointField, type StackSettings, type TileLayout } from "@arcwatch/core";
import { MAX_MESSAGE_BYTES } from "@arcwatch/runtime";
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  decodeEpoch,
  decodeLayout,
  decodePart,
  decodeSite,
  decodeUpdate,
  encodeEpoch,
  encodeLayout,
  encodeSite,
  encodeUpdate,
  splitEvent,
} from "../src/index.js";

const settings: StackSettings = { id: "quai d'été", wavelengthM: 0.0555, model: "adaptive", phaseSign: -1 };
const tile = (index: number): TileLayout => ({
  index,
  tileCount: 2,
  firstPoint: 2 * index,
  ids: [`a${index}`, `港${index}`],
  lonDeg: Float64Array.of(4.1, 4.2),
  latDeg: Float64Array.of(52.1, 52.2),
  fileRow: Uint32Array.of(index, 3 - index),
  amplitudeDispersion: Float32Array.of(0.25, NaN, 0.5),
  haloPoints: Uint32Array.of(2 - 2 * index),
  arcFrom: Uint16Array.of(0, 1),
  arcTo: Uint16Array.of(1, 2),
  arcLengthM: Float32Array.of(10, 20),
});
const epoch = { timeMs: Date.UTC(2023, 0, 5), bperpM: -41.5, temperatureC: NaN, phase: Uint16Array.of(0, 65_535, 9) };

function update(points: number) {
  const floats = () => new Float32Array(points).fill(1.5);
  const field: PointField = {
    ...emptyField(points),
    rateMmPerYear: floats(),
    rateSigmaMmPerYear: floats(),
    recentRateMmPerYear: floats(),
    recentRateSigmaMmPerYear: floats(),
    heightM: floats(),
    confidence: floats(),
    changeSize: floats(),
    changeOnset: new Uint16Array(points),
    change: new Uint8Array(points),
    status: new Uint8Array(points),
  };
  const reference = { kind: "median" as const };
  return {
    field,
    summary: { timesMs: [1], pointCount: points, trustedCount: 0, badAcquisitions: [], reference, datumRad: [0] },
  };
}
const site = (...tiles: TileLayout[]) => encodeSite(tiles.map((each) => encodeLayout(settings, each)));

test("each payload comes back as it went in", () => {
  expect(decodeSite(site(tile(0), tile(1)))).toEqual({ settings, tiles: [tile(0), tile(1)] });
  expect(decodeEpoch(encodeEpoch(epoch), 7)).toEqual({ ...epoch, index: 7 });
  expect(decodeUpdate(encodeUpdate(update(3)))).toEqual(update(3));
});

test("a million points travel in messages under the limit", () => {
  const payload = encodeUpdate(update(1_000_000));
  const most = 2 ** 32 - 1;
  const messages = splitEvent({ revision: most, step: most, backlog: most }, payload, 99_998, 99_999);
  expect(Math.max(...messages.map(({ length }) => length))).toBeLessThanOrEqual(MAX_MESSAGE_BYTES);
  expect(Buffer.concat(messages.map((message) => decodePart(message).payload)).equals(payload)).toBe(true);
});

test("an epoch written by hand from docs/events.md is read", () => {
  function blob(magic: string, meta: object, name: string, type: string, length: number, data: Buffer): Buffer {
    const header = Buffer.from(JSON.stringify({ meta, arrays: [[name, type, length]] }));
    const prefix = Buffer.alloc(12);
    prefix.write(magic);
    prefix.writeUInt16LE(1, 4);
    prefix.writeUInt32LE(header.length, 8);
    return Buffer.concat([prefix, header, Buffer.alloc(-(12 + header.length) & 7), data]);
  }
  const conditions = { timeMs: epoch.timeMs, bperpM: -41.5, temperatureC: null };
  const payload = blob("AWEP", conditions, "phase", "u16", 3, Buffer.from("0000ffff0900", "hex"));
  const place = { revision: 1, step: 3, backlog: 0, source: 0, sources: 1, part: 0, parts: 1 };
  const part = decodePart(blob("AWEV", place, "payload", "u8", payload.length, payload));
  expect(part).toMatchObject(place);
  expect(decodeEpoch(part.payload, 2)).toEqual({ ...epoch, index: 2 });
});

test("payloads that contradict themselves are refused with the cause", () => {
  const layout = (change: Partial<TileLayout>) => () => decodeLayout(encodeLayout(settings, { ...tile(0), ...change }));
  expect(layout({ arcTo: Uint16Array.of(1, 3) })).toThrow("an arc leaves the tile");
  expect(layout({ ids: ["a"] })).toThrow("as long as ids");
  expect(layout({ index: 2 })).toThrow("below tileCount");
  expect(() => decodeSite(site(tile(1), tile(0)))).toThrow("tile 0 does not follow");
  expect(() => decodeUpdate(encodeUpdate({ ...update(3), field: update(2).field }))).toThrow("2 values for 3 points");
  expect(() => decodePart(splitEvent({ revision: 1, step: 0, backlog: 0 }, Uint8Array.of(1), 2, 2)[0])).toThrow(
    "source",
  );
});

test.each([
  ["part", decodePart, splitEvent({ revision: 1, step: 1, backlog: 0 }, encodeEpoch(epoch))[0]],
  ["site", decodeSite, site(tile(0), tile(1))],
  ["epoch", (bytes: Uint8Array) => decodeEpoch(bytes, 0), encodeEpoch(epoch)],
  ["update", decodeUpdate, encodeUpdate(update(3))],
])("a damaged %s is read or refused, and a shortened one always refused", (_, decode, good) => {
  const at = fc.nat(good.length - 1);
  const property = fc.property(fc.array(fc.tuple(at, fc.nat(255)), { minLength: 1, maxLength: 3 }), at, (hits, end) => {
    expect(() => decode(good.slice(0, end))).toThrow(FormatError);
    const damaged = good.slice();
    for (const [offset, byte] of hits) damaged[offset] = byte;
    try {
      decode(damaged);
    } catch (error) {
      expect(error).toBeInstanceOf(FormatError);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
