// The state of the page as the address's fragment, which docs/map.md describes.
import { daySchema, formatPositions, parsePositions, placeSchema } from "@arcwatch/analysis";
import { batch, computed, effect } from "@preact/signals";
import { z } from "zod";
import { MOST_COMPARED } from "./charts/chart.js";
import { COLOURINGS } from "./colours.js";
import * as state from "./state.js";

const ifValid = <Schema extends z.ZodType>(schema: Schema) => schema.optional().catch(undefined);
const text = ifValid(z.string().min(1));
const cameraSchema = z
  .string()
  .transform((view) => view.split("/").map(Number))
  .pipe(z.tuple([z.number().min(0).max(22), z.number().min(-90).max(90), z.number().min(-540).max(540)]));
const lineSchema = z
  .string()
  .transform(parsePositions)
  .refine((corners) => corners.length >= 2);

const addressSchema = z.object({
  stack: text,
  alert: text,
  point: text,
  area: ifValid(placeSchema),
  line: ifValid(lineSchema),
  width: ifValid(z.coerce.number().positive().max(100_000)),
  reference: ifValid(placeSchema),
  from: ifValid(daySchema),
  to: ifValid(daySchema),
  filtered: text,
  colour: ifValid(z.enum(COLOURINGS)),
  limit: ifValid(z.coerce.number().min(0.1).max(10_000)),
  arcs: text,
  view: ifValid(cameraSchema),
});

function selectionOf({ alert, point, area, line }: z.infer<typeof addressSchema>): state.Selection | undefined {
  if (alert) return { alert };
  if (point) return { point: { id: point } };
  return area ? { area } : line && { line };
}

function read(url: string): void {
  const fields = new URLSearchParams(new URL(url).hash.slice(1));
  const address = addressSchema.parse(Object.fromEntries(fields));
  const { stack, reference, from, to, view } = address;
  const compared = new Set(fields.getAll("with").filter((place) => placeSchema.safeParse(place).success));
  batch(() => {
    if (stack !== state.stack.value) state.openStack(stack);
    state.select(selectionOf(address));
    state.compared.value = [...compared].slice(0, MOST_COMPARED);
    state.update(state.wantedView, { reference, from, to });
    state.filtered.value = address.filtered === "1";
    state.chosenProfileWidthM.value = address.width;
    state.chosenColouring.value = address.colour;
    state.chosenLimitMmPerYear.value = address.limit;
    state.showArcs.value = address.arcs === "1";
    state.camera.value = view && { zoom: view[0], centre: [view[2], view[1]] };
    state.destination.value = view ? "camera" : state.selection.value ? "selection" : "site";
  });
}

function fieldsOf(chosen: state.Selection | undefined): object {
  if (chosen && "line" in chosen) return { line: formatPositions(chosen.line), width: state.chosenProfileWidthM.value };
  if (chosen && "point" in chosen)
    return { point: "id" in chosen.point ? chosen.point.id : state.detail.value?.point?.id };
  return { ...chosen };
}

const fragment = computed(() => {
  const camera = state.camera.value;
  const fields = Object.entries({
    stack: state.stack.value,
    ...fieldsOf(state.selection.value),
    with: state.compared.value,
    ...state.wantedView.value,
    filtered: state.filtered.value && 1,
    colour: state.chosenColouring.value,
    limit: state.chosenLimitMmPerYear.value,
    arcs: state.showArcs.value && 1,
    view: camera && `${camera.zoom.toFixed(2)}/${camera.centre[1].toFixed(6)}/${camera.centre[0].toFixed(6)}`,
  });
  const legible = (value: string | number): string =>
    encodeURIComponent(value).replace(/%2[CF]|%3A/g, decodeURIComponent);
  return fields
    .flatMap(([name, values]) => [values].flat().flatMap((value) => (value ? `${name}=${legible(value)}` : [])))
    .join("&");
});

export function bindAddress(): void {
  read(location.href);
  // By the time of the event, the page may have written its old view over the new address.
  addEventListener("hashchange", ({ newURL }) => read(newURL));
  effect(() => {
    const address = `${location.href.split("#")[0]}#${fragment.value}`;
    try {
      if (fragment.value) history.replaceState(null, "", address);
    } catch {
      // A mail program's preview has no address to change, and Safari limits how often one may.
    }
  });
}
