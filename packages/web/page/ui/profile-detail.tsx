import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { LonLat } from "../../src/wire/index.js";
import { profileChart } from "../charts/profile.js";
import { ratesOf } from "../colours.js";
import { directions, period, position } from "../format.js";
import { pointsAlong, usualWidthM } from "../map/profile.js";
import { referenceName } from "../places.js";
import { chosenProfileWidthM, colouring, type Scene, showUntrusted } from "../state.js";
import { ChartView } from "./chart-view.js";
import { Facts, Figures } from "./facts.js";

export function ProfileDetail({ line, scene }: { line: LonLat[]; scene: Scene }): VNode {
  const widthM = chosenProfileWidthM.value ?? usualWidthM(scene);
  const strip = useMemo(() => pointsAlong(scene, line, widthM), [scene.positions, line, widthM]);
  const chart = useMemo(() => {
    const { site } = scene.values.meta;
    const isMean = colouring.value === "mean";
    return profileChart(scene, strip, ratesOf(scene.values, colouring.value), {
      title: `${isMean ? "Mean" : "Recent"} rate ${directions(site).positive}, mm/yr`,
      notes: [...(isMean ? [period(site, scene.view)] : []), `relative to ${referenceName()}`, `strip of ${widthM} m`],
      untrusted: showUntrusted.value,
    });
  }, [scene, strip, colouring.value, showUntrusted.value]);
  return (
    <>
      <Facts title="Profile">
        <Figures
          rows={{
            From: position(line[0]),
            To: position(line[line.length - 1]),
            Length: `${Math.round(strip.lengthM).toLocaleString("en")} m`,
            Points: strip.points.length.toLocaleString("en"),
          }}
        />
        <label class="check">
          Width of the strip in metres
          <input
            type="number"
            min="1"
            max="100000"
            step="any"
            value={widthM}
            onChange={({ currentTarget }) =>
              (chosenProfileWidthM.value = currentTarget.valueAsNumber > 0 ? currentTarget.valueAsNumber : undefined)
            }
          />
        </label>
      </Facts>
      {strip.points.length > 0 ? (
        <ChartView name={`Profile from ${position(line[0])}`} chart={chart} />
      ) : (
        <p class="empty">No point lies in this strip. Widen it, or draw another line.</p>
      )}
    </>
  );
}
