import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import type { GroundEvent } from "../events.js";
import { markEvent } from "../live/marks.js";
import { form, report } from "../state.js";
import { refresh } from "../sync.js";
import { takeFocus } from "./form.js";

const SILENCE_HOURS = { "1 day": 24, "1 week": 168, "30 days": 720 };

export function AlertActions({ event }: { event: GroundEvent }): VNode {
  const choosing = useSignal(false);
  function mark(action: "acknowledge" | "silence", body?: object): void {
    choosing.value = false;
    markEvent(event.id, action, body).then(refresh, report);
  }
  // The silence of an area is ended in the list of subscriptions.
  const isSilenced = event.silenced && !event.silenced.area;
  return (
    <>
      <button
        type="button"
        class={event.acknowledged ? "" : "primary"}
        onClick={event.acknowledged ? () => mark("acknowledge") : () => (form.value = { acknowledgement: event })}
      >
        {event.acknowledged ? "Unacknowledge" : "Acknowledge…"}
      </button>
      {event.state === "firing" && (
        <button
          type="button"
          aria-expanded={isSilenced ? undefined : choosing.value}
          onClick={isSilenced ? () => mark("silence") : () => (choosing.value = !choosing.value)}
        >
          {isSilenced ? "Unsilence" : "Silence…"}
        </button>
      )}
      {choosing.value && (
        <fieldset class="buttons durations" aria-label="Silence for">
          Send nothing for
          {Object.entries(SILENCE_HOURS).map(([label, hours], i) => (
            <button
              key={label}
              type="button"
              ref={i === 0 ? takeFocus : undefined}
              onClick={() => mark("silence", { hours })}
            >
              {label}
            </button>
          ))}
        </fieldset>
      )}
    </>
  );
}
