import { parsePlace, type View } from "@arcwatch/analysis";
import { InputError } from "@arcwatch/core";
import { batch, computed, effect } from "@preact/signals";
import { Frame, type LonLat, problemSchema } from "../src/wire/index.js";
import { callList } from "./live/http.js";
import { listSilences } from "./live/silences.js";
import { listSubscriptions } from "./live/subscriptions.js";
import type { Source } from "./source.js";
import * as state from "./state.js";

/** The least time between two refreshes, so that a backfill does not keep the browser busy. */
const REST_MS = 250;

let source: Source;

/** Undefined for a place that is not a point. */
async function positionOf(stack: string, text: string): Promise<LonLat | undefined> {
  const place = parsePlace(text);
  return place.kind === "point" ? (await source.point(stack, { id: place.id })).position : undefined;
}

async function loadScene(stack: string, view: View): Promise<state.Scene> {
  const held = state.scene.peek();
  for (;;) {
    const values = await source.values(stack, view);
    if (held?.values === values) return held;
    const positions =
      held?.positions.meta.layout === values.meta.layout ? held.positions : await source.positions(stack);
    if (positions.meta.layout !== values.meta.layout) continue;
    const frame = new Frame(positions.meta.origin);
    const { reference } = values.meta.site;
    const referencePosition = view.reference ? await positionOf(stack, view.reference) : reference.position;
    return { values, positions, frame, view, referencePosition };
  }
}

/** A reference or a period that is refused gives way to the one before, or else to the stack's own. */
async function loadWantedScene(stack: string): Promise<state.Scene> {
  const [wanted, shown] = [state.wantedView.peek(), state.view.peek()];
  try {
    return await loadScene(stack, wanted);
  } catch (error) {
    if (!(error instanceof InputError && Object.values(wanted).some(Boolean))) throw error;
    state.notice.value = `That reference or period cannot be shown: ${error.message}`;
    if (wanted === state.wantedView.peek()) {
      state.wantedView.value = JSON.stringify(wanted) === JSON.stringify(shown) ? {} : shown;
    }
    return loadWantedScene(stack);
  }
}

async function load(): Promise<void> {
  const stacks = await source.stacks();
  batch(() => {
    state.update(state.stacks, stacks);
    state.stack.value ??= stacks[0];
  });
  const [stack, isLive] = [state.stack.peek(), !state.isReport.peek()];
  // A stack whose first file was refused has problems, and no results.
  const problems = isLive ? await callList(problemSchema, "problems", { stack }) : [];
  if (stack !== state.stack.peek()) return;
  state.update(state.problems, problems);
  if (stack === undefined || !stacks.includes(stack)) return;
  const chosen = state.selection.peek();
  const [scene, alerts, subscriptions, silences] = await Promise.all([
    loadWantedScene(stack),
    source.alerts(stack, chosen && "alert" in chosen ? chosen.alert : undefined),
    isLive ? listSubscriptions(stack) : [],
    isLive ? listSilences(stack) : [],
  ]);
  if (stack !== state.stack.peek()) return;
  batch(() => {
    state.scene.value = scene;
    state.update(state.alerts, alerts);
    state.update(state.subscriptions, subscriptions);
    state.update(state.silences, silences);
  });
}

let [running, wanted] = [false, false];

/** Loads what has changed. Calls made meanwhile are answered by one more round. */
export async function refresh(): Promise<void> {
  wanted = true;
  if (running) return;
  running = true;
  while (wanted) {
    wanted = false;
    state.loadError.value = await load().then(() => undefined, state.messageOf);
    await new Promise((resolve) => setTimeout(resolve, REST_MS));
  }
  running = false;
}

/** Refreshes now, and whenever another stack, reference or period is chosen. Returns what stops that. */
export const refreshOnChoice = (): (() => void) =>
  computed(() => [state.stack.value, state.wantedView.value]).subscribe(refresh);

/** Asks again whenever a signal that `ask` read has changed, and never lets an old answer replace a newer. */
function keepLoaded<Answer>(ask: () => Promise<Answer> | undefined, take: (answer: Answer) => void): void {
  let [asked, taken] = [0, 0];
  effect(() => {
    const turn = ++asked;
    const answer = ask();
    if (!answer) taken = turn;
    answer?.then((value) => {
      if (turn < taken) return;
      taken = turn;
      take(value);
    }, state.report);
  });
}

const patchVersion = computed(() => {
  const alert = state.selectedAlert.value;
  return alert?.point_count ? `${alert.id} ${alert.date} ${alert.point_count}` : undefined;
});

type Plotted = Exclude<state.Selection, { line: unknown }>;

async function loadDetail(
  { values, view }: state.Scene,
  chosen: Plotted,
  compared: string[],
  filtered: boolean,
): Promise<state.Detail> {
  const stack = values.meta.site.id;
  const seriesOf = (place: string): Promise<state.LoadedSeries> =>
    source.series(stack, place, view, filtered).then(
      (series) => ({ place, series }),
      (error) => ({ place, error: state.messageOf(error) }),
    );
  const located = async (loaded: state.LoadedSeries): Promise<state.LoadedSeries> =>
    loaded.series ? { ...loaded, position: await positionOf(stack, loaded.place) } : loaded;
  const common = { filtered, others: await Promise.all(compared.map((place) => seriesOf(place).then(located))) };
  if ("area" in chosen) return { ...common, own: await seriesOf(chosen.area) };
  if ("point" in chosen) {
    const point = await source.point(stack, chosen.point);
    return { ...common, point, own: await seriesOf(`point:${point.id}`) };
  }
  const [patch, own, around] = await Promise.all([
    source.patch(stack, chosen.alert),
    seriesOf(`alert:${chosen.alert}`),
    seriesOf(`around:${chosen.alert}`),
  ]);
  return { ...common, patch, own, around };
}

function keepDetailLoaded(): void {
  keepLoaded(
    () => {
      const [scene, chosen] = [state.scene.value, state.selection.value];
      if (!scene || !chosen || "line" in chosen || ("alert" in chosen && !patchVersion.value)) return undefined;
      return loadDetail(scene, chosen, state.compared.value, state.filtered.value)
        .catch((error) => ({ error: state.messageOf(error) }))
        .then((detail) => ({ chosen, detail }));
    },
    ({ chosen, detail }) => {
      if (chosen === state.selection.peek()) state.detail.value = detail;
    },
  );
}

function keepArcsLoaded(): void {
  const partial = computed(() => state.arcs.value?.meta.complete === false && !state.isReport.value);
  keepLoaded(
    () => {
      const scene = state.scene.value;
      if (!scene || !state.showArcs.value) return undefined;
      const camera = partial.value ? state.camera.value : state.camera.peek();
      return source.arcs(scene.values.meta.site.id, camera?.centre ?? scene.positions.meta.origin);
    },
    (arcs) => {
      state.arcs.value = arcs;
    },
  );
}

export function startSync(from: Source): void {
  source = from;
  keepDetailLoaded();
  keepArcsLoaded();
}
