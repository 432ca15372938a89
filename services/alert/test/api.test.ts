import { writeFileSync } from "node:fs";
import { get as httpGet } from "node:http";
import { join } from "node:path";
import { InputError } from "@arcwatch/core";
import { describe, expect, test } from "vitest";
import { LIMITS } from "../src/limits.js";
import { brief, dates, ENV, embedded, eventually, grid, receiver, Source, scratch, start } from "./harness.js";
import { story } from "./story.js";

const SECRET = "whsec_c2VjcmV0LXNlY3JldC1zZWNyZXQtc2VjcmV0";

describe("alerts", () => {
  test("are listed by page, firing first, and can be filtered, acknowledged and silenced", async () => {
    const runtime = await embedded();
    const { get, call } = await start(runtime);
    await new Source(runtime, story).upTo(29);
    await new Source(runtime, story, "other/one").upTo(4);

    const first = await get("/alerts?limit=3");
    const second = await get(`/alerts?limit=3&cursor=${first.next}`);
    expect([...first.items, ...second.items].map(brief)).toEqual([
      "10 rate firing",
      "3 rate firing",
      "26 rate cleared",
      "18 change cleared",
      "8 rate cleared",
    ]);
    expect(second.next).toBeNull();
    expect((await get("/alerts?stack=site&kind=rate&state=resolved&points=false")).items).toMatchObject([
      { points: [], point_count: 9 },
      { points: [], point_count: 9 },
    ]);

    const path = `/alerts/${first.items[0].id}`;
    await call("POST", `${path}/acknowledge`, { by: "duty desk" });
    const until = new Date(Date.now() + 3_600_000).toISOString();
    await call("POST", `${path}/silence`, { until });
    expect(await get(path)).toMatchObject({ acknowledged: { by: "duty desk" }, silenced: { until } });
    expect((await call("DELETE", `${path}/acknowledge`)).body.acknowledged).toBeNull();
    expect((await call("POST", `${path}/acknowledge`)).body.acknowledged).toEqual({ at: expect.any(String) });
    for (const body of [{}, { hours: 1e9 }, { until: "2001-01-01T00:00:00Z" }, { hours: 1, until }]) {
      expect((await call("POST", `${path}/silence`, body)).status).toBe(400);
    }
    expect((await call("POST", "/alerts/none/acknowledge")).status).toBe(404);
  });

  test("are filtered by date and by status, page by page", async () => {
    const runtime = await embedded();
    const { get, call } = await start(runtime);
    await new Source(runtime, story).upTo(29);
    const found = async (query: string) => (await get(`/alerts?${query}`)).items.map(brief);
    expect(await found(`to=${dates[9]}`)).toEqual(["8 rate cleared"]);
    expect(await found(`from=${dates[19]}&to=${dates[20]}`)).toEqual(["10 rate firing"]);

    const [firing, resolved] = (await get("/alerts")).items;
    await call("POST", `/alerts/${firing.id}/silence`, { hours: 1 });
    await call("POST", `/alerts/${resolved.id}/acknowledge`, { false_alarm: true });
    expect(await found("status=silenced")).toEqual(["10 rate firing"]);
    for (const status of ["acknowledged", "false_alarm"])
      expect(await found(`status=${status}`)).toEqual(["26 rate cleared"]);
    const { next } = await get("/alerts?status=unacknowledged&limit=2");
    expect(await found(`status=unacknowledged&cursor=${next}`)).toEqual(["8 rate cleared"]);

    const lists = ["alerts", "stacks", "inventory", "subscriptions", "deliveries", "stacks/site/silences"];
    const bad = [
      ...lists.flatMap((list) => [`${list}?cursor=zzz`, `${list}?cursor=${next.slice(0, -1)}`]),
      "alerts?from=2024-02-30",
      "alerts?from=2024-02-02&to=2024-02-01",
      "alerts?status=seen",
    ];
    for (const path of bad) {
      const { status, body } = await call("GET", `/${path}`);
      expect([path, status, body.message.split(":")[0]]).toEqual([path, 400, /\?(\w+)/.exec(path)?.[1]]);
    }
  });

  test("a stream resumes from Last-Event-ID after a restart, even when it had heard nothing", async () => {
    const runtime = await embedded();
    const before = await start(runtime);
    const [source, other] = [new Source(runtime, story), new Source(runtime, story, "other")];
    await source.upTo(4);
    await eventually(async () => expect((await before.get("/alerts")).items).toHaveLength(1));
    const all = await before.listen("", "0");
    await eventually(() => expect(all.heard()).toEqual(["3 rate firing"]));
    const quiet = await before.listen();
    await eventually(() => expect(quiet.lastId).toBe(all.lastId));
    await before.stop();

    const after = await start(runtime);
    await source.upTo(11);
    await other.upTo(14);
    const [resumed, filtered] = [
      await after.listen("", quiet.lastId),
      await after.listen("?kind=change", quiet.lastId),
    ];
    await eventually(() =>
      expect(resumed.heard()).toEqual(["8 rate cleared", "10 rate firing", "10 rate firing", "14 change firing"]),
    );
    await eventually(() => expect(filtered.heard()).toEqual(["14 change firing"]));
    expect(quiet.events).toEqual([]);

    const changes = await after.listen("?changes=true&stack=site");
    await source.upTo(12);
    await eventually(() => expect(changes.events[0]).toEqual({ event: "change", data: '{"stack":"site"}' }));
  });

  test("open streams are limited, and a closed one frees its place", async () => {
    const { listen } = await start(await embedded());
    const streams = await Promise.all(Array.from({ length: LIMITS.openStreams + 5 }, () => listen()));
    expect(streams.filter(({ status }) => status === 200)).toHaveLength(LIMITS.openStreams);
    expect((await listen()).status).toBe(429);
    streams.find(({ status }) => status === 200)?.close();
    await eventually(async () => expect((await listen()).status).toBe(200));
  });
});

