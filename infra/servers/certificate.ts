import { join } from "node:path";
import { obtainDebianPackage } from "./debian.js";
import { runCommand } from "./process.js";

/** Paths of PEM files. The certificate signs itself, so it is also the authority to trust. */
export interface Certificate {
  certFile: string;
  keyFile: string;
}

/** Makes a certificate for 127.0.0.1 and localhost, or for other `names`. */
export async function makeCertificate(folder: string, names = "IP:127.0.0.1,DNS:localhost"): Promise<Certificate> {
  await obtainDebianPackage("openssl", "openssl");
  const certFile = join(folder, "cert.pem");
  const keyFile = join(folder, "key.pem");
  await runCommand("openssl", [
    ..."req -x509 -newkey rsa:2048 -nodes -days 2 -subj /CN=localhost".split(" "),
    ...["-addext", `subjectAltName=${names}`, "-out", certFile, "-keyout", keyFile],
  ]);
  return { certFile, keyFile };
}
