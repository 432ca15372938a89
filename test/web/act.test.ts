// One service and one open page, through what people do about a landslide. Each test goes on from the one before.
import { formatDate, MS_PER_DAY } from "@arcwatch/core";
import { type Daemon, type Receiver, type SmtpServer, startReceiver, startSmtp, waitFor } from "@arcwatch/infra";
import { writeStack } from "@arcwatch/simulator";
import type { Browser, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect, onTestFinished, test } from "vitest";
import { scratchFolder, startArcwatch } from "../support/product.js";
import {
  buttonOf,
  centredOn,
  detailsOf,
  download,
  draw,
  figureOf,
  firingRows,
  launchBrowser,
  PHONE,
  square,
  type Visit,
  visit,
} from "./browser.js";
import { MARKUP, slidingSite } from "./site.js";

const SECRET = "whsec_c2VjcmV0LXNlY3JldC1zZWNyZXQtc2VjcmV0";
const scratch = scratchFolder();
let [browser, service, origin, seen, page] = [] as unknown as [Browser, Daemon, string, Visit, Page];
let [hook, smtp] = [] as unknown as [Receiver, SmtpServer];

const call = async (path: string, body?: object) => {
  const options = body && {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify(body),
  };
  return (await fetch(`${origin}/api/v1/${path}`, options)).json();
};
const motionAlerts = async () => (await call("alerts?state=firing")).items.filter(({ kind }) => kind !== "confidence");
const button = (name: string | RegExp) => buttonOf(page, name);
const group = (name: string) => page.getByRole("group", { name, exact: true });
const slideRows = () => firingRows(page).filter({ hasText: /Moving|changed|Step/ });
const heardBy = (path: string) => hook.requests.filter((request) => request.path === path);

beforeAll(async () => {
  const stack = scratch.path();
  [browser, hook, smtp] = await Promise.all([
    launchBrowser(),
    startReceiver(),
    startSmtp(),
    writeStack(slidingSite(), stack),
  ]);
  service = startArcwatch(
    ["run", stack, "--out", scratch.path(), "--watch", "--port", "0", "--threads", "1", "--no-gis"],
    {
      ARCWATCH_ALLOWED_TARGETS: "127.0.0.1",
      ARCWATCH_SMTP_URL: `smtp://127.0.0.1:${smtp.port}`,
      ARCWATCH_MAIL_FROM: "arcwatch@dam.invalid",
    },
  );
  [, origin] = await service.printed(/the map is at (\S+)/);
  await service.printed(/: 52 acquisitions/);
  const [{ centre }] = await motionAlerts();
  seen = await visit(browser, `${origin}/#view=15/${centre[1]}/${centre[0]}`);
  page = seen.page;
  await page.locator(".maplibregl-ctrl-scale", { hasText: /^100\sm$/ }).waitFor();
});

afterEach(() => expect(seen.errors.splice(0)).toEqual([]));

afterAll(async () => {
  await Promise.all([browser?.close(), service?.stop()]);
  await Promise.all([hook?.stop(), smtp?.stop()]);
  scratch.remove();
});

test("a drawn area is silenced for planned works, and listed with the reason", async () => {
  await draw(page, "an area", square(100));
  await button("Silence…").click();
  await page.getByLabel("Your name").fill("A. Rossi");
  await page.getByLabel("Reason").fill("Excavation");
  await page.getByLabel("Last day").fill(formatDate(Date.now() + 6 * MS_PER_DAY));
  await button("Silence").click();
  await page
    .getByRole("list", { name: "Silenced areas" })
    .getByText(/by A\. Rossi: Excavation/)
    .waitFor();
  const until = `${formatDate(Date.now() + 7 * MS_PER_DAY)}T00:00:00.000Z`;
  for (const { silenced } of await motionAlerts()) expect(silenced).toMatchObject({ until, area: expect.any(String) });
});

