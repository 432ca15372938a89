import { TAU } from "@arcwatch/core";
import { expect, test } from "vitest";
import { scorePoints, totalScore } from "./score.js";
import { range } from "./solve.js";

test("only coherent cells are judged, and no constant of a date or a point is an error", () => {
  const [SLIPPED, SNOWED, ENDED, EMPTY] = range(4);
  const isCoherent = (point, date) => !((point === SNOWED && date < 14) || (point === ENDED && date >= 15));
  const cycles = (point, date) =>
    (isCoherent(point, date) ? Number(point === SLIPPED && date >= 16) : date) + 3 * Number(point === 9);
  const series = range(10).map((point) => ({
    unwrappedRad: range(20).map((date) =>
      point === EMPTY && date === 2 ? Number.NaN : 1.7 * date + TAU * cycles(point, date),
    ),
  }));
  const expected = {
    unwrappedRad: () => new Float64Array(10),
    coherent: (date) => range(10).map((point) => Number(isCoherent(point, date))),
    moving: () => range(10).map((point) => Number(point < 2)),
  };
  const scores = scorePoints(
    expected,
    range(20).map(() => new Float32Array(10)),
    series,
    (point) => (point === 8 ? 0.9 : 0.99),
  );
  expect(scores.map(({ wrong }) => wrong)).toEqual([4, 0, 0, 1, 0, 0, 0, 0, 0, 0]);
  expect(totalScore(scores)).toEqual({
    wrongCells: 5 / 166,
    wrongMovingCells: 4 / 26,
    slipped: 1 / 9,
    trusted: 8 / 9,
    movingTrusted: 1,
    trustedCount: 9,
    trustedButFaulty: 2,
  });
});
