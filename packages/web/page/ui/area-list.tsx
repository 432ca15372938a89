import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { CHANNEL_NAMES, count, minute, remark } from "../format.js";
import { type AreaSilence, endSilence } from "../live/silences.js";
import { resendFailed, type Subscription, type TestResults, testChannels, unsubscribe } from "../live/subscriptions.js";
import { cornersOf } from "../places.js";
import { describeRule } from "../rules.js";
import { destination, form, problems, report, select, silences, site, stack, subscriptions } from "../state.js";
import { refresh } from "../sync.js";

function TestReport({ results }: { results: TestResults }): VNode {
  return (
    <ul aria-label="Test results" aria-live="polite">
      {results.map(({ type, target, ok, error }) => (
        <li key={type + target} class={ok ? "success" : "refusal"}>
          {CHANNEL_NAMES[type]} to {target}: {ok ? "the test message was accepted" : error}
        </li>
      ))}
    </ul>
  );
}

function SubscriptionRow({ subscription }: { subscription: Subscription }): VNode {
  const { id, name, rules, channels, source } = subscription;
  const tested = useSignal<TestResults | "waiting" | undefined>(undefined);
  const failures = problems.value?.filter((problem) => problem.subscription === id) ?? [];
  async function test(): Promise<void> {
    tested.value = "waiting";
    tested.value = await testChannels(id).catch((error) => void report(error));
  }
  const remove = (): void => {
    if (confirm(`Delete "${name}"? Its alerts will no longer be raised or sent.`))
      unsubscribe(id).then(refresh, report);
  };
  const action = (label: string, onClick: () => unknown): VNode => (
    <button type="button" aria-label={`${label} ${name}`} disabled={tested.value === "waiting"} onClick={onClick}>
      {label}
    </button>
  );
  return (
    <li class="area">
      <button type="button" class="row" onClick={() => select({ area: `subscription:${id}` }, { fly: true })}>
        <span class="lines">
          <strong>{name}</strong>
          <span>{rules.map(describeRule).join(", ")}</span>
          <span class="muted">
            {channels.length > 0
              ? `Channels: ${channels.map(({ type }) => CHANNEL_NAMES[type]).join(", ")}`
              : "Shown on this page only"}
            {source === "file" && ". Edit it in the subscriptions file."}
          </span>
        </span>
      </button>
      {failures.map(({ message }) => (
        <p key={message} class="refusal">
          {message}
        </p>
      ))}
      {Array.isArray(tested.value) && <TestReport results={tested.value} />}
      <div class="buttons">
        {source !== "file" && action("Edit", () => (form.value = { subscription }))}
        {channels.length > 0 && action("Test", test)}
        {failures.some(({ given_up }) => given_up) && action("Resend", () => resendFailed(id).then(refresh, report))}
        {source !== "file" && action("Delete", remove)}
      </div>
    </li>
  );
}

function SilenceRow({ silence }: { silence: AreaSilence }): VNode {
  return (
    <li class="area">
      <button type="button" class="row" onClick={() => (destination.value = cornersOf(silence.area))}>
        <span class="lines">
          <strong>
            Silenced: {count(silence.point_count, "point")}
            {remark(silence)}
          </strong>
          <span>
            {minute(silence.from)} to {minute(silence.until)}
          </span>
        </span>
      </button>
      <div class="buttons">
        <button type="button" onClick={() => endSilence(silence).then(refresh, report)}>
          End the silence
        </button>
      </div>
    </li>
  );
}

export function AreaList(): VNode {
  return (
    <>
      <ul aria-label="Silenced areas">
        {silences.value.map((silence) => (
          <SilenceRow key={silence.id} silence={silence} />
        ))}
      </ul>
      {subscriptions.value.length === 0 && (
        <div class="empty">
          <strong>No subscriptions</strong>
          <p>
            The whole stack is watched with the standard rules, and nobody is told. Draw an area to subscribe to it.
          </p>
        </div>
      )}
      <ul aria-label="Subscriptions">
        {subscriptions.value.map((subscription) => (
          <SubscriptionRow key={subscription.id} subscription={subscription} />
        ))}
      </ul>
      {site.value && (
        <button type="button" class="more" onClick={() => (form.value = { subscription: { stack: stack.value } })}>
          Subscribe to the whole stack…
        </button>
      )}
    </>
  );
}
