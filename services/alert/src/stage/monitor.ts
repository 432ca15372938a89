import { alertLink, BUILT_IN_SUBSCRIPTION, groundFigures, newestOf, type Outcome } from "@arcwatch/alerting";
import type { Deliveries, Notification } from "@arcwatch/delivery";
import { decodeUpdate, type WholeEvent } from "@arcwatch/events";
import { type Entity, jsonCodec, type Runtime } from "@arcwatch/runtime";
import { z } from "zod";
import { acknowledgements, silencesInForce } from "../records/marks.js";
import { GROUND, NOTIFICATION_LOG, type Slot, STATUS, type Status } from "../records/stored.js";
import type { Registry } from "../subscriptions/registry.js";
import { Announcements } from "./announcements.js";
import { get, Journal, put } from "./journal.js";
import { NotificationLog } from "./notification-log.js";
import { STREAM } from "./receivers.js";
import type { Recheck } from "./recheck.js";
import { type DueReminder, remind } from "./reminders.js";
import { Roster } from "./roster.js";
import { Site } from "./site.js";
import { judgeStaleness, stalenessSchema } from "./staleness.js";
import { Starts } from "./starts.js";

export interface StageContext extends Pick<Runtime, "store" | "ledger"> {
  registry: Registry;
  notifier: Pick<Deliveries, "enqueue">;
  /** Without it, notifications carry no link. */
  publicUrl?: string;
}

const progressSchema = z.object({
  /** The newest acquisition of any revision. */
  newestMs: z.number().nullable(),
  /** `replay` while a new revision has not reached `newestMs`, and `backfill` while later acquisitions are known. */
  phase: z.enum(["replay", "backfill", "current"]),
  staleness: stalenessSchema,
});
type Progress = z.infer<typeof progressSchema>;
const PROGRESS: Slot<Progress> = { name: "progress", ...jsonCodec("AWAP", 1, progressSchema) };

const FIRST_STATUS: Status = {
  checkpoints: 0,
  logPieces: 0,
  streamBatches: 0,
  coverageToken: "",
  unmuteAtMs: null,
  staleAtMs: null,
};

/** One stack in the alert stage: evaluates its subscriptions, records the events, and decides who is told. */
export class Monitor {
  private readonly stack: string;
  private readonly journal: Journal;
  private readonly outbox: Notification[] = [];
  private roster?: Roster;
  /** Whether the newest acquisition has been evaluated since the last save, before which nobody is told of it. */
  hasNews = false;

  private constructor(
    private readonly context: StageContext,
    private readonly entity: Entity,
    private readonly site: Site,
    private readonly starts: Starts,
    private readonly announcements: Announcements,
    private readonly notificationLog: NotificationLog,
    private readonly status: Status,
    private readonly progress: Progress,
  ) {
    this.stack = entity.key[0];
    this.journal = new Journal(entity, status);
  }

  static async load(context: StageContext, entity: Entity): Promise<Monitor> {
    const staleness = { clockMs: 0, firing: {}, withdrawals: 0 };
    return new Monitor(
      context,
      entity,
      await Site.load(entity),
      await Starts.load(context.ledger, entity.key[0]),
      await Announcements.load(context.ledger, entity.key[0]),
      new NotificationLog((await get(entity, NOTIFICATION_LOG)) ?? []),
      (await get(entity, STATUS)) ?? { ...FIRST_STATUS },
      (await get(entity, PROGRESS)) ?? { newestMs: null, phase: "backfill", staleness },
    );
  }

  async add({ step, backlog, payloads: [bytes] }: WholeEvent): Promise<void> {
    const { site, progress, announcements } = this;
    if (step === 0) {
      // The survey begins anew, so until it has caught up no new subscription can be judged.
      if (progress.newestMs !== null) progress.phase = "replay";
      return site.describe(bytes);
    }
    const observation = decodeUpdate(bytes);
    const moment = newestOf(observation.summary);
    const before = progress.newestMs ?? -Infinity;
    // A record that now ends on a new date before the old end has lost a misdated file, and may never get that far.
    if (moment < before && backlog === 0 && !site.usable?.summary.timesMs.includes(moment)) await this.rewind(moment);
    else if (moment < before) {
      progress.phase = "replay";
      site.add(observation, []);
      return;
    }
    const isRetold = moment > before && moment <= announcements.newest;
    progress.newestMs = moment;
    progress.phase = backlog === 0 ? "current" : "backfill";
    const roster = await this.drawRoster(moment, moment);
    this.record(site.add(observation, roster.watches(moment)));
    site.keep(observation, bytes);
    this.hasNews = backlog === 0;
    await this.notify(roster, moment, { mayGoStale: false, isRetold });
  }

