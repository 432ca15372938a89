import { text } from "node:stream/consumers";
import { setTimeout } from "node:timers/promises";
import { makeCertificate, startSmtp, waitFor } from "@arcwatch/infra";
import { expect, test } from "vitest";
import type { Channel } from "../src/index.js";
import { clientNameOf } from "../src/settings.js";
import { embedded, folder, notice, queue, queueOn, senderProcess, started, testOnce } from "./support.js";

const ann: Channel[] = [{ type: "email", to: "ann@dam.invalid" }];
const via = (url: string) => ({ ARCWATCH_SMTP_URL: url, ARCWATCH_MAIL_FROM: "Monitor <arcwatch@dam.invalid>" });
const plain = ({ port }) => ({ env: via(`smtp://127.0.0.1:${port}`) });
const refusal = (responseCode: number, message = "no") => Object.assign(new Error(message), { responseCode });

async function mailed(alert) {
  const server = await started(startSmtp());
  const { add, deliveries } = await queue(ann, plain(server));
  await add(alert);
  expect(await deliveries.flush()).toEqual({ pending: 0, failed: 0 });
  expect(server.mails).toHaveLength(1);
  return server.mails[0];
}

test("an SMTP server gets the mail", async () => {
  const mail = await mailed(notice("a"));
  expect(mail).toMatchObject({
    recipients: ["ann@dam.invalid"],
    from: { name: "Monitor", address: "arcwatch@dam.invalid" },
    subject: "[CRITICAL] North quay: fast motion (harbour)",
    messageId: expect.stringMatching(/^<msg_\w{32}@/),
  });
  expect(mail.text).toContain(
    "2 points near 52.01° N sink at 31 mm/yr.\n\nhttp://127.0.0.1:8080/#stack=harbour&alert=a",
  );
});

test.each([
  ["Quay\r\nBcc: eve@dam.invalid\r\n.\r\n<b>x</b>", "Quay Bcc: eve@dam.invalid . <b>x</b>"],
  ["=?UTF-8?Q?all=0D=0Aclear?=", "=?UTF-8?Q?all=0D=0Aclear?="],
  [`Hráz ${"ž".repeat(150)} 🌊`, `Hráz ${"ž".repeat(150)} 🌊`],
])("the name %j stays text", async (name, shown) => {
  const mail = await mailed(notice("a", { subscription_name: name }));
  expect(mail.subject).toBe(`[CRITICAL] ${shown}: fast motion (harbour)`);
  expect([mail.recipients, mail.bcc, mail.html]).toEqual([["ann@dam.invalid"], undefined, undefined]);
});

test.each([
  ["cleared", "[RESOLVED]"],
  ["withdrawn", "[WITHDRAWN]"],
  ["merged", "[MERGED]"],
])("an alert that is %s is headed %s", async (resolution, status) => {
  const mail = await mailed(notice("a", { state: "resolved", resolution }));
  expect(mail.subject).toBe(`${status} North quay: fast motion (harbour)`);
  expect(mail.text).toContain("Alert a, raised 2024-03-01, ended 2024-03-13");
});

test("each mailbox is retried or given up by itself", async () => {
  let greylisted = 0;
  const server = await started(
    startSmtp({
      onRcptTo({ address }, _, done) {
        if (address.startsWith("left")) return done(refusal(550, "no such user"));
        done(address.startsWith("grey") && greylisted++ < 2 ? refusal(451) : undefined);
      },
    }),
  );
  const to = ["left@dam.invalid", "grey@dam.invalid", "ann@dam.invalid"];
  const { add, run, listed } = await queue([{ type: "email", to }], plain(server));
  await add("a");
  run();
  await waitFor("the queue to empty", async () => (await listed("pending")).length === 0);
  expect(server.mails.flatMap(({ recipients }) => recipients).sort()).toEqual([to[2], to[1]]);
  expect(await listed("failed")).toMatchObject([
    { target: to[0], attempts: 1, last_error: expect.stringContaining("550 no such user") },
  ]);
});

