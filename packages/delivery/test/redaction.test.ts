import { expect, test } from "vitest";
import { type Channel, channelSchema, redactChannel, restoreSecrets } from "../src/index.js";
import { hook, queue, receiver, reply, SECRET } from "./support.js";

const TOKEN = "hunter2hunter2hunter2";
const withSecrets = (host: string): Channel[] => [
  hook(`http://${host}/in`),
  hook(`http://ann:hunter2@${host}/in/${TOKEN}#hunter2`),
  hook(`http://${host}/in?key=hunter2-a`),
  hook(`http://${host}/in?key=hunter2-b`),
  { type: "slack", url: `http://${host}/hooks/hunter2` },
  { type: "alertmanager", url: `http://hunter2@${host}/` },
];
const stored = withSecrets("a.invalid");
const shown = stored.map(redactChannel);
const LEAK = new RegExp(`hunter2|${SECRET.slice(6, 20)}`);

test("a redacted channel holds no secret, and can be sent back unchanged", () => {
  expect(JSON.stringify(shown)).not.toMatch(LEAK);
  expect(shown[0]).toEqual({ type: "webhook", url: "http://a.invalid/in", secret: "REDACTED" });
  const returned = JSON.parse(JSON.stringify(shown)).map((channel) => channelSchema.parse(channel));
  expect(restoreSecrets(returned, stored)).toEqual(stored);
});

test("a URL's secrets do not follow it to another host, but a signing secret does", () => {
  const moved = (channel) => [{ ...channel, url: channel.url.replace("a.invalid", "b.invalid") }];
  expect(() => restoreSecrets(moved(shown[1]), stored)).toThrow("channels[0].url is redacted");
  expect(restoreSecrets(moved(shown[0]), stored)).toEqual([hook("http://b.invalid/in")]);
});

test("one of two channels that look alike is not guessed, and a secret can be removed", () => {
  expect(() => restoreSecrets([shown[2]], stored)).toThrow("give it in full");
  const unsigned: Channel = { type: "webhook", url: "http://a.invalid/in" };
  expect(restoreSecrets([unsigned], stored)).toEqual([unsigned]);
});

test("a redacted copy cannot be subscribed", async () => {
  const { deliveries } = await queue([]);
  for (const channel of shown) await expect(deliveries.check([channel])).rejects.toThrow("redacted copy");
});

test("logs, lists and test results hold no secret, even if the receiver echoes it", async () => {
  const server = await receiver();
  server.answer = (response, { path }) => response.writeHead(422, path).end(path);
  const channels = withSecrets(`127.0.0.1:${server.port}`);
  const { deliveries, add, listed, logged } = await queue(channels);
  await add("a");
  const said = [await listed("pending"), await deliveries.test({ id: "quay", name: "Quay", channels })];
  expect(await deliveries.flush()).toEqual({ pending: 0, failed: 6 });
  said.push(await listed("failed"));
  server.answer = reply(200);
  await deliveries.resend({});
  await deliveries.flush();
  expect(logged).toHaveLength(12);
  expect(JSON.stringify([said, logged])).not.toMatch(LEAK);
});
