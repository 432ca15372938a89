import type { Command } from "commander";
import { type Target, withOutOption, withRuntime } from "../deployment.js";
import { note, print } from "../listing.js";
import { printable } from "../printable.js";
import { stopSignal } from "../signals.js";

const SECRETS = "The backup holds the subscriptions' secrets, unencrypted: keep it as you would a password.";

const named = (stacks: readonly string[]): string => printable(stacks.join(", ") || "no stack");

async function backup(file: string, target: Target): Promise<void> {
  const { writeBackup } = await import("../backup/backup.js");
  const { stacks, lost, sizeBytes } = await withRuntime(target, "read", (runtime) =>
    writeBackup(runtime, file, stopSignal()),
  );
  print(`backed up ${named(stacks)} to ${file} (${(sizeBytes / 1e6).toFixed(1)} MB)`);
  if (lost.length > 0) note(`warning: the deployment has no record of ${named(lost)}, so neither has the backup`);
  note(SECRETS);
}

async function restore(file: string, target: Target): Promise<void> {
  const { BackupReader } = await import("../backup/file.js");
  const { restoreBackup } = await import("../backup/restore.js");
  // A bad file is refused before the deployment is so much as opened.
  const reader = BackupReader.open(file);
  try {
    const stacks = await withRuntime(target, "create", (runtime) => restoreBackup(runtime, reader));
    print(`restored ${named(stacks)} from ${file}`);
  } finally {
    reader.close();
  }
  note(
    target.out === undefined
      ? 'The resolver computes the results again; "arcwatch export ID --out DIR --wait" waits for them.'
      : `"arcwatch run STACK --out ${target.out}" computes the results again.`,
  );
}

export function addBackupCommands(program: Command): void {
  withOutOption(program.command("backup <file>"))
    .description("write all that cannot be computed again to one file, while the services run")
    .addHelpText("after", SECRETS)
    .action(backup);
  withOutOption(program.command("restore <file>"))
    .description("fill an empty deployment from a backup")
    .action(restore);
}
