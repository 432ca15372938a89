import { effect, untracked } from "@preact/signals";
import { pageSettingsSchema } from "../../src/wire/index.js";
import { connection, offeredBasemap, report, update } from "../state.js";
import { refresh, refreshOnChoice } from "../sync.js";
import { access, callJson } from "./http.js";
import { followEvents } from "./stream.js";

/** Catches what no event tells of: a subscription made elsewhere, the end of a silence, a request that failed. */
const POLL_MS = 15_000;
/** The resolver can save its results a moment after the alerts on them. */
const ECHO_MS = 1500;

async function loadSettings(): Promise<void> {
  const settings = await callJson(pageSettingsSchema, "map");
  update(offeredBasemap, settings.basemap);
}

/** Keeps the page up to date for as long as it has access. */
export function connect(): void {
  effect(() => {
    if (access.value !== "open") return undefined;
    const stop = new AbortController();
    const poll = setInterval(() => connection.peek() === "live" && !document.hidden && refresh(), POLL_MS);
    const unwatch = refreshOnChoice();
    const opened = (): void => {
      connection.value = "live";
      loadSettings().catch(report);
      refresh();
    };
    let echo: ReturnType<typeof setTimeout> | undefined;
    const changed = (): void => {
      refresh();
      clearTimeout(echo);
      echo = setTimeout(refresh, ECHO_MS);
    };
    const lost = (): void => {
      connection.value = "lost";
    };
    untracked(() => followEvents({ opened, changed, lost }, stop.signal));
    return () => {
      stop.abort();
      clearInterval(poll);
      clearTimeout(echo);
      unwatch();
    };
  });
}
