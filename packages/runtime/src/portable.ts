// What the runtime keeps for itself holds offsets, which mean nothing on another bus. A backup leaves it out.
import { LEDGER_SCOPE } from "./embedded/ledger.js";
import type { Key } from "./key.js";
import { isRemovalOffsets } from "./removals.js";
import { ORIGIN } from "./servers/origin.js";
import { POSITIONS } from "./stage/positions.js";

export const isPortableRecord = (key: Key): boolean => key[0] !== ORIGIN && !isRemovalOffsets(key);

export const isPortableScope = ([first]: Key): boolean => ![ORIGIN, POSITIONS, ...LEDGER_SCOPE].includes(first);

/** Of a value in an entity's scope. */
export const isPortableName = (name: string): boolean => !name.startsWith("$");