describe("subscriptions", () => {
  test("never show a secret, and keep it through a GET and a PUT", async () => {
    const [runtime, hook] = [await embedded(), await receiver()];
    const { call } = await start(runtime);
    const channels = [{ type: "webhook", url: `${hook.url}?key=hush`, secret: SECRET }];
    const created = await call("POST", "/subscriptions", { id: "quay", name: "Quay", channels });
    expect(created).toMatchObject({ status: 201, body: { point_count: null, source: "api" } });
    const shown = await call("GET", "/subscriptions/quay");
    const replaced = await call("PUT", "/subscriptions/quay", { ...shown.body, name: "North quay" });
    const tested = await call("POST", "/subscriptions/quay/test");
    expect([replaced.body.name, tested.body.ok, hook.bodies.length]).toEqual(["North quay", true, 1]);
    for (const { text } of [created, shown, replaced, tested, await call("GET", "/subscriptions")]) {
      expect(text).not.toMatch(/hush|whsec_/);
    }
    const [{ value }] = await runtime.ledger.read(["subscription", "quay"]);
    expect(Buffer.from(value).toString()).toContain(JSON.stringify(channels));

    expect((await call("POST", "/subscriptions", { id: "quay", name: "Again" })).status).toBe(409);
    expect((await call("DELETE", "/subscriptions/quay")).status).toBe(204);
    expect((await call("GET", "/subscriptions/quay")).status).toBe(404);
  });

  test("bad ones are refused with the cause, and nothing is stored", async () => {
    const { call, get } = await start(await embedded(), { env: {} });
    const ring = Array.from({ length: 10_001 }, () => [0, 0]);
    const cases: [unknown, number, string][] = [
      ["{", 400, "JSON"],
      [undefined, 400, "expected object"],
      [{ name: " " }, 400, "name: "],
      [{ name: "a", rules: [{ kind: "rate", threshold: 5 }] }, 400, 'rules[0]: Unrecognized key: "threshold"'],
      [
        {
          name: "a",
          area: {
            type: "Polygon",
            coordinates: [
              [
                [0, 0],
                [1, 0],
                [1, 1],
                [0, 1],
              ],
            ],
          },
        },
        400,
        "must end at its first",
      ],
      [{ name: "a", area: { type: "Point", coordinates: [155000, 463000] } }, 400, "in degrees"],
      [{ name: "a", area: { type: "Polygon", coordinates: [ring] } }, 400, "at most 10000 positions"],
      [{ name: "a".repeat(LIMITS.bodyBytes) }, 413, "at most 1000000 bytes"],
      [{ name: "a", stack: "\ud800" }, 400, "well-formed"],
      [{ name: "a", area: { type: "Feature" } }, 400, "give its geometry"],
      [{ name: "a", id: "default" }, 400, "built-in"],
      [{ name: "a", channels: (await receiver()).channels }, 400, "ARCWATCH_ALLOWED_TARGETS"],
    ];
    for (const [body, status, cause] of cases) {
      expect(await call("POST", "/subscriptions", body)).toMatchObject({
        status,
        body: { message: expect.stringContaining(cause) },
      });
    }
    expect(await get("/subscriptions")).toEqual({ items: [], next: null });
  });

  test("every start warns of a file's mistyped stack and empty area", async () => {
    const runtime = await embedded();
    const subscriptionsFile = join(scratch(), "subscriptions.json");
    const subscriptions = [
      { name: "Dam", stack: "stie" },
      { name: "Quay", stack: "site", area: grid.outline(50, 50, 2) },
      { name: "Rail", stack: "site", area: grid.outline(0, 0, 2) },
    ];
    writeFileSync(subscriptionsFile, JSON.stringify(subscriptions));
    const warningsWith = async (options: object) => {
      const warnings: string[] = [];
      await (await start(runtime, { subscriptionsFile, onWarning: (text) => warnings.push(text), ...options })).stop();
      return warnings;
    };
    expect(await warningsWith({ onlyStack: { id: "site", points: grid.geometry } })).toEqual([
      expect.stringContaining('json, Dam: Stack "stie" is not this run\'s, which is "site"'),
      expect.stringContaining("json, Quay: The area holds no points"),
    ]);
    expect(await warningsWith({})).toContainEqual(expect.stringContaining('Dam: Stack "stie" has no results yet'));
  });

  test("a file is applied whole or not at all, and replaces only what a file gave", async () => {
    const runtime = await embedded();
    const subscriptionsFile = join(scratch(), "subscriptions.json");
    const startWith = (json: unknown) => {
      writeFileSync(subscriptionsFile, `\ufeff${JSON.stringify(json)}`);
      return start(runtime, { subscriptionsFile });
    };
    const first = await startWith([{ name: "Dam" }, { name: "Quay", id: "quay" }]);
    await first.call("POST", "/subscriptions", { id: "rail", name: "Rail" });
    const [dam] = (await first.get("/subscriptions")).items;
    expect((await first.call("DELETE", "/subscriptions/quay")).status).toBe(409);
    await first.stop();

    await expect(startWith([{ name: "New" }, { name: "Bad", rules: [] }])).rejects.toThrow(
      /json, subscription 2: rules: /,
    );
    await expect(startWith([{ name: "New" }, { name: "New" }])).rejects.toThrow(InputError);
    writeFileSync(subscriptionsFile, JSON.stringify({ name: "Kai Süd" }), "latin1");
    await expect(start(runtime, { subscriptionsFile })).rejects.toThrow(/save it as UTF-8/);
    const second = await startWith({ subscriptions: [{ name: "Dam", area: grid.outline(0, 0, 5) }] });
    expect((await second.get("/subscriptions")).items).toMatchObject([{ id: dam.id, area: {} }, { id: "rail" }]);
  });
});