test("the area becomes a subscription with two channels, and a refusal keeps what was typed", async () => {
  const promised = Number.parseInt(await figureOf(page, "Holds").innerText(), 10);
  await button("Subscribe…").click();
  await page.getByLabel("Name").fill(`=${MARKUP}`);
  await group("rule 1").getByLabel("over").fill("20");
  await group("rule 1").getByLabel("Severity").selectOption("critical");
  for (const rule of [3, 2]) await button(`Remove rule ${rule}`).click();
  await button("Add a channel").click();
  await group("channel 1").getByLabel("Addresses").fill("duty@dam.invalid, chief@dam.invalid");
  await button("Add a channel").click();
  await group("channel 2").getByLabel("Send by").selectOption("webhook");
  await group("channel 2").getByLabel("URL").fill(`${hook.url}/first`);
  await group("channel 2").getByLabel("Signing secret").fill("hush");
  await button("Subscribe").click();
  expect(await page.getByRole("alert").innerText()).toMatch(/channels\[1\]\.secret: expected "whsec_"/);
  expect(seen.errors.splice(0)).toEqual([expect.stringContaining("status of 400")]);
  await group("channel 2").getByLabel("Signing secret").fill(SECRET);
  await button("Subscribe").click();
  await page.getByRole("list", { name: "Subscriptions" }).getByText(MARKUP).waitFor();

  const made = await call(`subscriptions/${(await call("subscriptions")).items[0].id}`);
  expect(made).toMatchObject({
    stack: "hill",
    point_count: promised,
    rules: [{ kind: "rate", threshold_mm_yr: 20, severity: "critical" }],
    channels: [{ to: ["duty@dam.invalid", "chief@dam.invalid"] }, { type: "webhook" }],
  });
  const [northWest, , southEast] = made.area.coordinates[0];
  expect(southEast[0] - northWest[0]).toBeCloseTo((200 * 360) / (512 * 2 ** 15), 4);
  expect(await page.locator("img").count()).toBe(0);
});

test("its alert is held back until the silence is ended, and the mail links to its plot", async () => {
  await waitFor("its alert", async () => (await call("alerts?severity=critical")).items.length > 0);
  expect([smtp.mails, hook.requests, (await call("deliveries?state=pending")).items]).toEqual([[], [], []]);
  await button("End the silence").click();
  await hook.received(1);
  const { text = "" } = await waitFor("the mail", () => smtp.mails[0]);

  const phone = await visit(browser, /http\S+/.exec(text)?.[0] ?? "", PHONE);
  onTestFinished(() => phone.page.close());
  await detailsOf(phone.page).getByText("Ground around it").waitFor();
  const plot = await phone.page.locator(".plot").boundingBox();
  expect((plot?.y ?? 0) + (plot?.height ?? Infinity)).toBeLessThan(PHONE.viewport.height);
  await buttonOf(phone.page, "Acknowledge…").tap();
  await phone.page.getByLabel("Your name").waitFor();
  expect(await phone.page.evaluate("document.documentElement.scrollWidth")).toBe(PHONE.viewport.width);
  expect(phone.errors).toEqual([]);
});

test("a subscribed area has its series, and its name begins no cell of a CSV file", async () => {
  await page.getByRole("list", { name: "Subscriptions" }).getByText(MARKUP).click();
  await detailsOf(page)
    .getByText(/mean of .*\d+ points/)
    .waitFor();
  await button("Compare").click();
  await button(/^Alerts/).click();
  await slideRows().click();
  await button(/^Stop comparing/).waitFor();
  expect((await download(page, "CSV")).toString().split("\n")[0]).toContain(`,"displacement_mm: =${MARKUP}"`);
});

test("the event is one row for both subscriptions, and is acknowledged once with a name and a comment", async () => {
  expect(new Set((await motionAlerts()).map(({ subscription }) => subscription)).size).toBe(2);
  expect(await slideRows().allInnerTexts()).toEqual([expect.stringMatching(/<img.*, Whole stack.*critical/s)]);
  await centredOn(page, (await motionAlerts())[0].centre, 2e-4);
  await button("Acknowledge…").click();
  expect(await page.getByLabel("Your name").inputValue()).toBe("A. Rossi");
  await page.getByLabel("Comment").fill(MARKUP);
  await button("Acknowledge").click();
  await slideRows().getByText("acknowledged").waitFor();
  expect(await figureOf(page, "Acknowledged").innerText()).toContain(`by A. Rossi: ${MARKUP}`);
  for (const { acknowledged } of await motionAlerts())
    expect(acknowledged).toEqual({ at: expect.any(String), by: "A. Rossi", comment: MARKUP });
});

