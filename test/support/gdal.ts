import { spawnSync } from "node:child_process";
import { obtainDebianPackage } from "@arcwatch/infra";

/** What GDAL, and so QGIS, reads in a file. A warning of GDAL's is thrown. */
export async function ogrinfo(path: string, ...args: string[]): Promise<string> {
  await obtainDebianPackage("gdal-bin", "ogrinfo");
  const { stdout, stderr } = spawnSync("ogrinfo", ["-ro", path, ...args], { encoding: "utf8", maxBuffer: 2 ** 28 });
  if (stderr !== "") throw new Error(stderr);
  return stdout;
}