test("a failed delivery is listed, and can be sent again or forgotten", async () => {
  const [runtime, hook] = [await embedded(), await receiver()];
  const { call, get, settled } = await start(runtime, { env: { ...ENV, ARCWATCH_RETRY_FOR_S: "0" } });
  hook.status = 500;
  await call("POST", "/subscriptions", { name: "All", channels: hook.channels });
  await new Source(runtime, story).upTo(14);
  await settled();
  const { items } = await get("/deliveries");
  expect(items).toMatchObject([{ state: "failed", last_error: expect.stringContaining("500") }, { state: "failed" }]);

  hook.status = 200;
  expect((await call("DELETE", `/deliveries/${items[0].id}`)).body).toEqual({ count: 1 });
  expect((await call("POST", `/deliveries/${items[0].id}/resend`)).status).toBe(404);
  expect((await call("POST", "/deliveries/resend")).body).toEqual({ count: 1 });
  await settled();
  expect([hook.heard(), (await get("/deliveries")).items]).toEqual([["14 change firing"], []]);
});

test("ground metrics follow the subscriptions", async () => {
  const runtime = await embedded();
  const { url, call, settled } = await start(runtime);
  await call("POST", "/subscriptions", { id: "quay", name: "Quay", area: grid.outline(0, 9, 5) });
  await new Source(runtime, story).upTo(14);
  const scrape = async () => (await (await fetch(`${url}/metrics`)).text()).split("\n");
  expect(await scrape()).toEqual(
    expect.arrayContaining([
      'arcwatch_fastest_rate_mm_per_year{stack="site",subscription="default"} 30',
      'arcwatch_fastest_rate_mm_per_year{stack="site",subscription="quay"} 0',
      'arcwatch_points{stack="site",subscription="quay"} 25',
      'arcwatch_trusted_ratio{stack="site",subscription="quay"} 1',
      'arcwatch_alerts_firing{stack="site",subscription="quay",kind="change",severity="warning"} 1',
      'arcwatch_alerts_firing{stack="site",subscription="quay",kind="rate",severity="warning"} 0',
    ]),
  );
  await call("DELETE", "/subscriptions/quay");
  await settled();
  expect((await scrape()).join()).not.toContain("quay");
});

