import { makeCertificate, startReceiver } from "@arcwatch/infra";
import { Webhook } from "standardwebhooks";
import { expect, test } from "vitest";
import { folder, hook, notice, queue, receiver, reply, SECRET, senderProcess, started, testOnce } from "./support.js";

test("standardwebhooks verifies the signature, and refuses another body or key", async () => {
  const server = await receiver();
  const { add, deliveries } = await queue([hook(`${server.url}/in`)]);
  const alert = { ...notice("a", { subscription_name: "Kaj Ø\r\nx-evil: 1 🌊" }), rate_mm_yr: -31 };
  await add(alert, { ...alert, state: "resolved" });
  expect(await deliveries.flush()).toEqual({ pending: 0, failed: 0 });

  const [firing, resolved] = server.requests;
  const verifier = new Webhook(SECRET);
  expect(verifier.verify(firing.body, firing.headers)).toEqual({
    type: "alert.firing",
    timestamp: expect.stringMatching(/^\d{4}-.*Z$/),
    data: alert,
  });
  expect(verifier.verify(resolved.body, resolved.headers)).toMatchObject({ type: "alert.resolved" });
  expect(resolved.headers["webhook-id"]).not.toBe(firing.headers["webhook-id"]);
  expect(JSON.stringify(firing.headers)).not.toMatch(/evil|Kaj/);
  expect(() => verifier.verify(firing.body.replace("-31", "-3"), firing.headers)).toThrow(/signature/);
  expect(() => new Webhook("whsec_b3RoZXI=").verify(firing.body, firing.headers)).toThrow(/signature/);
});

test("a URL's login becomes basic authentication, and without a secret nothing is signed", async () => {
  const server = await receiver();
  const url = `http://ann:p%40ss@127.0.0.1:${server.port}/in?key=1`;
  expect(await testOnce([{ type: "webhook", url }])).toEqual([
    { type: "webhook", target: `http://REDACTED@127.0.0.1:${server.port}/in?REDACTED`, ok: true },
  ]);
  const [{ path, headers, body }] = server.requests;
  expect([path, headers.authorization]).toEqual(["/in?key=1", `Basic ${btoa("ann:p@ss")}`]);
  expect(headers).not.toHaveProperty("webhook-signature");
  expect(JSON.parse(body).type).toBe("alert.test");
});

test("an alert with very many points is cut short, and says how many there are", async () => {
  const server = await receiver();
  const { add, deliveries } = await queue([hook(server.url)]);
  await add(notice("a", { points: Array.from({ length: 50_000 }, (_, i) => `p${i}`) }));
  await add(notice("b", { points: Array.from({ length: 2000 }, (_, i) => String(i).padStart(900)) }));
  await deliveries.flush();
  const alerts = server.requests.map(({ body }) => JSON.parse(body).data);
  expect(alerts.map(({ points, point_count }) => `${points.length} of ${point_count}`)).toEqual([
    "10000 of 50000",
    "500 of 2000",
  ]);
});

test("HTTPS needs a certificate that is trusted", async () => {
  const certificate = await makeCertificate(folder());
  const server = await started(startReceiver(certificate));
  const channels = [hook(server.url)];
  expect(await testOnce(channels)).toMatchObject([{ ok: false, error: expect.stringMatching(/self.signed/) }]);
  expect(server.requests).toEqual([]);

  await senderProcess(
    { folder: folder(), channels, alerts: [notice("a")] },
    { NODE_EXTRA_CA_CERTS: certificate.certFile },
  );
  expect(JSON.parse((await server.received(1))[0].body).data.id).toBe("a");
});

test("an answer that trickles for ever is cut off", async () => {
  const server = await receiver();
  server.answer = ({ socket }) => {
    socket.write("HTTP/1.1 200 OK\r\nx-slow: ");
    const timer = setInterval(() => socket.write("x"), 20);
    socket.on("close", () => clearInterval(timer));
  };
  expect(await testOnce([hook(server.url)], { env: { ARCWATCH_SEND_TIMEOUT_S: "0.2" } })).toMatchObject([
    { ok: false, error: "no answer within 0.2 s" },
  ]);
});

test("during a rotation either secret verifies, and a receiver that has neither yet gets the alert later", async () => {
  const server = await receiver();
  const secret = `whsec_${Buffer.alloc(32, "n").toString("base64")}`;
  const statuses = [400, 401];
  server.answer = (response) => reply(statuses.shift() ?? 200)(response);
  const { add, run, listed } = await queue([{ type: "webhook", url: server.url, secret, previous_secret: SECRET }]);
  await add("a");
  run();
  const { body, headers } = (await server.received(3))[2];
  expect(headers["webhook-signature"]).toMatch(/^v1,\S+ v1,\S+$/);
  for (const key of [secret, SECRET]) expect(new Webhook(key).verify(body, headers).data.id).toBe("a");
  expect(await listed("failed")).toEqual([]);
});
