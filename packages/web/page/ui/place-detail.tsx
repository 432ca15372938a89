// The details of a point and of an area.
import { hasPeriod } from "@arcwatch/analysis";
import { formatDate } from "@arcwatch/core";
import type { VNode } from "preact";
import type { PointFigures } from "../../src/wire/index.js";
import { MOST_COMPARED } from "../charts/chart.js";
import { change, count, percent, pointNoun, position, rate, STATUS, signed } from "../format.js";
import { areaOf, nameOf } from "../places.js";
import { compared, detail, form, isReport, site, stack, view, wantedView } from "../state.js";
import { Facts, Figures } from "./facts.js";
import { SeriesView } from "./series-view.js";

export function CompareButton({ place }: { place: string }): VNode {
  const others = compared.value.filter((each) => each !== place);
  const isKept = others.length < compared.value.length;
  return (
    <button
      type="button"
      aria-pressed={isKept}
      title="Keep this series in the plot while you choose others"
      onClick={() => (compared.value = isKept ? others : [...others, place].slice(-MOST_COMPARED))}
    >
      Compare
    </button>
  );
}

function ReferenceButton({ place }: { place: string }): VNode {
  const isReference = view.value.reference === place;
  return (
    <button
      type="button"
      aria-pressed={isReference}
      onClick={() => (wantedView.value = { ...view.value, reference: isReference ? undefined : place })}
    >
      Use as reference
    </button>
  );
}

/** In the view that the map has. A point's own figures are of the stack's reference and whole record. */
function rateRows(point?: PointFigures): Record<string, string | false> {
  const series = detail.value?.own?.series;
  const isPlain = !view.value.reference && !hasPeriod(view.value);
  const figures = isPlain && point ? point : series;
  if (!figures) return {};
  const sigma = hasPeriod(view.value) ? figures.rate_sigma_mm_yr : point?.rate_sigma_mm_yr;
  return {
    [hasPeriod(view.value) ? "Rate in the period" : "Mean rate"]: rate(figures.rate_mm_yr, sigma),
    "Recent rate": !site.value?.combined && rate(figures.recent_rate_mm_yr, point?.recent_rate_sigma_mm_yr),
  };
}

export function PointDetail({ point }: { point: PointFigures }): VNode {
  const { label, warning } = STATUS[point.status];
  const [place, isCell] = [`point:${point.id}`, Boolean(site.value?.combined)];
  const tag = <span class={`tag ${warning ? "warning" : "trusted"}`}>{label}</span>;
  return (
    <>
      <Facts title={nameOf(place)} tags={isCell ? undefined : tag}>
        {warning && <p class="caution">{warning}</p>}
        <Figures
          rows={{
            ...rateRows(point),
            Change:
              point.change && `${change(point.change.kind, point.change.size)} on ${formatDate(point.change.onset_ms)}`,
            Confidence: !isCell && percent(point.confidence, 2),
            "Residual height": point.height_m !== null && `${signed(point.height_m)} m`,
            Position: position(point.position),
          }}
        />
        <div class="buttons">
          <CompareButton place={place} />
          {!warning && <ReferenceButton place={place} />}
        </div>
      </Facts>
      <SeriesView />
    </>
  );
}

export function AreaDetail({ place }: { place: string }): VNode {
  const [series, area] = [detail.value?.own?.series, areaOf(place)];
  const canAct = area && !isReport.value;
  return (
    <>
      <Facts title={nameOf(place)}>
        {series?.trusted_count === 0 && <p class="caution">The area has no trusted point, so it is not measured.</p>}
        <Figures
          rows={{
            Holds:
              series &&
              `${count(series.point_count, pointNoun(site.value).toLowerCase())}, ${series.trusted_count.toLocaleString("en")} trusted`,
            ...rateRows(),
          }}
        />
        <div class="buttons">
          {canAct && !place.startsWith("subscription:") && (
            <button
              type="button"
              class="primary"
              onClick={() => (form.value = { subscription: { stack: stack.value, area } })}
            >
              Subscribe…
            </button>
          )}
          {canAct && (
            <button type="button" onClick={() => (form.value = { silence: area })}>
              Silence…
            </button>
          )}
          <CompareButton place={place} />
          <ReferenceButton place={place} />
        </div>
      </Facts>
      <SeriesView />
    </>
  );
}
