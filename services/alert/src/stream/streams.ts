import { once } from "node:events";
import type { ServerResponse } from "node:http";
import type { Alert } from "@arcwatch/alerting";
import { messageOf, type Runtime, watchScope } from "@arcwatch/runtime";
import { type AlertFilter, type AlertSource, matches, present } from "../records/list.js";
import { entriesAfter, eventOfEntry, FEED, lastPosition, stackTouches } from "./feed.js";

const HEARTBEAT_MS = 10_000;
/** A client that takes nothing for this long is dropped. It can resume. */
const STALL_MS = 60_000;
const EVENTS_AT_ONCE = 50;

export interface StreamRequest {
  filter: AlertFilter;
  /** The last event that the client has. Without it the stream starts now. */
  after?: number;
  changes: boolean;
  shape(alert: Alert): Alert;
  /** Whether its token still grants what it did when the stream began. */
  isStillGranted(): Promise<boolean>;
}

/** One client. It reads the feed at its own pace, so a slow one holds neither memory nor the others. */
class Stream {
  private due = false;
  private pumping = false;
  private readonly closed = new AbortController();

  constructor(
    private readonly source: AlertSource & Pick<Runtime, "log">,
    private readonly response: ServerResponse,
    private readonly request: StreamRequest,
    private position: number,
    private touches: Map<string, number>,
  ) {
    const heartbeat = setInterval(async () => (await this.endIfRevoked()) || response.write(":\n\n"), HEARTBEAT_MS);
    response.on("close", () => {
      clearInterval(heartbeat);
      this.closed.abort();
    });
    // A client that loses the connection before its first event must also know where to resume.
    response.write(`retry: 2000\n${request.after === undefined ? `id: ${position}\n` : ""}\n`);
  }

  async wake(): Promise<void> {
    this.due = true;
    if (this.pumping) return;
    this.pumping = true;
    try {
      while (this.due) {
        this.due = false;
        if (await this.endIfRevoked()) break;
        await this.sendAlerts();
        if (this.request.changes) await this.sendChanges();
      }
    } catch (error) {
      if (!this.closed.signal.aborted) this.source.log.warn({ reason: messageOf(error) }, "closing a stream");
      this.response.destroy();
    }
    this.pumping = false;
  }

  private async endIfRevoked(): Promise<boolean> {
    if (!(await this.request.isStillGranted())) this.response.destroy();
    return this.response.destroyed;
  }

  private async sendAlerts(): Promise<void> {
    const { store } = this.source;
    const { filter, shape } = this.request;
    const entries = await entriesAfter(store, this.position);
    while (entries.length > 0) {
      const batch = entries.splice(0, EVENTS_AT_ONCE);
      const events = await Promise.all(batch.map((entry) => eventOfEntry(store, entry)));
      const wanted = events.filter((event) => event !== undefined).filter((event) => matches(filter, event));
      for (const [i, alert] of (await present(this.source, wanted)).entries()) {
        await this.write(`id: ${batch[events.indexOf(wanted[i])].position}\ndata: ${JSON.stringify(shape(alert))}\n\n`);
      }
      this.position = batch[batch.length - 1].position;
    }
  }

  private async sendChanges(): Promise<void> {
    const before = this.touches;
    this.touches = await stackTouches(this.source.store);
    for (const [stack, touches] of this.touches) {
      const { stack: wanted = stack, stacks } = this.request.filter;
      if (touches === before.get(stack) || wanted !== stack || stacks?.includes(stack) === false) continue;
      await this.write(`event: change\ndata: ${JSON.stringify({ stack })}\n\n`);
    }
  }

  private async write(text: string): Promise<void> {
    if (this.response.write(text)) return;
    const stall = setTimeout(() => this.response.destroy(), STALL_MS);
    await once(this.response, "drain", { signal: this.closed.signal }).finally(() => clearTimeout(stall));
  }
}

/** This replica's open streams of server-sent events. */
export class Streams {
  private readonly open = new Set<Stream>();

  constructor(private readonly source: AlertSource & Pick<Runtime, "log">) {}

  get count(): number {
    return this.open.size;
  }

  /** Calls `begin` for the response only once it knows where to start, so that an outage can still be a 503. */
  async add(request: StreamRequest, begin: () => ServerResponse): Promise<void> {
    const { store } = this.source;
    const position = request.after ?? (await lastPosition(store));
    const touches = await stackTouches(store);
    const response = begin();
    if (response.destroyed) return;
    const stream = new Stream(this.source, response, request, position, touches);
    this.open.add(stream);
    response.on("close", () => this.open.delete(stream));
    void stream.wake();
  }

  async run(signal: AbortSignal): Promise<void> {
    for await (const _version of watchScope(this.source.store, FEED, signal)) {
      for (const stream of this.open) void stream.wake();
    }
  }
}
