import { copyFileSync, existsSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Daemon, freePorts } from "@arcwatch/infra";
import { expect, onTestFinished, test } from "vitest";
import { BINARY, scratchFolder } from "../support/product.js";

const PRODUCT = join(import.meta.dirname, "../../../shared/data/as-published/Maoxian_SBAS.csv");

test("the walk-through's commands lead from the download to a delivered alert", async ({ skip }) => {
  skip(!existsSync(PRODUCT), `${PRODUCT} is absent`);
  const scratch = scratchFolder();
  const folder = scratch.path();
  mkdirSync(folder);
  copyFileSync(PRODUCT, join(folder, "Maoxian_SBAS.csv"));
  const [pagePort, hookPort] = await freePorts(2);
  const manual = readFileSync(join(import.meta.dirname, "../../docs/walk-through.md"), "utf8");
  const commands = [...manual.matchAll(/```sh\n(.+?)```/gs)].map(([, text]) =>
    text
      .replace("npx arcwatch", 'node "$BINARY"')
      .replace(/8080|9000/g, (port) => `${port === "8080" ? pagePort : hookPort}`),
  );
  const started: Daemon[] = [];
  onTestFinished(() => Promise.all(started.map((each) => each.stop())).then(scratch.remove));
  function next(): Daemon {
    const script = `cd "$FOLDER" && exec env ${commands.shift()}`;
    started.push(new Daemon("sh", ["-c", script], { ...process.env, BINARY, FOLDER: folder }));
    return started[started.length - 1];
  }

  const imported = next();
  expect(await imported.exited).toBe(0);
  for (const line of /```\n(format.+?)\n```/s.exec(manual)?.[1].split("\n") ?? ["no output"]) {
    if (line !== "…") expect(imported.output).toContain(line);
  }
  const run = next();
  expect(await run.exited).toBe(0);
  expect(run.output).toMatch(/away from the satellite.*near 32\.0[78]\d+° N, 103\.66\d+° E/);
  const [receiver, monitor] = [next(), next()];
  await monitor.printed(/38 acquisitions/);
  expect(await next().exited).toBe(0);
  await receiver.printed(/Ground is moving away from the satellite at up to/);
  await monitor.printed(/WARNING \[Xinmo slope\] Ground is moving/);
  expect(commands).toEqual([]);
});
