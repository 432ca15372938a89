import type { ComponentChildren, VNode } from "preact";
import { form } from "../state.js";
import { refresh } from "../sync.js";
import { Form } from "./form.js";

interface Props {
  title: string;
  /** The name of its button. */
  action: string;
  submit(fields: Record<string, string>): Promise<void>;
  children: ComponentChildren;
}

/** A form in the place of the lists, which closes once the service has taken it. */
export function SideForm({ title, action, submit, children }: Props): VNode {
  async function send(fields: Record<string, string>): Promise<void> {
    await submit(fields);
    form.value = undefined;
    refresh();
  }
  return (
    <Form label={title} class="fields scroll" submit={send}>
      <h2>{title}</h2>
      {children}
      <div class="buttons">
        <button type="submit" class="primary">
          {action}
        </button>
        <button type="button" onClick={() => (form.value = undefined)}>
          Cancel
        </button>
      </div>
    </Form>
  );
}
