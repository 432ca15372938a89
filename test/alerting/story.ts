import { writeFileSync } from "node:fs";
import { type Daemon, startAlertmanager, startReceiver, startSmtp, waitFor } from "@arcwatch/infra";
import { simulate, writeEpoch, writeStack } from "@arcwatch/simulator";
import { Webhook } from "standardwebhooks";
import { expect, onTestFinished } from "vitest";
import { scratchFolder } from "../support/product.js";
import { ask, emptyQueries, scrape } from "./dashboards.js";

const SECRET = `whsec_${btoa("a key that is only for tests....")}`;
const [SINKING_DATES, ALL_DATES] = [40, 75];
const PATIENTLY = { timeout: 100_000, interval: 250 };

export interface Deployment {
  /** By service. One process has only `alert`. */
  ports: Record<string, number>;
  /** Starts what runs beside the process that has the alert service. */
  startOthers(stack: string): Daemon[];
  startAlert(paths: { stack: string; out: string; subscriptions: string }, env: NodeJS.ProcessEnv): Daemon;
}

function stopped<Server extends { stop(): Promise<unknown> }>(server: Server): Server {
  onTestFinished(async () => void (await server.stop()));
  return server;
}

/** A dam sinks and comes to rest. The alert service is killed with one delivery cut off and another not yet tried. */
export async function damStory({ ports, startOthers, startAlert }: Deployment): Promise<void> {
  const scratch = scratchFolder();
  onTestFinished(scratch.remove);
  const paths = { stack: scratch.path(), out: scratch.path(), subscriptions: scratch.path() };
  const bowl = { kind: "bowl", radiusM: 150 } as const;
  const events = [
    { ...bowl, rateMmPerYear: -40 },
    { ...bowl, rateMmPerYear: 40, onset: SINKING_DATES },
  ];
  const dam = simulate({ id: "dam", points: 400, dates: ALL_DATES, layout: "uniform", events });
  await writeStack(dam, paths.stack, SINKING_DATES);

  const [hook, chat, pager] = (await Promise.all([startReceiver(), startReceiver(), startReceiver()])).map(stopped);
  const smtp = stopped(await startSmtp());
  const manager = stopped(await startAlertmanager(pager.url));
  const prometheus = stopped(await scrape(ports));
  const webhook = { type: "webhook", url: hook.url, secret: SECRET };
  const others = [
    { type: "slack", url: chat.url },
    { type: "email", to: "duty@dam.invalid" },
    { type: "alertmanager", url: manager.url },
  ];
  const rules = [{ kind: "rate", threshold_mm_yr: 20, severity: "critical" }];
  const subscriptions = [
    { id: "crest", name: "Crest", rules, channels: [webhook, ...others] },
    { id: "owner", name: "Owner", rules, channels: [webhook] },
  ];
  writeFileSync(paths.subscriptions, JSON.stringify(subscriptions));
  const env = {
    ARCWATCH_ALLOWED_TARGETS: "127.0.0.1",
    ARCWATCH_SMTP_URL: `smtp://127.0.0.1:${smtp.port}`,
    ARCWATCH_MAIL_FROM: "arcwatch@dam.invalid",
  };
  const api = `http://127.0.0.1:${ports.alert}/api/v1`;
  const pending = async () => (await (await fetch(`${api}/deliveries?state=pending`)).json()).items;
  const paged = () => pager.requests.map(({ body }) => JSON.parse(body).status);

  hook.answer = () => {};
  startOthers(paths.stack).forEach(stopped);
  const first = stopped(startAlert(paths, env));
  await hook.received(1);
  await expect.poll(async () => (await pending()).map(({ type }) => type), PATIENTLY).toEqual(["webhook", "webhook"]);
  const stored = (await pending()).map(({ id }) => id);
  await first.stop("SIGKILL");
  const tried = hook.requests.splice(0);
  expect(tried.map(({ headers }) => headers["webhook-id"])).not.toContain(stored[1]);

  hook.answer = (response) => response.end();
  const second = stopped(startAlert(paths, env));
  await hook.received(2);
  expect(hook.requests.map(({ headers }) => headers["webhook-id"])).toEqual(stored);
  expect(hook.requests[0].body).toBe(tried[0].body);
  await expect.poll(paged, PATIENTLY).toEqual(["firing"]);

  const ruleAlerts = async () =>
    (await ask(prometheus, 'ALERTS{alertstate="firing"}'))
      .map((each) => `${each.alertname} ${each.subscription}`)
      .sort();
  await expect.poll(ruleAlerts, PATIENTLY).toEqual(["ArcwatchAlertsFiring crest", "ArcwatchAlertsFiring owner"]);
  const [fastest] = await ask(prometheus, 'arcwatch_fastest_rate_mm_per_year{stack="dam",subscription="crest"}');
  expect(fastest.value).toBeGreaterThan(30);
  expect(fastest.value).toBeLessThan(50);

  // A rate needs a scrape before an acquisition, and another after it.
  let next = SINKING_DATES;
  await writeEpoch(dam, paths.stack, next++);
  await waitFor("a scrape", async () => (await ask(prometheus, `arcwatch_acquisitions == ${next}`)).length > 0);
  while (next < ALL_DATES) await writeEpoch(dam, paths.stack, next++);
  await expect.poll(paged, PATIENTLY).toEqual(["firing", "resolved"]);
  const ofServers = ports.resolver ? [] : [expect.stringContaining("arcwatch_redis_memory_ratio")];
  await expect.poll(() => emptyQueries(prometheus), PATIENTLY).toEqual(ofServers);
  await expect.poll(ruleAlerts, PATIENTLY).toEqual([]);
  await expect.poll(pending, PATIENTLY).toEqual([]);

  const heard = hook.requests.map(({ body, headers }) => new Webhook(SECRET).verify(body, headers));
  for (const id of ["crest", "owner"]) {
    const [firing, ...rest] = heard.map(({ data }) => data).filter(({ subscription }) => subscription === id);
    expect(firing).toMatchObject({ state: "firing", kind: "rate", link: expect.stringContaining(firing.id) });
    expect(rest).toMatchObject([{ id: firing.id, state: "resolved", resolution: "cleared" }]);
  }
  const headlines = ["[CRITICAL] Crest: fast motion (dam)", "[RESOLVED] Crest: fast motion (dam)"];
  expect(smtp.mails.map(({ subject }) => subject)).toEqual(headlines);
  expect(chat.requests.map(({ body }) => JSON.parse(body).text.split("\n")[0])).toEqual(headlines);
  expect(await second.stop("SIGTERM")).toBe(0);
  expect(first.output + second.output).not.toContain(SECRET.slice(6));
}
