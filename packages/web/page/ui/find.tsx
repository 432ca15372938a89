import type { VNode } from "preact";
import { parseCoordinates } from "../coordinates.js";
import { position } from "../format.js";
import { cornersOfSite } from "../map/pick.js";
import { destination, notice, type Scene, select, sought } from "../state.js";
import { Form } from "./form.js";

export function Find({ scene }: { scene: Scene }): VNode {
  function find({ text }: Record<string, string>): void {
    const found = parseCoordinates(text, scene.positions.meta.origin);
    sought.value = found;
    if (!found) {
      select({ point: { id: text } }, { fly: true });
      return;
    }
    const [[west, north], [east, south]] = cornersOfSite(scene);
    const isInside = found[0] >= west && found[0] <= east && found[1] >= south && found[1] <= north;
    notice.value = isInside ? undefined : `${position(found)} is outside the measured ground.`;
    destination.value = isInside ? [found] : [found, ...cornersOfSite(scene)];
  }
  return (
    <Form label="Find" class="find" submit={find}>
      <input name="text" type="search" required placeholder="Id or lat, lon" aria-label="Point id or coordinates" />
    </Form>
  );
}
