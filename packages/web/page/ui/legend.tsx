import { hasPeriod, type View } from "@arcwatch/analysis";
import { TRUSTED_CONFIDENCE } from "@arcwatch/core";
import type { VNode } from "preact";
import { LIMITS_MM_PER_YEAR, PROBABILITY_STOPS, PROBABILITY_TICKS, RATE_STOPS, SLOW_SHARE } from "../colours.js";
import { COLOURING_NAMES, directions, percent, period, signed } from "../format.js";
import { referenceName } from "../places.js";
import * as state from "../state.js";

function Ramp({ stops, ticks }: { stops: string[]; ticks: string[] }): VNode {
  return (
    <div class="ramp">
      <div style={{ background: `linear-gradient(to right, ${stops.join()})` }} />
      <ol>
        {ticks.map((tick) => (
          <li key={tick}>{tick}</li>
        ))}
      </ol>
    </div>
  );
}

function ProbabilityScale({ title }: { title: string }): VNode {
  return (
    <>
      <h2>{title}</h2>
      <Ramp
        stops={PROBABILITY_STOPS}
        ticks={PROBABILITY_TICKS.map((tick, i) => `${i ? "" : "≤"}${percent(tick, 2)}`)}
      />
    </>
  );
}

function RateScale(): VNode {
  const [limit, chosen] = [state.limitMmPerYear.value, state.chosenLimitMmPerYear.value];
  const tick = (share: number): string => signed(share * limit, Number.isInteger(share * limit) ? 0 : 1);
  return (
    <>
      <div class="title">
        <h2>{COLOURING_NAMES[state.colouring.value]}, mm/yr</h2>
        <select
          aria-label="Range of the scale"
          value={chosen ?? ""}
          onChange={({ currentTarget }) =>
            (state.chosenLimitMmPerYear.value = Number(currentTarget.value) || undefined)
          }
        >
          <option value="">Auto</option>
          {[...new Set([...LIMITS_MM_PER_YEAR, limit])].map((each) => (
            <option key={each} value={each}>
              ±{each}
            </option>
          ))}
        </select>
      </div>
      <Ramp stops={RATE_STOPS} ticks={[`≤${tick(-1)}`, tick(-SLOW_SHARE), "0", tick(SLOW_SHARE), `≥${tick(1)}`]} />
      <p class="sides">
        {directions(state.site.value).sides.map((side) => (
          <span key={side}>{side}</span>
        ))}
      </p>
    </>
  );
}

function ArcScale({ withPoints }: { withPoints: boolean }): VNode {
  const arcs = state.arcs.value;
  const some = state.isReport.value
    ? "This report is too large to hold the arcs."
    : "Arcs are shown near the centre of the map.";
  return (
    <>
      {!withPoints && <ProbabilityScale title="Posterior of arcs" />}
      {!arcs?.meta.complete && <p>{arcs ? some : "Loading arcs…"}</p>}
    </>
  );
}

/** Since these change every figure on the page, they stay in sight on the smallest map. */
function Choice({ label, text, without }: { label: string; text: string; without: View }): VNode {
  return (
    <p class="choice">
      <span>{text}</span>
      <button
        type="button"
        class="remove"
        aria-label={label}
        title={label}
        onClick={() => (state.wantedView.value = without)}
      >
        ×
      </button>
    </p>
  );
}

export function Legend({ scene }: { scene: state.Scene }): VNode {
  const [byConfidence, withArcs] = [state.colouring.value === "confidence", state.showArcs.value];
  const [{ site }, { view }] = [scene.values.meta, scene];
  const datum = `${directions(site).name}, relative to ${referenceName()}`;
  return (
    <section class="legend card" aria-label="Legend">
      {byConfidence ? (
        <ProbabilityScale title={withArcs ? "Confidence, and posterior of arcs" : "Confidence"} />
      ) : (
        <RateScale />
      )}
      {withArcs && <ArcScale withPoints={byConfidence} />}
      <ul class="keys" hidden={Boolean(site.combined)}>
        <li class="disc" title={`Confidence of ${percent(TRUSTED_CONFIDENCE)} or more`}>
          trusted
        </li>
        <li class="ring">not trusted</li>
        <li class="cross">unknown</li>
        {scene.referencePosition && <li class="triangle">reference</li>}
      </ul>
      {view.reference ? (
        <Choice label="Use the stack's own reference" text={datum} without={{ ...view, reference: undefined }} />
      ) : (
        <p class={site.reference.kind === "bridged" ? "caution" : "datum"}>{datum}</p>
      )}
      {hasPeriod(view) && (
        <Choice
          label="Use the whole record"
          text={`Mean rates and series of ${period(site, view)}`}
          without={{ reference: view.reference }}
        />
      )}
    </section>
  );
}
