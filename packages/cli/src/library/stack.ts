import { InputError } from "@arcwatch/core";
import { dateColumns, openStack as openFolder } from "@arcwatch/formats";
import { z } from "zod";
import { dayEndMs } from "../days.js";
import { RunConsole } from "../monitor/console.js";
import { runStack } from "../monitor/run.js";
import { openResults, type Results } from "./results.js";

export interface RunOptions {
  /** The folder for the results. It keeps the state too, so a second run resolves only new acquisitions. */
  out: string;
  /** The last day to include, as `YYYY-MM-DD`. */
  until?: string;
  /** Resolves every acquisition again, from the folder as it is now. */
  rebuild?: boolean;
  /** The path of a JSON file of alert subscriptions. */
  subscriptions?: string;
  /** False leaves out points.geojson and points.gpkg. */
  gis?: boolean;
  /** The results do not depend on it. */
  threads?: number;
  /** Stops the run, which then rejects. The next run goes on from there. */
  signal?: AbortSignal;
  /** Hears each line that the command would print on standard error, such as a warning about a file. */
  onMessage?(line: string): void;
}

export interface Stack {
  id: string;
  wavelengthM: number;
  pointCount: number;
  /** Of the acquisitions that were in the folder when it was opened. */
  dates: string[];
  /** Does what `arcwatch run` does, on the folder as it is now. */
  run(options: RunOptions): Promise<Results>;
}

const optionsSchema = z.object({
  out: z.string(),
  until: z.string().transform(dayEndMs).pipe(z.number("expected a date that exists, as YYYY-MM-DD")).optional(),
  rebuild: z.boolean().optional(),
  subscriptions: z.string().optional(),
  gis: z.boolean().default(true),
  threads: z.int().min(1).max(24).optional(),
});

async function run(folder: string, options: RunOptions): Promise<Results> {
  const { data: flags, error } = optionsSchema.safeParse(options);
  if (error) throw new InputError(error.issues.map(({ path, message }) => `${path.join(".")}: ${message}`).join("; "));
  const { signal = new AbortController().signal, onMessage } = options;
  const output = new RunConsole({ write: () => true }, { write: (text) => onMessage?.(text.trimEnd()) });
  await runStack(folder, { ...flags, settle: 1, logLevel: "error" }, signal, output);
  return openResults(flags.out);
}

/** Reads and checks a stack's `stack.json` and `points.csv`. */
export async function openStack(folder: string): Promise<Stack> {
  const { settings, points, listEpochs } = await openFolder(folder);
  return {
    id: settings.id,
    wavelengthM: settings.wavelengthM,
    pointCount: points.ids.length,
    dates: dateColumns((await listEpochs()).epochs.map(({ timeMs }) => timeMs)),
    run: (options) => run(folder, options),
  };
}
