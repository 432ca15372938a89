// Results written straight into a store, as the resolver would leave them: a million points cost seconds this way.
import { startAlertService } from "@arcwatch/alert";
import {
  emptyField,
  POINT_STATUSES,
  type PointField,
  type SiteSummary,
  type StackSettings,
  type TileLayout,
} from "@arcwatch/core";
import { encodeLayout, encodeSite, encodeUpdate } from "@arcwatch/events";
import { encodeHead, resultsScope, STACK_NAMES } from "@arcwatch/results";
import { openEmbedded, updateScope } from "@arcwatch/runtime";
import { seededRandom } from "@arcwatch/simulator";
import { scratchFolder } from "../support/product.js";

const STEP_DEG = 2e-4;
const settings: StackSettings = { id: "grid", wavelengthM: 0.0555, model: "adaptive", phaseSign: 1 };

/** One row of a square of points about the antimeridian, scattered so that the bytes do not compress unfairly well. */
function rowOf(side: number, row: number): TileLayout {
  const random = seededRandom(row);
  const along = (step: number): number => (step - side / 2 + random.uniform()) * STEP_DEG;
  const columns = Array.from({ length: side }, (_, column) => column);
  return {
    index: row,
    tileCount: side,
    firstPoint: row * side,
    ids: columns.map((column) => `${row}-${column}`),
    lonDeg: Float64Array.from(columns, (column) => ((360 + along(column)) % 360) - 180),
    latDeg: Float64Array.from(columns, () => along(row) - 16.8),
    fileRow: Uint32Array.from(columns, (column) => row * side + column),
    amplitudeDispersion: new Float32Array(side),
    haloPoints: new Uint32Array(),
    arcFrom: Uint16Array.from(columns.slice(0, -1)),
    arcTo: Uint16Array.from(columns.slice(1)),
    arcLengthM: new Float32Array(side - 1).fill(21),
  };
}

/** The west half moves away from the satellite, and the east half toward it. */
function fieldOf(side: number): PointField {
  const [random, points] = [seededRandom(-1), side * side];
  const rates = (): Float32Array =>
    new Float32Array(points).map((_, point) => (point % side < side / 2 ? -1 : 1) * (20 + 15 * random.uniform()));
  const ones = new Float32Array(points).fill(1);
  return {
    ...emptyField(points),
    rateMmPerYear: rates(),
    rateSigmaMmPerYear: ones,
    recentRateMmPerYear: rates(),
    recentRateSigmaMmPerYear: ones,
    heightM: ones,
    confidence: ones.map(() => 0.99 + 0.01 * random.uniform()),
    changeSize: ones,
    changeOnset: new Uint16Array(points),
    change: new Uint8Array(points),
    status: new Uint8Array(points).fill(POINT_STATUSES.indexOf("trusted")),
  };
}

/** The alert service on `side` × `side` points. */
export async function serveGrid(
  side: number,
  env: Record<string, string> = {},
): Promise<{ url: string; stop(): Promise<void> }> {
  const scratch = scratchFolder();
  const runtime = await openEmbedded(scratch.path(), { service: "alert", logLevel: "silent" });
  const summary: SiteSummary = {
    timesMs: [Date.UTC(2024, 0, 1)],
    pointCount: side * side,
    trustedCount: side * side,
    badAcquisitions: [],
    reference: { kind: "median" },
    datumRad: [0],
  };
  const layouts = Array.from({ length: side }, (_, row) => encodeLayout(settings, rowOf(side, row)));
  const values = new Map([
    [STACK_NAMES.head, encodeHead({ revision: 1, backlog: 0, settings, summary })],
    [STACK_NAMES.site, encodeSite(layouts)],
    [STACK_NAMES.update, encodeUpdate({ summary, field: fieldOf(side) })],
  ]);
  await updateScope(runtime.store, resultsScope(settings.id), [], () => values);
  const service = await startAlertService(runtime, { watching: true, port: 0, env });
  return {
    url: `${service.url}`,
    async stop() {
      await service.stop();
      await runtime.close();
      scratch.remove();
    },
  };
}
