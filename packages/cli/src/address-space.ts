import { existsSync, readFileSync } from "node:fs";

const LIMITS = "/proc/self/limits";

/** Names the cause, if an allocation has failed under a limit on address space. */
export function addressSpaceHint(message: string): string | undefined {
  if (!/cannot allocate|out of memory/i.test(message) || !existsSync(LIMITS)) return undefined;
  const limitBytes = Number(/^Max address space +(\d+)/m.exec(readFileSync(LIMITS, "utf8"))?.[1]);
  if (!limitBytes) return undefined;
  return `Address space is limited to ${(limitBytes / 2 ** 30).toFixed(1)} GiB. A state folder reserves 512 GiB of it, and the numerics more, which takes no memory. Lift the limit (ulimit -v unlimited, or LimitAS=infinity in systemd), and limit memory instead.`;
}
