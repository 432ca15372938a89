import { type ArcTile, blobCodec, type StackSettings, type TileEpoch, type TileLayout } from "@arcwatch/core";
import { z } from "zod";
import type { ArcModel } from "./arc-model.js";
import { type ArcReading, conditionsSchema, encodeArcReport } from "./arc-report.js";
import { ConstantRateArcs } from "./constant-rate/arcs.js";
import { AdaptiveArcs } from "./filter/adaptive-arcs.js";
import { PARAMETERS, type Parameters } from "./parameters/index.js";
import type { Conditions } from "./regressors.js";
import { FEWEST_DATES, isStart, WINDOW_DATES } from "./search/design.js";

const codec = blobCodec("AWAT", 1, z.object({ nextIndex: z.int().min(0), window: z.array(conditionsSchema) }), {
  phases: "u16",
  model: "u8",
});

const conditionsOf = ({ timeMs, bperpM, temperatureC }: Conditions): Conditions => ({ timeMs, bperpM, temperatureC });

/** Opens a tile's arcs, afresh or from what `save` gave. */
export function openArcTile(
  settings: StackSettings,
  tile: TileLayout,
  saved?: Uint8Array,
  parameters: Parameters = PARAMETERS,
): ArcTile {
  const points = tile.ids.length + tile.haloPoints.length;
  const state = saved && codec.decode(saved);
  let nextIndex = state?.meta.nextIndex ?? 0;
  const window: TileEpoch[] =
    state?.meta.window.map((conditions, t, all) => ({
      ...conditions,
      index: nextIndex - all.length + t,
      phase: state.arrays.phases.slice(t * points, (t + 1) * points),
    })) ?? [];
  const Model = settings.model === "constant-rate" ? ConstantRateArcs : AdaptiveArcs;
  const model: ArcModel = new Model(settings, tile, parameters, state?.arrays.model);

  return {
    async add(epoch, history) {
      if (epoch.index !== nextIndex)
        throw new Error(`tile ${tile.index} expects acquisition ${nextIndex}, not ${epoch.index}`);
      if (epoch.phase.length !== points)
        throw new Error(`tile ${tile.index} has ${points} points, not ${epoch.phase.length}`);
      nextIndex++;
      window.push({ ...epoch, phase: epoch.phase.slice() });
      if (window.length > WINDOW_DATES) window.shift();
      let readings: ArcReading[] = [];
      if (isStart(epoch.index)) readings = model.start(window);
      else if (epoch.index >= FEWEST_DATES) readings = [await model.update(window, history)];
      const phase = epoch.phase.subarray(0, tile.ids.length);
      return encodeArcReport({
        index: epoch.index,
        conditions: conditionsOf(epoch),
        phase,
        readings,
        ...model.standing(),
      });
    },
    estimates: () => model.estimates(),
    save() {
      const phases = new Uint16Array(window.length * points);
      for (const [t, epoch] of window.entries()) phases.set(epoch.phase, t * points);
      return codec.encode({ nextIndex, window: window.map(conditionsOf) }, { phases, model: model.save() });
    },
  };
}
