import { type Chart, COLOUR } from "./chart.js";
import { font, mountPlot } from "./plot.js";

/** An image has the same size from a phone as from a desk. */
const PLOT_PX = { width: 900, height: 420 };
const [MARGIN_PX, LINE_PX] = [16, 20];

function download(name: string, extension: string, blob: Blob): void {
  const href = URL.createObjectURL(blob);
  const file = `${name.replace(/[^\p{L}\p{N}_-]+/gu, "_").slice(0, 100)}.${extension}`;
  Object.assign(document.createElement("a"), { href, download: file }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function saveCsv(name: string, { table, x }: Chart): void {
  // A semicolon or a tab parts cells in some spreadsheets, which would let a user's text begin one.
  const names = table.map(([text]) => text.replace(/[;\p{Cc}]/gu, " "));
  const header = names.map((text) => (/^\w+$/.test(text) ? text : `"${text.replaceAll('"', '""')}"`));
  const rows = x.map((_, row) => table.map(([, cells]) => cells[row]).join());
  download(name, "csv", new Blob([[header.join(), ...rows, ""].join("\n")], { type: "text/csv" }));
}

function compose(heading: string, { title, notes, traces }: Chart, plot: HTMLCanvasElement): HTMLCanvasElement {
  const keys = traces.filter(({ label }) => label);
  const scale = plot.width / PLOT_PX.width;
  const canvas = Object.assign(document.createElement("canvas"), {
    width: scale * (PLOT_PX.width + 2 * MARGIN_PX),
    height: scale * (PLOT_PX.height + 2 * MARGIN_PX + (2 + notes.length + keys.length) * LINE_PX),
  });
  const context = canvas.getContext("2d");
  if (!context) throw new Error("This browser cannot draw the image.");
  context.scale(scale, scale);
  context.fillStyle = "#fff";
  context.fillRect(0, 0, canvas.width / scale, canvas.height / scale);
  let topPx = MARGIN_PX;
  const write = (text: string, fillStyle: string, weight = ""): void => {
    Object.assign(context, { fillStyle, font: `${weight} ${font(13)}`, textBaseline: "top" });
    context.fillText(text, MARGIN_PX, topPx, PLOT_PX.width);
    topPx += LINE_PX;
  };
  for (const line of [heading, title]) write(line, COLOUR.value, "bold");
  for (const note of notes) write(note, COLOUR.text);
  context.drawImage(plot, MARGIN_PX, topPx, PLOT_PX.width, PLOT_PX.height);
  topPx += PLOT_PX.height;
  for (const { style, label, colour } of keys)
    write(`${{ dots: "●", joined: "●", hollow: "○", line: "—" }[style]} ${label}`, colour);
  return canvas;
}

/** With its heading, its notes and its key, so that it can be read in someone's report. */
export async function saveImage(heading: string, chart: Chart): Promise<void> {
  const stage = document.body.appendChild(document.createElement("div"));
  Object.assign(stage.style, {
    position: "fixed",
    left: "100vw",
    width: `${PLOT_PX.width}px`,
    height: `${PLOT_PX.height}px`,
  });
  const unmount = mountPlot(stage, chart, () => undefined);
  try {
    await new Promise(requestAnimationFrame);
    const [plot] = stage.getElementsByTagName("canvas");
    const blob = await new Promise<Blob | null>((resolve) => compose(heading, chart, plot).toBlob(resolve));
    if (!blob) throw new Error("This browser cannot save the image.");
    download(heading, "png", blob);
  } finally {
    unmount();
    stage.remove();
  }
}
