import type { Area } from "@arcwatch/alerting/area";
import { hasPeriod, type View } from "@arcwatch/analysis";
import { batch, computed, type Signal, signal } from "@preact/signals";
import type {
  AlertView,
  Arcs,
  Basemap,
  Frame,
  LonLat,
  PatchFigures,
  PlaceSeriesView,
  PointFigures,
  Positions,
  Problem,
  Values,
} from "../src/wire/index.js";
import { automaticLimit, type Colouring } from "./colours.js";
import { eventsOf } from "./events.js";
import type { AreaSilence } from "./live/silences.js";
import type { Subscription } from "./live/subscriptions.js";
import type { PointKey } from "./source.js";

/** An `area` is a place as the API writes it, such as `subscription:ID`. A `line` is that of a profile. */
export type Selection = { point: PointKey } | { alert: string } | { area: string } | { line: LonLat[] };

// What the address holds.
export const stack = signal<string | undefined>(undefined);
export const selection = signal<Selection | undefined>(undefined);
/** The places whose series are plotted beside the chosen one's. */
export const compared = signal<string[]>([]);
export const wantedView = signal<View>({});
export const filtered = signal(false);
export const chosenColouring = signal<Colouring | undefined>(undefined);
export const chosenLimitMmPerYear = signal<number | undefined>(undefined);
export const chosenProfileWidthM = signal<number | undefined>(undefined);
export const showArcs = signal(false);
export const camera = signal<{ centre: LonLat; zoom: number } | undefined>(undefined);

export interface Scene {
  values: Values;
  positions: Positions;
  frame: Frame;
  /** What the values are in. Every label and series follows this, and not the view that is still being loaded. */
  view: View;
  /** Of the reference, if it is a point. */
  referencePosition?: LonLat;
}

export interface LoadedSeries {
  place: string;
  series?: PlaceSeriesView;
  /** Of a point that is compared. */
  position?: LonLat;
  error?: string;
}

export interface Detail {
  point?: PointFigures;
  patch?: PatchFigures;
  own?: LoadedSeries;
  /** Of an alert: the ground around it. */
  around?: LoadedSeries;
  others?: LoadedSeries[];
  filtered?: boolean;
  error?: string;
}

// What was loaded.
export const stacks = signal<string[] | undefined>(undefined);
export const scene = signal<Scene | undefined>(undefined);
export const alerts = signal<AlertView[] | undefined>(undefined);
export const arcs = signal<Arcs | undefined>(undefined);
export const detail = signal<Detail | undefined>(undefined);
export const subscriptions = signal<Subscription[]>([]);
export const silences = signal<AreaSilence[]>([]);
export const problems = signal<Problem[] | undefined>(undefined);
export const offeredBasemap = signal<Basemap | null>(null);
export const loadError = signal<string | undefined>(undefined);
export const connection = signal<"connecting" | "live" | "lost" | "report">("connecting");

/** The area or the line that is being drawn. */
export const draft = signal<{ shape: "area" | "line"; corners: LonLat[] } | undefined>(undefined);
/** The form that takes the place of the lists. */
export const form = signal<
  { subscription: Partial<Subscription> } | { silence: Area } | { acknowledgement: AlertView } | undefined
>(undefined);
/** The coordinates that were searched for. */
export const sought = signal<LonLat | undefined>(undefined);
export const showUntrusted = signal(true);
/** Not in the address, so that no link makes a browser call the base map's provider. */
export const wantsBasemap = signal<boolean | undefined>(undefined);
export const tab = signal<"alerts" | "areas">("alerts");
export const notice = signal<string | undefined>(undefined);

/** Where the map is asked to go. It waits there until what it names has been loaded. */
export const destination = signal<"site" | "selection" | "camera" | LonLat[] | undefined>(undefined);

export const site = computed(() => scene.value?.values.meta.site);
export const view = computed((): View => scene.value?.view ?? {});
export const isReport = computed(() => connection.value === "report");
export const events = computed(() => eventsOf(alerts.value ?? []));

export const basemap = computed(() =>
  (wantsBasemap.value ?? !offeredBasemap.value?.on_request) ? offeredBasemap.value : null,
);

export const selectedAlert = computed(() => {
  const chosen = selection.value;
  return chosen && "alert" in chosen ? alerts.value?.find(({ id }) => id === chosen.alert) : undefined;
});
export const selectedEvent = computed(() => events.value.find(({ id }) => id === selectedAlert.value?.event));

export const colouring = computed((): Colouring => {
  if (site.value?.combined) return "mean";
  return chosenColouring.value ?? (hasPeriod(view.value) ? "mean" : "recent");
});

const automaticLimitMmPerYear = computed(() => automaticLimit(scene.value?.values, colouring.value));
export const limitMmPerYear = computed(() => chosenLimitMmPerYear.value ?? automaticLimitMmPerYear.value);

export function select(next: Selection | undefined, { fly = false } = {}): void {
  batch(() => {
    selection.value = next;
    detail.value = undefined;
    if (fly) destination.value = "selection";
  });
}

export function openStack(id: string | undefined): void {
  batch(() => {
    stack.value = id;
    for (const each of [selection, scene, alerts, arcs, detail, problems, draft, form, sought, camera]) {
      each.value = undefined;
    }
    for (const each of [subscriptions, silences, compared]) each.value = [];
    wantedView.value = {};
    destination.value = "site";
  });
}

/** Leaves an equal value in place, so that nothing is drawn again for it. */
export function update<Value>(held: Signal<Value>, value: Value): void {
  if (JSON.stringify(value) !== JSON.stringify(held.peek())) held.value = value;
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export function report(error: unknown): void {
  notice.value = messageOf(error);
}