test("the event can be marked as false, and silenced for a week", async () => {
  await button("Unacknowledge").click();
  await button("Acknowledge…").click();
  await page.getByLabel("This is a false alarm").check();
  await button("Acknowledge").click();
  await slideRows().getByText("false alarm").waitFor();
  await button("Silence…").click();
  await button("1 week").click();
  await slideRows().getByText("silenced").waitFor();
  for (const { acknowledged, silenced } of await motionAlerts()) {
    expect(acknowledged.false_alarm).toBe(true);
    expect((Date.parse(silenced.until) - Date.parse(silenced.at)) / MS_PER_DAY).toBeCloseTo(7, 2);
  }
  await button("Unsilence").click();
  await button("Silence…").waitFor();
  expect((await call("alerts?status=silenced")).items).toEqual([]);
});

test("an edit keeps the secret and the alert, and a delivery that fails shows until it is resent", async () => {
  const before = await motionAlerts();
  hook.answer = (response, { path }) => response.writeHead(path === "/second" ? 410 : 200).end();
  await button(/^Subscriptions/).click();
  await button(/^Edit /).click();
  await page.getByLabel("Name").fill("Hillside");
  await button("Add a channel").click();
  await group("channel 3").getByLabel("Send by").selectOption("webhook");
  await group("channel 3").getByLabel("URL").fill(`${hook.url}/second`);
  await button("Remove channel 1").click();
  await button("Save").click();

  const failure = /Delivery by webhook to \S+second has failed: .*410/;
  await page.getByRole("list", { name: "Subscriptions" }).getByText(failure).waitFor();
  await page.getByRole("region", { name: "Problems" }).getByText(failure).waitFor();
  expect(await page.locator("header").getByRole("status").innerText()).toBe("1 problem");
  expect((await motionAlerts()).map(({ id }) => id)).toEqual(before.map(({ id }) => id));

  await button("Test Hillside").click();
  const results = page.getByRole("list", { name: "Test results" }).getByRole("listitem");
  await results.first().waitFor();
  expect(await results.allInnerTexts()).toEqual([
    expect.stringMatching(/first: .*accepted/),
    expect.stringMatching(/second: .*410/),
  ]);
  expect(heardBy("/first").map(({ headers }) => "webhook-signature" in headers)).toEqual([true, true]);

  hook.answer = (response) => response.end();
  await button("Resend Hillside").click();
  await page.getByText("Live", { exact: true }).waitFor();
  await waitFor("the alert", () => heardBy("/second").length === 3);
});

test("the subscription can be deleted", async () => {
  await button(/^Stop comparing/).click();
  await button("Close the details").click();
  page.once("dialog", (dialog) => dialog.accept());
  await button("Delete Hillside").click();
  await page.getByText("No subscriptions").waitFor();
  expect((await call("subscriptions")).items).toEqual([]);
});

test("a silence is refused where it would cover nothing, or would not end", async () => {
  const area = { type: "PointIds", ids: ["P2"] };
  const tomorrow = new Date(Date.now() + MS_PER_DAY).toISOString();
  const refusals: [object, RegExp][] = [
    [{ area: { type: "Point", coordinates: [44.3, 11.05] }, hours: 1 }, /Longitude comes first/],
    [{ area }, /either hours or until/],
    [{ area, hours: 10_000 }, /within the next 366 days/],
    [{ area, from: tomorrow, until: tomorrow }, /must end after it begins/],
  ];
  for (const [body, cause] of refusals) expect((await call("stacks/hill/silences", body)).message).toMatch(cause);
  const [{ points }] = await motionAlerts();
  expect(
    await call("stacks/hill/silences", { area: { ...area, ids: points }, from: tomorrow, hours: 1 }),
  ).toMatchObject({ point_count: points.length });
  expect((await call("alerts?status=silenced")).items).toEqual([]);
});
