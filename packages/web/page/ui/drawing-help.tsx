import type { VNode } from "preact";
import { count } from "../format.js";
import { canFinish, finishDraft, undoCorner } from "../map/input.js";
import { draft } from "../state.js";

const HELP = {
  area: ["Draw an area", "Click or tap its corners on the map, then the first one again."],
  line: ["Draw a profile", "Click or tap its start, any bends and its end on the map, then the end again."],
};

export function DrawingHelp({ shape, corners }: NonNullable<typeof draft.value>): VNode {
  return (
    <div class="fields">
      <h2>{HELP[shape][0]}</h2>
      <p>{HELP[shape][1]}</p>
      <p class="muted wide-only">By keyboard: move the map with the arrow keys, and press Enter for each corner.</p>
      <div class="buttons">
        <button type="button" class="primary" disabled={!canFinish()} onClick={finishDraft}>
          Finish
        </button>
        <button type="button" disabled={corners.length === 0} onClick={undoCorner}>
          Undo
        </button>
        <button type="button" onClick={() => (draft.value = undefined)}>
          Cancel
        </button>
        <span class="muted" role="status">
          {count(corners.length, "corner")}
        </span>
      </div>
    </div>
  );
}
