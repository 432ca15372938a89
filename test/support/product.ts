// Drives the built command line, so `npm run build` comes first.
import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Daemon } from "@arcwatch/infra";

export const BINARY = join(import.meta.dirname, "../../dist/arcwatch.js");

/** On a test's small stacks, V8's optimiser takes longer than the numerics. This saves a quarter; benchmarks go without. */
const OPTIMISE_LESS = ["--max-inlined-bytecode-size-cumulative=200", "--interrupt-budget=500000"];
const COMMAND = [...(process.env.VITEST ? OPTIMISE_LESS : []), BINARY];

export interface Outcome {
  status: number | null;
  stdout: string;
  stderr: string;
}

/** Runs a command to its end, whatever its exit status. */
export function tryArcwatch(args: string[], env: NodeJS.ProcessEnv = {}): Promise<Outcome> {
  return new Promise((resolve) => {
    const options = { env: { ...process.env, ...env }, maxBuffer: 2 ** 28 };
    const child = execFile(process.execPath, [...COMMAND, ...args], options, (_, stdout, stderr) =>
      resolve({ status: child.exitCode, stdout, stderr }),
    );
  });
}

/** Runs a command that must succeed. */
export async function arcwatch(args: string[], env?: NodeJS.ProcessEnv): Promise<Outcome> {
  const outcome = await tryArcwatch(args, env);
  if (outcome.status !== 0) throw new Error(`arcwatch ${args.join(" ")} gave ${outcome.status}:\n${outcome.stderr}`);
  return outcome;
}

export const startArcwatch = (args: string[], env: NodeJS.ProcessEnv = {}): Daemon =>
  new Daemon(process.execPath, [...COMMAND, ...args], { ...process.env, ...env });

/** A temporary folder, which `remove` deletes. `path()` names something new in it. */
export function scratchFolder(): { path(): string; remove(): void } {
  const root = mkdtempSync(join(tmpdir(), "arcwatch-"));
  let count = 0;
  return { path: () => join(root, String(count++)), remove: () => rmSync(root, { recursive: true, force: true }) };
}

/** The digest of each file in a result folder, by name. */
export function resultDigests(out: string): Record<string, string> {
  const files = readdirSync(out, { withFileTypes: true }).filter((entry) => entry.isFile());
  const digest = (name: string): string =>
    createHash("sha256")
      .update(readFileSync(join(out, name)))
      .digest("hex");
  return Object.fromEntries(files.map(({ name }) => [name, digest(name)]));
}
