import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { formatDate, type StackSettings, type TileLayout } from "@arcwatch/core";
import { ALERT_STAGE, encodeLayout, encodeSite, encodeUpdate, splitEvent } from "@arcwatch/events";
import { Metrics, openEmbedded, type Runtime, waitUntilDrained } from "@arcwatch/runtime";
import { onTestFinished, vi } from "vitest";
import { Grid, type Paint, timeOf } from "../../../packages/alerting/test/grid.js";
import { type AlertServiceOptions, alertLog, startAlertService } from "../src/index.js";

export { badDates, changed, doubted, moving, type Paint } from "../../../packages/alerting/test/grid.js";

export const grid = new Grid(20);
export const dates = Array.from({ length: 60 }, (_, index) => formatDate(timeOf(index)));
export const ENV = { ARCWATCH_ALLOWED_TARGETS: "127.0.0.1", ARCWATCH_RETRY_FIRST_S: "0.05" };

export const eventually = <Result>(check: () => Result | Promise<Result>) =>
  vi.waitFor(check, { timeout: 60_000, interval: 25 });

export function scratch(): string {
  const folder = mkdtempSync(join(tmpdir(), "arcwatch-alert-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export async function embedded(env: Record<string, string> = {}): Promise<Runtime> {
  const runtime = await openEmbedded(scratch(), { service: "alert", logLevel: "silent", env });
  onTestFinished(() => runtime.close());
  return runtime;
}

function siteOf(stack: string): Uint8Array {
  const { geometry } = grid;
  const settings: StackSettings = { id: stack, wavelengthM: 0.0555, model: "adaptive", phaseSign: 1 };
  const tile: TileLayout = {
    ...geometry,
    index: 0,
    tileCount: 1,
    firstPoint: 0,
    amplitudeDispersion: new Float32Array(geometry.ids.length),
    haloPoints: new Uint32Array(),
    arcFrom: Uint16Array.from(geometry.arcFrom),
    arcTo: Uint16Array.from(geometry.arcTo),
  };
  return encodeSite([encodeLayout(settings, tile)]);
}

/** Plays the resolver's part for one stack. */
export class Source {
  private next = 0;
  private revision = 1;

  constructor(
    private readonly runtime: Runtime,
    private readonly paintsAt: (index: number) => Paint[],
    private readonly stack = "site",
  ) {}

  /** Publishes the acquisitions up to `last` as one backfill, and waits until they are saved. */
  async upTo(last: number, copies = 1): Promise<void> {
    const { revision, runtime } = this;
    const values = this.next === 0 ? splitEvent({ revision, step: 0, backlog: last + 1 }, siteOf(this.stack)) : [];
    for (; this.next <= last; this.next++) {
      const update = encodeUpdate(grid.observe(this.next, ...this.paintsAt(this.next)));
      values.push(...splitEvent({ revision, step: this.next + 1, backlog: last - this.next }, update));
    }
    const messages = values.map((value) => ({ topic: ALERT_STAGE.topic, key: [this.stack], value }));
    for (let copy = 0; copy < copies; copy++) await runtime.bus.publish(messages);
    await waitUntilDrained(runtime, [ALERT_STAGE]);
  }

  startOver(): this {
    this.revision++;
    this.next = 0;
    return this;
  }
}

export async function logOf({ store }: Runtime, stack = "site"): Promise<string> {
  let text = "";
  for await (const bytes of alertLog(store, stack)) text += Buffer.from(bytes).toString();
  return text;
}

export const brief = (alert: { date: string; kind: string; state: string; resolution?: string }): string =>
  `${dates.indexOf(alert.date)} ${alert.kind} ${alert.resolution ?? alert.state}`;

export const linesOf = (log: string) =>
  log
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));

export async function start(runtime: Runtime, options: Partial<AlertServiceOptions> = {}) {
  const service = await startAlertService(
    { ...runtime, metrics: new Metrics() },
    { watching: true, port: 0, env: ENV, ...options },
  );
  let stopped: ReturnType<typeof service.stop> | undefined;
  const stop = () => {
    stopped ??= service.stop();
    return stopped;
  };
  onTestFinished(async () => void (await stop()));

  async function call(method: string, path: string, body?: unknown, headers: Record<string, string> = {}) {
    const response = await fetch(`${service.url}/api/v1${path}`, {
      method,
      headers: { "content-type": "application/json", ...headers },
      body: body === undefined || typeof body === "string" ? body : JSON.stringify(body),
    });
    const text = await response.text();
    return { status: response.status, text, body: text && JSON.parse(text) };
  }

  /** The events of a stream, as they come. */
  async function listen(query = "", lastEventId?: string) {
    const closing = new AbortController();
    const response = await fetch(`${service.url}/api/v1/alerts/stream${query}`, {
      headers: lastEventId === undefined ? {} : { "last-event-id": lastEventId },
      signal: closing.signal,
    });
    onTestFinished(() => closing.abort());
    const stream = {
      status: response.status,
      lastId: "",
      events: [] as Record<string, string>[],
      close: () => closing.abort(),
    };
    (async () => {
      let text = "";
      for await (const chunk of response.body?.pipeThrough(new TextDecoderStream()) ?? []) {
        const blocks = (text + chunk).split("\n\n");
        text = blocks.pop() ?? "";
        for (const block of blocks) {
          const fields = Object.fromEntries(block.split("\n").map((line) => line.split(/: (.*)/, 2)));
          stream.lastId = fields.id ?? stream.lastId;
          if (fields.data) stream.events.push(fields);
        }
      }
    })().catch(() => undefined);
    return Object.assign(stream, { heard: () => stream.events.map(({ data }) => brief(JSON.parse(data))) });
  }

  const get = async (path: string) => (await call("GET", path)).body;
  /** Waits until the stage has answered every recheck and nothing waits to be sent. */
  async function settled(): Promise<void> {
    await waitUntilDrained(runtime, [ALERT_STAGE]);
    await eventually(async () => {
      if ((await get("/deliveries?state=pending")).items.length > 0) throw new Error("deliveries are pending");
    });
  }
  return { url: service.url, stop, call, get, listen, settled };
}

/** A webhook's receiver on loopback. */
export async function receiver() {
  const hook = { status: 200, bodies: [] as { data: Parameters<typeof brief>[0] & Record<string, unknown> }[] };
  const server = createServer(async (request, response) => {
    const body = JSON.parse(Buffer.concat(await request.toArray()).toString());
    if (hook.status === 200) hook.bodies.push(body);
    response.writeHead(hook.status).end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/hook`;
  return Object.assign(hook, {
    url,
    channels: [{ type: "webhook", url }],
    heard: () => hook.bodies.map(({ data }) => brief(data)),
  });
}
