import { formatDate, relativeTo } from "@arcwatch/core";
import { signal, useComputed, useSignal } from "@preact/signals";
import type { VNode } from "preact";
import type { AlertView, PlaceSeriesView } from "../../src/wire/index.js";
import { type Chart, COLOUR, COMPARED_COLOURS, columnOf, type Mark, numbersOf } from "../charts/chart.js";
import { displacementChart } from "../charts/displacement.js";
import { inverseVelocityChart } from "../charts/inverse-velocity.js";
import { count, pointNoun } from "../format.js";
import { nameOf, referenceName } from "../places.js";
import { type Detail, detail, filtered, isReport, type LoadedSeries, selectedAlert, site } from "../state.js";
import { ChartView, StopComparing } from "./chart-view.js";
import { Segments, Toggle } from "./controls.js";

const showCycles = signal(true);

const PLOTS = { both: "Displacement", difference: "Difference", inverse: "Inverse velocity" };
type Plot = keyof typeof PLOTS;

function marksOf({ point, patch }: Detail, alert?: AlertView): Mark[] {
  const firstMs = Date.parse(alert?.onset ?? "");
  const isChange = alert?.kind === "change";
  const onsetMs = isChange ? firstMs : (patch?.onset_ms ?? point?.change?.onset_ms);
  const marks: [number | undefined | false, string, Pick<Mark, "colour" | "side">][] = [
    [onsetMs, "onset", { colour: COLOUR.onset, side: "top" }],
    [!isChange && firstMs, "past threshold", { colour: COLOUR.text, side: "bottom" }],
  ];
  return marks.flatMap(([x, label, look]) => (x ? { x, label: `${label} ${formatDate(x)}`, ...look } : []));
}

function meanNote({ averaged_count: averaged, point_count: all, trusted_count: trusted }: PlaceSeriesView): string[] {
  if (all === 1) return [];
  const noun = pointNoun(site.value).toLowerCase();
  return [
    `mean of ${averaged < all ? `${averaged} of ` : ""}${count(all, noun)}${trusted ? "" : ", none of them trusted"}`,
  ];
}

/** Series that were loaded on either side of an acquisition differ in their dates. */
function onDatesOf({ times_ms }: PlaceSeriesView, other: PlaceSeriesView): (number | null)[] {
  const byTime = new Map(other.times_ms.map((timeMs, t) => [timeMs, other.displacement_mm[t]]));
  return times_ms.map((timeMs) => byTime.get(timeMs) ?? null);
}

const hasValues = (loaded?: LoadedSeries): loaded is LoadedSeries & { series: PlaceSeriesView } =>
  Boolean(loaded?.series?.averaged_count);

/** Undefined where there is nothing to plot. */
function chartOf(loaded: Detail, plot: Plot): Chart | undefined {
  const [{ own, around, others = [] }, shown, alert] = [loaded, site.value, selectedAlert.value];
  if (!shown || !hasValues(own)) return undefined;
  const { series } = own;
  const notesAgainst = (reference: string): string[] => [
    ...meanNote(series),
    `relative to ${reference}`,
    ...(loaded.filtered ? ["without the estimated atmosphere"] : []),
  ];
  const marks = marksOf(loaded, alert);
  if (plot !== "both" && alert && hasValues(around)) {
    const differenceMm = relativeTo(numbersOf(series.displacement_mm), numbersOf(onDatesOf(series, around.series)));
    const difference = { ...series, displacement_mm: columnOf(differenceMm) };
    const notes = notesAgainst(`${count(around.series.averaged_count, "point")} around the patch`);
    if (plot === "inverse") return inverseVelocityChart(difference, alert, notes);
    return displacementChart(difference, shown, {
      label: "Patch less the ground around it",
      cycles: false,
      others: [],
      notes,
      marks,
    });
  }
  const beside = [
    { loaded: around, colour: COLOUR.around, isKept: false },
    ...others.map((each, i) => ({ loaded: each, colour: COMPARED_COLOURS[i], isKept: true })),
  ].flatMap(({ loaded: other, colour, isKept }) => {
    if (!hasValues(other) || other.place === own.place) return [];
    const place = isKept ? other.place : undefined;
    return {
      label: nameOf(other.place),
      values: onDatesOf(series, other.series),
      style: "joined" as const,
      colour,
      place,
    };
  });
  return displacementChart(series, shown, {
    label: alert ? "Patch" : nameOf(own.place),
    cycles: showCycles.value && hasCycles(loaded),
    others: beside,
    notes: notesAgainst(referenceName()),
    marks,
  });
}

/** A wrong cycle belongs to one point, and its grey rows would hide a second series. */
const hasCycles = ({ point, own, others = [] }: Detail): boolean =>
  Boolean(point) && !site.value?.combined && others.every(({ place }) => place === own?.place);

function whyEmpty({ own, point, error }: Detail): string {
  if (!own?.series) return error ?? own?.error ?? "";
  if (own.series.point_count === 0) return "There are no points here, and so no time series.";
  if (!isReport.value) return "There are no values to plot.";
  return `To stay small, this report leaves out ${point ? "this point's" : "these points'"} time series. The CSV files beside it have every one.`;
}

/** The series of whatever is chosen. Give it a key, so that each alert opens on the plot that explains it. */
export function SeriesView(): VNode {
  const isRunaway = selectedAlert.value?.change === "acceleration";
  const plot = useSignal<Plot>(isRunaway ? "inverse" : "both");
  const chart = useComputed(() => detail.value && chartOf(detail.value, plot.value));
  const loaded = detail.value;
  if (!loaded) return <p class="empty">Loading the time series…</p>;
  if (!loaded.own || !chart.value) return <p class="empty">{whyEmpty(loaded)}</p>;
  const { inverse, ...displacements } = PLOTS;
  return (
    <ChartView name={nameOf(loaded.own.place)} chart={chart.value}>
      {hasValues(loaded.around) && (
        <Segments
          label="Plot"
          names={isRunaway ? PLOTS : displacements}
          value={plot.value}
          choose={(next) => (plot.value = next)}
        />
      )}
      {!site.value?.combined && <Toggle label="Remove atmosphere" on={filtered} />}
      {hasCycles(loaded) && <Toggle label={`± 1 cycle (${site.value?.cycle_mm.toFixed(1)} mm)`} on={showCycles} />}
      {loaded.others
        ?.filter((other) => !hasValues(other))
        .map(({ place, error = "no values" }) => (
          <span key={place} class="caution">
            {nameOf(place)}: {error} <StopComparing place={place} label={nameOf(place)} />
          </span>
        ))}
    </ChartView>
  );
}
