import "./no-eval.js";
import { setWorkerUrl } from "maplibre-gl";
import { render } from "preact";
import { REPORT_ELEMENT, reportCodec } from "../src/wire/index.js";
import { bindAddress } from "./address.js";
import { connect } from "./live/connect.js";
import { access, token } from "./live/http.js";
import { liveSource } from "./live/source.js";
import { freezeForPrint } from "./print.js";
import { ReportSite } from "./report/site.js";
import { reportSource } from "./report/source.js";
import { unpack } from "./report/unpack.js";
import { connection, messageOf } from "./state.js";
import { refreshOnChoice, startSync } from "./sync.js";
import { App } from "./ui/app.js";

function startLive(): void {
  setWorkerUrl(new URL("assets/worker.cjs", location.href).href);
  if (document.querySelector("[data-needs-token]") && !token.value) access.value = "needed";
  startSync(liveSource);
  connect();
}

/** Returns what the report leaves out. */
async function startReport(): Promise<string> {
  const worker = new Blob([await unpack(document.getElementById("worker"))], { type: "text/javascript" });
  setWorkerUrl(`${URL.createObjectURL(worker)}#.cjs`);
  const maps = await Promise.all([...document.querySelectorAll(`script[id^="${REPORT_ELEMENT}"]`)].map(unpack));
  const sites = maps.map((bytes) => new ReportSite(reportCodec.decode(bytes)));
  connection.value = "report";
  startSync(reportSource(sites));
  refreshOnChoice();
  return sites[0].omissions;
}

async function start(root: HTMLElement): Promise<void> {
  bindAddress();
  addEventListener("beforeprint", freezeForPrint);
  let omissions = "";
  if (document.getElementById(REPORT_ELEMENT)) omissions = await startReport();
  else startLive();
  root.replaceChildren();
  render(<App omissions={omissions} />, root);
}

const root = document.getElementById("app") ?? document.body;
start(root).catch((error) => {
  root.replaceChildren();
  render(<p class="booting">This page could not be opened: {messageOf(error)}</p>, root);
});
