// The forms in which someone signs a note: on an event, and on an area that is to be silent.
import type { Area } from "@arcwatch/alerting/area";
import { formatDate, MS_PER_DAY } from "@arcwatch/core";
import type { VNode } from "preact";
import type { AlertView } from "../../src/wire/index.js";
import { headline } from "../format.js";
import { markEvent } from "../live/marks.js";
import { silenceArea } from "../live/silences.js";
import { stack, tab } from "../state.js";
import { tryStorage } from "../storage.js";
import { takeFocus } from "./form.js";
import { SideForm } from "./side-form.js";

const NAME_KEY = "arcwatch-name";

function RemarkFields({ comment, required }: { comment: string; required?: boolean }): VNode {
  return (
    <>
      <label>
        Your name
        <input
          name="by"
          required
          maxLength={200}
          autocomplete="name"
          defaultValue={tryStorage(() => localStorage.getItem(NAME_KEY)) ?? ""}
          ref={takeFocus}
        />
      </label>
      <label>
        {comment}
        <textarea name="comment" rows={3} maxLength={2000} required={required} />
      </label>
    </>
  );
}

function remarkOf({ by, comment }: Record<string, string>): { by: string; comment?: string } {
  tryStorage(() => localStorage.setItem(NAME_KEY, by));
  return { by, comment: comment || undefined };
}

export function AcknowledgementForm({ alert }: { alert: AlertView }): VNode {
  const submit = (fields: Record<string, string>): Promise<void> =>
    markEvent(alert.id, "acknowledge", { ...remarkOf(fields), false_alarm: fields.false_alarm ? true : undefined });
  return (
    <SideForm title="Acknowledge this event" action="Acknowledge" submit={submit}>
      <p>{headline(alert)}</p>
      <RemarkFields comment="Comment" />
      <label class="check">
        <input type="checkbox" name="false_alarm" /> This is a false alarm
      </label>
    </SideForm>
  );
}

export function SilenceForm({ area }: { area: Area }): VNode {
  const today = formatDate(Date.now());
  async function submit(fields: Record<string, string>): Promise<void> {
    const [from, until] = [Date.parse(fields.first), Date.parse(fields.last) + MS_PER_DAY].map((ms) =>
      new Date(ms).toISOString(),
    );
    await silenceArea({ stack: stack.value ?? "", area, from, until, ...remarkOf(fields) });
    tab.value = "areas";
  }
  return (
    <SideForm title="Silence this area" action="Silence" submit={submit}>
      <p class="muted">
        Its alerts still show on this page, but are not sent. An alert of ground that accelerates is always sent.
      </p>
      <RemarkFields comment="Reason, such as the planned works" required />
      <label>
        First day (UTC)
        <input type="date" name="first" required defaultValue={today} min={today} />
      </label>
      <label>
        Last day (UTC)
        <input type="date" name="last" required min={today} />
      </label>
    </SideForm>
  );
}