describe("access", () => {
  test("with a token, every route that the description names needs it, and the health check does not", async () => {
    const { url, call } = await start(await embedded(), { env: { ARCWATCH_TOKEN: "open-sesame" } });
    const { body } = await call("GET", "/openapi.json", undefined, { authorization: "Bearer open-sesame" });
    expect(body.components.schemas.NewSubscriptionInput.required).toEqual(["name"]);
    expect(Object.keys(body.paths)).toEqual(
      expect.arrayContaining(["/api/v1/alerts/stream", "/api/v1/stacks/{id}/points/{point}"]),
    );
    for (const [path, methods] of Object.entries<object>(body.paths)) {
      for (const method of Object.keys(methods)) {
        const answer = await call(method.toUpperCase(), path.slice("/api/v1".length), undefined, {
          authorization: "Bearer open",
        });
        expect([path, answer.status]).toEqual([path, 401]);
      }
    }
    expect((await fetch(`${url}/%61pi/v1/alerts`)).status).toBe(401);
    expect((await fetch(`${url}/healthz`)).status).toBe(200);
  });

  test("without one, it listens only on loopback, and serves no page of another site", async () => {
    await expect(start(await embedded({ ARCWATCH_HOST: "0.0.0.0" }))).rejects.toThrow(
      /needs a token: set ARCWATCH_TOKEN/,
    );
    const { url = "", call } = await start(await embedded());
    expect((await call("POST", "/deliveries/resend", undefined, { origin: "https://example.org" })).status).toBe(403);
    expect((await call("POST", "/deliveries/resend", undefined, { origin: url })).status).toBe(200);
    const renamed = await new Promise((resolve) => {
      httpGet(`${url}/api/v1/alerts`, { headers: { host: "example.org" } }, (response) =>
        resolve(response.resume().statusCode),
      );
    });
    expect(renamed).toBe(403);
    await expect(start(await embedded(), { port: Number(new URL(url).port) })).rejects.toThrow(/cannot listen/);
  });
});
