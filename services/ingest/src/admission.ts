import { formatDate, InputError } from "@arcwatch/core";
import { STAGES } from "@arcwatch/events";
import { Removals, type Runtime, readmit } from "@arcwatch/runtime";
import { readCatalog } from "./catalog.js";

/** Throws `InputError` for a stack that was removed. With `anew`, its id begins again from nothing. */
export async function admitStack(runtime: Runtime, stack: string, anew: boolean): Promise<void> {
  const removedMs = (await Removals.read(runtime.ledger)).removedMs(stack);
  if (removedMs === undefined) return;
  const id = JSON.stringify(stack);
  if (!anew) {
    throw new InputError(
      `the stack ${id} was removed on ${formatDate(removedMs)}. To begin it anew, name its own folder and add --rebuild.`,
    );
  }
  // A removal deletes the catalog last.
  if (await readCatalog(runtime.ledger, stack)) {
    throw new InputError(`the removal of the stack ${id} was cut short: run "arcwatch stacks remove" again`);
  }
  await readmit(
    runtime,
    stack,
    STAGES.map(({ topic }) => topic),
  );
}
