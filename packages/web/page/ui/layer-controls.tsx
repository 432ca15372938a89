import { hasPeriod } from "@arcwatch/analysis";
import { formatDate } from "@arcwatch/core";
import { batch, useSignal } from "@preact/signals";
import type { VNode } from "preact";
import type { SiteView } from "../../src/wire/index.js";
import { COLOURING_NAMES } from "../format.js";
import * as state from "../state.js";
import { Segments, Toggle } from "./controls.js";
import { Form } from "./form.js";

function Dates({ site }: { site: SiteView }): VNode {
  const isOpen = useSignal(false);
  const [first, last] = [site.times_ms[0], site.times_ms[site.times_ms.length - 1]].map(formatDate);
  const view = state.view.value;
  // An end that is left at the record's own stays open, and so follows new acquisitions.
  const choose = ({ from = first, to = last }: Record<string, string>): void =>
    batch(() => {
      state.wantedView.value = { ...view, from: from > first ? from : undefined, to: to < last ? to : undefined };
      state.chosenColouring.value = undefined;
      isOpen.value = false;
    });
  return (
    <>
      <button
        type="button"
        class="card dates"
        aria-expanded={isOpen.value}
        aria-pressed={hasPeriod(view)}
        onClick={() => (isOpen.value = !isOpen.value)}
      >
        Dates…
      </button>
      {isOpen.value && (
        <Form label="Period" class="card period" submit={choose}>
          <label class="check">
            From <input type="date" name="from" required defaultValue={view.from ?? first} />
          </label>
          <label class="check">
            to <input type="date" name="to" required defaultValue={view.to ?? last} />
          </label>
          <button type="submit" class="primary">
            Show
          </button>
          <button type="button" onClick={() => choose({})}>
            Whole record
          </button>
        </Form>
      )}
    </>
  );
}

export function LayerControls({ site }: { site: SiteView }): VNode {
  return (
    <div class="layers">
      {site.combined ? (
        // The two maps share their cells, so the view and the choice stay.
        <Segments<string>
          label="Component"
          names={{ up: "Up", east: "East" }}
          value={site.id}
          choose={(id) => (state.stack.value = id)}
        />
      ) : (
        <>
          <Segments
            label="Colour by"
            names={COLOURING_NAMES}
            value={state.colouring.value}
            choose={(next) => (state.chosenColouring.value = next)}
          />
          <div class="toggles card">
            <Toggle label="Arcs" on={state.showArcs} />
            <Toggle label="Untrusted" on={state.showUntrusted} />
            {state.offeredBasemap.value && (
              <Toggle label="Base map" on={state.wantsBasemap} shown={state.basemap.value !== null} />
            )}
          </div>
        </>
      )}
      <Dates site={site} />
    </div>
  );
}