  async recheck({ nowMs }: Recheck): Promise<void> {
    const { site, progress } = this;
    const { newestMs, staleness } = progress;
    if (newestMs === null || progress.phase === "replay") return;
    staleness.clockMs = Math.max(staleness.clockMs, nowMs ?? 0);
    const moment = site.usable ? newestOf(site.usable.summary) : newestMs;
    const roster = await this.drawRoster(moment, newestMs);
    if (site.usable) this.record(site.evaluator.adopt(site.usable, roster.watches(moment)));
    const mayGoStale = nowMs !== undefined && progress.phase === "current";
    await this.notify(roster, newestMs, { mayGoStale, isRetold: newestMs < this.announcements.newest });
  }

  /** Deliveries are stored first. After a crash between the two, the queue knows them again by their ids. */
  async save(): Promise<void> {
    const { entity, status } = this;
    await this.context.notifier.enqueue(this.outbox.splice(0));
    this.journal.save();
    this.site.save();
    this.saveGround();
    this.hasNews = false;
    status.checkpoints++;
    put(entity, STATUS, status);
    put(entity, PROGRESS, this.progress);
    put(entity, NOTIFICATION_LOG, this.notificationLog.all());
  }

  saved(): Promise<void> {
    return this.announcements.save();
  }

  private async rewind(moment: number): Promise<void> {
    this.site.rewind(moment);
    await this.starts.rewind(moment);
    await this.announcements.forgetAfter(moment);
  }

  private async drawRoster(moment: number, newestMs: number): Promise<Roster> {
    const { subscriptions, token } = (await this.context.registry.coverage())(this.stack);
    if (!this.roster || token !== this.status.coverageToken) {
      // One that is made while the past is played again begins when the present is reached.
      const present = this.announcements.newest;
      this.roster = await Roster.draw(subscriptions, this.starts, present > newestMs ? present : moment);
    }
    this.status.coverageToken = token;
    return this.roster;
  }

  private record(outcome: Outcome): void {
    this.journal.record(outcome);
    for (const event of outcome.events) this.notificationLog.note(event);
  }

  /** `isRetold`: the store was lost after this acquisition, and the stream has already had its events. */
  private async notify(
    roster: Roster,
    moment: number,
    { mayGoStale, isRetold }: { mayGoStale: boolean; isRetold: boolean },
  ): Promise<void> {
    const { stack, status, progress, announcements } = this;
    const isCurrent = progress.phase === "current";
    const { events, nextMs } = judgeStaleness(progress.staleness, stack, roster.watches(moment), moment, mayGoStale);
    this.record({ events, updates: [] });
    status.staleAtMs = isCurrent ? nextMs : null;

    const silences = await silencesInForce(this.context.ledger, () =>
      Promise.all(this.notificationLog.all().map((entry) => this.journal.find(entry))),
    );
    const { due, held } = this.notificationLog.settle({
      caughtUp: isCurrent || announcements.has(moment),
      receiversOf: (subscription) => [STREAM, ...roster.channels(subscription, moment).keys()],
      isSilenced: (id) => silences.has(id),
    });
    const silencedUntilMs = (id: string): number | undefined => Date.parse(silences.get(id)?.until ?? "") || undefined;
    const reminders = await remind(
      isCurrent ? this.notificationLog.all() : [],
      {
        remindOf: (subscription) => roster.remindOf(subscription),
        find: (entry) => this.journal.find(entry),
        acknowledged: () => acknowledgements.read(this.context.ledger),
        silencedUntilMs,
      },
      Date.now(),
    );
    const wakeAtMs = held.reduce((first, id) => Math.min(first, silencedUntilMs(id) ?? Infinity), reminders.nextMs);
    status.unmuteAtMs = wakeAtMs < Infinity ? wakeAtMs : null;
    if (isCurrent) announcements.add(moment);
    if (announcements.isOldNews(moment)) return;

    const streamed = isRetold ? [] : due.filter(({ receivers }) => receivers.includes(STREAM));
    this.journal.stream(streamed.map(({ id, state }) => ({ id, state })));
    const { publicUrl } = this.context;
    const told: DueReminder[] = [];
    for (const { receivers, ...reference } of due) told.push({ alert: await this.journal.find(reference), receivers });
    for (const { alert, receivers } of [...told, ...reminders.due]) {
      const byReceiver = roster.channels(alert.subscription, moment);
      const channels = receivers.flatMap((receiver) => byReceiver.get(receiver) ?? []);
      if (channels.length === 0) continue;
      this.outbox.push({ alert: { ...alert, link: publicUrl && alertLink(publicUrl, alert) }, channels });
    }
  }

  private saveGround(): void {
    const { roster, site } = this;
    const field = site.usable?.field;
    if (!roster || !field) return;
    const wholeStack = roster.subscriptions.includes(BUILT_IN_SUBSCRIPTION)
      ? []
      : [{ ...BUILT_IN_SUBSCRIPTION, rules: [] }];
    const ground = [...wholeStack, ...roster.subscriptions].map(({ id, area, rules }) => ({
      subscription: id,
      rules: rules.map(({ kind, severity }) => ({ kind, severity })),
      ...groundFigures(site.evaluator.locator.pointsIn(area), field),
    }));
    put(this.entity, GROUND, ground);
  }
}