test.each(["smtp", "smtps"])("%s logs in over TLS, to a trusted server only", async (scheme) => {
  const certificate = await makeCertificate(folder());
  const logins = [];
  const onAuth = ({ username, password }, _, done) => done(null, { user: logins.push([username, password]) });
  const server = await started(startSmtp({ secure: scheme === "smtps", onAuth }, certificate));
  const env = via(`${scheme}://ann:p%40ss@127.0.0.1:${server.port}`);
  expect(await testOnce(ann, { env })).toMatchObject([{ ok: false, error: expect.stringMatching(/self.signed/) }]);
  expect(logins).toEqual([]);

  const job = { folder: folder(), channels: ann, alerts: [notice("a")] };
  await senderProcess(job, { ...env, NODE_EXTRA_CA_CERTS: certificate.certFile });
  expect(await waitFor("the mail", () => server.mails[0])).toMatchObject({ encrypted: true });
  expect(logins).toEqual([["ann", "p@ss"]]);
});

test("a password goes in the clear only with tls=off, and is not quoted when refused", async () => {
  const passwords = [];
  const onAuth = ({ password }, _, done) => {
    passwords.push(password);
    done(refusal(535, `bad password ${password}`));
  };
  const server = await started(startSmtp({ allowInsecureAuth: true, onAuth }));
  const url = `smtp://ann:hunter2@127.0.0.1:${server.port}`;
  expect(await testOnce(ann, { env: via(url) })).toMatchObject([{ error: expect.stringContaining("STARTTLS") }]);
  expect(passwords).toEqual([]);
  expect(await testOnce(ann, { env: via(`${url}?tls=off`) })).toMatchObject([
    { error: "the SMTP server refused the login (535)" },
  ]);
  expect(passwords).toEqual(["hunter2"]);
});

test("a server that never greets is cut off", async () => {
  const server = await started(startSmtp({ onConnect() {} }));
  const env = { ...plain(server).env, ARCWATCH_SEND_TIMEOUT_S: "0.2" };
  expect(await testOnce(ann, { env })).toMatchObject([{ error: "no answer within 0.2 s" }]);
});

test("without a mail server, an e-mail channel is refused at once", async () => {
  const { deliveries } = await queue(ann);
  await expect(deliveries.check(ann)).rejects.toThrow("channels[0]: e-mail needs ARCWATCH_SMTP_URL");
});

test("a server that is slow to accept a mail gets one copy, even past a lease and beside another replica", async () => {
  const ids = [];
  async function onData(stream, _, done) {
    ids.push(/Alert (\w+),/.exec(await text(stream))[1]);
    // A lease lasts for the timeout and 5 s.
    if (ids.length === 1) await setTimeout(8000);
    done();
  }
  const [server, runtime] = [await started(startSmtp({ onData })), await embedded()];
  const env = { ...plain(server).env, ARCWATCH_SEND_TIMEOUT_S: "2" };
  const replicas = [1, 2].map(() => queueOn(runtime, ann, { env }));
  await replicas[0].add("a", "b");
  for (const { run } of replicas) run();
  await waitFor("the queue to empty", async () => (await replicas[0].listed("pending")).length === 0);
  expect(ids).toEqual(["a", "b"]);
});

test("the greeting has a name with a dot, or the one that is set", async () => {
  const names = [];
  const onMailFrom = (_, { hostNameAppearsAs }, done) => done(void names.push(hostNameAppearsAs));
  const { env } = plain(await started(startSmtp({ onMailFrom })));
  for (const ARCWATCH_SMTP_HELO of ["", "monitor.dam.invalid"])
    await testOnce(ann, { env: { ...env, ARCWATCH_SMTP_HELO } });
  expect(names).toEqual([expect.stringMatching(/^[\w-]+\.[\w.-]*[a-z]$/), "monitor.dam.invalid"]);
  const machines = ["3f2a9c", "laptop.local", "10.0.0.7", "mon.dam.invalid"];
  expect(machines.map((machine) => clientNameOf("M <a@hráz.invalid>", machine))).toEqual([
    ...Array(3).fill("xn--hrz-fla.invalid"),
    "mon.dam.invalid",
  ]);
});
