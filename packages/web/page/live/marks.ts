import { call } from "./http.js";

/** Puts a mark on every alert about the same event as this one. Without a body, it takes the mark off. */
export async function markEvent(alert: string, mark: "acknowledge" | "silence", body?: object): Promise<void> {
  await call(`alerts/${encodeURIComponent(alert)}/${mark}?event=true`, { method: body ? "POST" : "DELETE", body });
}
