import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { cachePath, runCommand, withLock } from "@arcwatch/infra";
import { z } from "zod";
import { scratchFolder } from "../../support/product.js";
import { note } from "../benchmark.js";

const [DEPSI, SPURT] = ["depsi==0.1.2", "spurt==0.1.1"];

/** A Python with a peer and NumPy, kept outside the repository. */
function peerPython(requirement: string): Promise<string> {
  const folder = cachePath(requirement.replace("==", "-"));
  const [python, finished] = [join(folder, "bin/python"), join(folder, "finished")];
  return withLock(requirement.split("==")[0], async () => {
    if (existsSync(finished)) return python;
    note(`installing ${requirement} in ${folder}`);
    await runCommand("python3", ["-m", "venv", folder]);
    await runCommand(python, ["-m", "pip", "install", "--quiet", requirement]);
    writeFileSync(finished, "");
    return python;
  });
}

const answerSchema = z.object({ seconds: z.number(), cycles: z.array(z.array(z.number())) });
export type PeerAnswer = z.infer<typeof answerSchema>;

/** Runs a method of periodograms.py: the time it took, and the cycles it adds to each arc's phases. */
export async function runPeriodogram(method: "depsi" | "numpy", problem: object): Promise<PeerAnswer> {
  const python = await peerPython(DEPSI);
  const scratch = scratchFolder();
  try {
    const file = scratch.path();
    writeFileSync(file, JSON.stringify(problem));
    const output = await runCommand(python, [join(import.meta.dirname, "periodograms.py"), method, file]);
    // Warnings follow the answer's line.
    return answerSchema.parse(JSON.parse(output.split("\n", 1)[0]));
  } finally {
    scratch.remove();
  }
}

/** Runs emcf.py on phases that go by date and point: the wall time of its unwrapping, and its phases. */
export async function runEmcf(
  { eastM, northM }: { eastM: Float64Array; northM: Float64Array },
  phasesRad: readonly Float32Array[],
): Promise<{ seconds: number; unwrappedRad: Float64Array[] }> {
  const python = await peerPython(SPURT);
  const scratch = scratchFolder();
  try {
    const [places, phases, out] = [scratch.path(), scratch.path(), scratch.path()];
    writeFileSync(places, Float64Array.from([...eastM].flatMap((east, point) => [east, northM[point]])));
    writeFileSync(phases, Float64Array.from(phasesRad.flatMap((date) => [...date])));
    const output = await runCommand(python, [join(import.meta.dirname, "emcf.py"), places, phases, out]);
    const all = new Float64Array(new Uint8Array(readFileSync(out)).buffer);
    const unwrappedRad = phasesRad.map(({ length }, date) => all.subarray(date * length, (date + 1) * length));
    return { seconds: Number(/^\d+\.\d+$/m.exec(output)?.[0]), unwrappedRad };
  } finally {
    scratch.remove();
  }
}
