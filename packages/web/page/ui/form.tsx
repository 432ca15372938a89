import { useSignal } from "@preact/signals";
import type { ComponentChildren, VNode } from "preact";
import { messageOf } from "../state.js";

interface Props {
  label: string;
  class?: string;
  submit(fields: Record<string, string>): void | Promise<void>;
  children: ComponentChildren;
}

/** A form that cannot be sent twice at once, and that keeps what was typed when it is refused. */
export function Form({ label, submit, children, ...rest }: Props): VNode {
  const [busy, refusal] = [useSignal(false), useSignal("")];
  async function send(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if (busy.value) return;
    const data = new FormData(event.currentTarget as HTMLFormElement);
    [busy.value, refusal.value] = [true, ""];
    try {
      await submit(Object.fromEntries([...data].map(([name, value]) => [name, String(value).trim()])));
    } catch (error) {
      refusal.value = messageOf(error);
    }
    busy.value = false;
  }
  return (
    <form class={rest.class} aria-label={label} aria-busy={busy.value} onSubmit={send}>
      {children}
      {refusal.value && (
        <p class="refusal" role="alert" ref={(element) => element?.scrollIntoView({ block: "nearest" })}>
          {refusal.value}
        </p>
      )}
    </form>
  );
}

/** A ref that moves the keyboard to an element when it appears. */
export function takeFocus(element: HTMLElement | null): void {
  element?.focus({ preventScroll: true });
}
