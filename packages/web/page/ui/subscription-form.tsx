import { type Signal, useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { CHANNEL_NAMES } from "../format.js";
import { type Channel, type Rule, type Subscription, saveSubscription } from "../live/subscriptions.js";
import { RULE_KINDS, usualRule } from "../rules.js";
import { notice, select, tab } from "../state.js";
import { Select } from "./controls.js";
import { takeFocus } from "./form.js";
import { SideForm } from "./side-form.js";

const SEVERITIES = { info: "Info", warning: "Warning", critical: "Critical" };
const RULE_NAMES = Object.fromEntries(Object.entries(RULE_KINDS).map(([kind, { name }]) => [kind, name]));

interface Editing<Item> {
  item: Item;
  set(item: Item): void;
}

function RuleFields({ item: rule, set }: Editing<Rule>): VNode {
  return (
    <>
      <Select
        label="Kind"
        names={RULE_NAMES}
        value={rule.kind}
        choose={(kind) => set(usualRule(kind, rule.severity))}
      />
      <Select<string>
        label="Severity"
        names={SEVERITIES}
        value={rule.severity}
        choose={(severity) => set({ ...rule, severity })}
      />
      {RULE_KINDS[rule.kind].parameters.map(({ name, before, unit }) => (
        <label key={name} class="check">
          {before}
          <input
            type="number"
            required
            min="0"
            step="any"
            defaultValue={String(rule[name])}
            onInput={({ currentTarget }) => set({ ...rule, [name]: currentTarget.valueAsNumber })}
          />
          {unit}
        </label>
      ))}
    </>
  );
}

function ChannelFields({ item: channel, set }: Editing<Channel>): VNode {
  const isMail = channel.type === "email";
  const target = (text: string): Partial<Channel> => (isMail ? { to: text.split(/\s*,\s*/) } : { url: text });
  return (
    <>
      <Select label="Send by" names={CHANNEL_NAMES} value={channel.type} choose={(type) => set({ type })} />
      <label key={channel.type}>
        {isMail ? "Addresses, with commas between" : "URL"}
        <input
          required
          {...(isMail ? { type: "email", multiple: true } : { type: "url" })}
          defaultValue={[channel.to ?? channel.url ?? []].flat().join()}
          onInput={({ currentTarget }) => set({ ...channel, ...target(currentTarget.value.trim()) })}
        />
      </label>
      {channel.type === "webhook" && (
        <label>
          Signing secret (optional)
          <input
            placeholder="whsec_…"
            autocomplete="off"
            defaultValue={channel.secret}
            onInput={({ currentTarget }) => set({ ...channel, secret: currentTarget.value.trim() || undefined })}
          />
        </label>
      )}
    </>
  );
}

/** An item keeps its key, and so what was typed into it, when one above it is removed. */
type Keyed<Item> = { key: number; item: Item }[];
const keyed = <Item,>(items: Item[]): Keyed<Item> => items.map((item, key) => ({ key, item }));

interface ListProps<Item> {
  noun: string;
  list: Signal<Keyed<Item>>;
  fresh: Item;
  Fields(props: Editing<Item>): VNode;
}

function EditedList<Item>({ noun, list, fresh, Fields }: ListProps<Item>): VNode {
  const all = list.value;
  const add = (): void => {
    list.value = [...all, { key: (all.at(-1)?.key ?? 0) + 1, item: fresh }];
  };
  return (
    <>
      {all.map(({ key, item }, i) => (
        <fieldset key={key} class="item" aria-label={`${noun} ${i + 1}`}>
          <Fields item={item} set={(next) => (list.value = list.value.with(i, { key, item: next }))} />
          <button
            type="button"
            class="remove"
            aria-label={`Remove ${noun} ${i + 1}`}
            onClick={() => (list.value = all.toSpliced(i, 1))}
          >
            ×
          </button>
        </fieldset>
      ))}
      <button type="button" onClick={add}>
        Add a {noun}
      </button>
    </>
  );
}

/** Makes a subscription, or changes one that has an id. */
export function SubscriptionForm({ subscription }: { subscription: Partial<Subscription> }): VNode {
  const rules = useSignal(keyed(subscription.rules ?? ["rate", "change", "confidence"].map((kind) => usualRule(kind))));
  const channels = useSignal(keyed(subscription.channels ?? []));
  const isNew = subscription.id === undefined;

  async function submit({ name }: Record<string, string>): Promise<void> {
    if (rules.value.length === 0) throw new Error("Add at least one rule.");
    const lists = { rules: rules.value.map(({ item }) => item), channels: channels.value.map(({ item }) => item) };
    const warnings = await saveSubscription({ ...subscription, name, ...lists });
    if (isNew) select(undefined);
    tab.value = "areas";
    notice.value = [`${isNew ? "Subscribed to" : "Saved"} "${name}".`, ...warnings].join(" ");
  }

  return (
    <SideForm
      title={isNew ? "New subscription" : "Edit the subscription"}
      action={isNew ? "Subscribe" : "Save"}
      submit={submit}
    >
      <label>
        Name
        <input name="name" required maxLength={200} defaultValue={subscription.name} ref={takeFocus} />
      </label>
      <fieldset>
        <legend>Alert on</legend>
        <EditedList noun="rule" list={rules} fresh={usualRule("rate")} Fields={RuleFields} />
      </fieldset>
      <fieldset>
        <legend>Send alerts{channels.value.length === 0 && " nowhere: they show on this page only"}</legend>
        <EditedList<Channel> noun="channel" list={channels} fresh={{ type: "email" }} Fields={ChannelFields} />
      </fieldset>
    </SideForm>
  );
}
