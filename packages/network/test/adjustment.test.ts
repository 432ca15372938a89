import { buildAdjacency } from "@arcwatch/core";
import * as tracking from "@arcwatch/tracking";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Adjustment } from "../src/unwrap/adjustment.js";

const { costOfLess, costOfMore } = tracking;
const POINTS = 5;
const point = fc.integer({ min: 0, max: POINTS - 1 });
const nibble = fc.integer({ min: 0, max: 15 });
const arc = fc
  .record({ from: point, to: point, cycles: fc.integer({ min: -1, max: 1 }), more: nibble, less: nibble })
  .filter(({ from, to }) => from !== to)
  .map(({ more, less, ...rest }) => ({ ...rest, code: (more << 4) | less }));

function costOf(arcs, cycles) {
  return arcs.reduce((sum, { from, to, cycles: measured, code }) => {
    const apart = cycles[to] - cycles[from] - measured;
    return sum + (apart > 0 ? apart * costOfMore(code) : -apart * costOfLess(code));
  }, 0);
}

function leastCost(arcs, cycles = [0]) {
  if (cycles.length === POINTS) return costOf(arcs, cycles);
  return Math.min(...[-4, -3, -2, -1, 0, 1, 2, 3, 4].map((next) => leastCost(arcs, [...cycles, next])));
}

test("the adjustment costs no more than the best of all choices of cycles", () => {
  fc.assert(
    fc.property(fc.array(arc, { minLength: 1, maxLength: 12 }), (arcs) => {
      const column = (name, Type) => Type.from(arcs, (each) => each[name]);
      const [from, to] = [column("from", Uint32Array), column("to", Uint32Array)];
      const adjustment = new Adjustment(buildAdjacency(POINTS, from, to), from, to);
      adjustment.solve(column("cycles", Int32Array), column("code", Uint8Array));
      expect(costOf(arcs, adjustment.cycles)).toBe(leastCost(arcs));
    }),
    { seed: 1, numRuns: 200 },
  );
});
