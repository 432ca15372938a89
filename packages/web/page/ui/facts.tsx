import type { ComponentChildren, VNode } from "preact";

export function Facts({ title, tags, children }: { title: string; tags?: VNode; children: ComponentChildren }): VNode {
  return (
    <div class="facts">
      <div class="heading">
        <h2>{title}</h2>
        {tags}
      </div>
      {children}
    </div>
  );
}

/** Leaves out the rows that have no text. */
export function Figures({ rows }: { rows: Record<string, string | false | null | undefined> }): VNode {
  return (
    <dl class="figures">
      {Object.entries(rows).flatMap(([name, value]) =>
        value ? [<dt key={name}>{name}</dt>, <dd key={`${name} value`}>{value}</dd>] : [],
      )}
    </dl>
  );
}
