import { randomUUID } from "node:crypto";
import { basename, join } from "node:path";
import { extract, listZip } from "./containers/zip.js";

/** A file that lies on the disk or in a zip archive. */
export interface Input {
  /** For messages. A member of an archive has the archive's path before its own. */
  name: string;
  /** The file on the disk that holds it. */
  product: string;
  /** Unpacks it, where that is needed. */
  path(): Promise<string>;
}

export function plainInput(path: string): Input {
  return { name: path, product: path, path: async () => path };
}

/** A member is unpacked under a name of our own, so that no archive can say where its files go. */
export async function zippedInputs(zip: string, scratchDir: string): Promise<Input[]> {
  return (await listZip(zip)).map((member) => {
    const path = join(scratchDir, randomUUID());
    let unpacking: Promise<string> | undefined;
    return {
      name: `${zip}/${member.name}`,
      product: zip,
      path: () => {
        unpacking ??= extract(member, path).then(() => path);
        return unpacking;
      },
    };
  });
}

/** A file's name without its folders and its last extension. */
export function stemOf(path: string): string {
  return basename(path).replace(/\.[^.]*$/, "");
}
