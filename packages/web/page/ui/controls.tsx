import type { Signal } from "@preact/signals";
import type { VNode } from "preact";

export function Toggle({
  label,
  on,
  shown = on.value,
}: {
  label: string;
  on: Signal<boolean | undefined>;
  shown?: boolean;
}): VNode {
  return (
    <label class="check">
      <input type="checkbox" checked={shown} onChange={({ currentTarget }) => (on.value = currentTarget.checked)} />
      {label}
    </label>
  );
}

interface ChoiceProps<Key extends string> {
  label: string;
  /** What to call each choice. */
  names: Partial<Record<Key, string>>;
  value: Key | undefined;
  choose(key: Key): void;
}

const entriesOf = <Key extends string>(names: ChoiceProps<Key>["names"]) => Object.entries(names) as [Key, string][];

export function Segments<Key extends string>({ label, names, value, choose }: ChoiceProps<Key>): VNode {
  return (
    <fieldset class="segments card" aria-label={label}>
      {entriesOf(names).map(([key, name]) => (
        <button key={key} type="button" aria-pressed={value === key} onClick={() => choose(key)}>
          {name}
        </button>
      ))}
    </fieldset>
  );
}

export function Select<Key extends string>({ label, names, value, choose }: ChoiceProps<Key>): VNode {
  return (
    <select aria-label={label} value={value} onChange={({ currentTarget }) => choose(currentTarget.value as Key)}>
      {entriesOf(names).map(([key, name]) => (
        <option key={key} value={key}>
          {name}
        </option>
      ))}
    </select>
  );
}
