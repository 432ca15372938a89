import { formatDate, MS_PER_DAY } from "@arcwatch/core";
import uPlot from "uplot";
import { type Chart, COLOUR, type Mark, type Trace } from "./chart.js";

export const font = (sizePx: number): string => `${sizePx}px ${getComputedStyle(document.body).fontFamily}`;

function seriesOf({ style, colour }: Pick<Trace, "style" | "colour">, dotPx: number): uPlot.Series {
  const size = dotPx + { dots: 0, hollow: 1, line: 0, joined: -1 }[style];
  const points = { show: style !== "line", size, fill: style === "hollow" ? "#fff" : colour, width: 1 };
  if (style === "dots" || style === "hollow") return { stroke: colour, points, paths: () => null };
  return { stroke: colour, points, spanGaps: true, width: style === "line" ? 2 : 1 };
}

function drawMark(plot: uPlot, mark: Mark): void {
  const { ctx, bbox } = plot;
  const [x, px, onTop] = [plot.valToPos(mark.x, "x", true), uPlot.pxRatio, mark.side === "top"];
  if (x < bbox.left || x > bbox.left + bbox.width) return;
  const onRight = x > bbox.left + bbox.width / 2;
  ctx.save();
  Object.assign(ctx, { strokeStyle: mark.colour, fillStyle: mark.colour, lineWidth: px, font: font(11 * px) });
  Object.assign(ctx, { textAlign: onRight ? "right" : "left", textBaseline: "bottom" });
  ctx.setLineDash([4 * px, 3 * px]);
  ctx.beginPath();
  ctx.moveTo(x, bbox.top - (onTop ? 13 * px : 0));
  ctx.lineTo(x, bbox.top + bbox.height);
  ctx.stroke();
  ctx.fillText(mark.label, x + (onRight ? -5 : 5) * px, bbox.top + (onTop ? 0 : bbox.height) - 2 * px);
  ctx.restore();
}

function drawSpan(plot: uPlot, span: [number, number]): void {
  const { ctx, bbox } = plot;
  const [left, right] = span.map((x) =>
    Math.max(bbox.left, Math.min(bbox.left + bbox.width, plot.valToPos(x, "x", true))),
  );
  ctx.save();
  ctx.fillStyle = COLOUR.span;
  ctx.fillRect(left, bbox.top, right - left, bbox.height);
  ctx.restore();
}

function dateLabels(_: uPlot, splitsMs: number[], _axis: number, _space: number, stepMs: number): string[] {
  const length = stepMs >= 360 * MS_PER_DAY ? 4 : stepMs >= 28 * MS_PER_DAY ? 7 : 10;
  return splitsMs.map((ms) => formatDate(ms).slice(0, length));
}

const labelsWith = (unit: string) => (_: uPlot, splits: number[]) =>
  splits.map((value) => `${value}${unit}`.replace("-", "−"));

/** Fills `container`, and follows its size. Returns what takes the plot down again. */
export function mountPlot(
  container: HTMLElement,
  { x, xUnit, traces, band, marks = [], span, fromZero }: Chart,
  onCursor: (index: number | undefined) => void,
): () => void {
  const size = () => ({ width: container.clientWidth, height: container.clientHeight });
  const edges = (band ?? []).map((values): Trace => ({ values, style: "line", colour: "transparent" }));
  const drawn = [...edges, ...traces.toReversed()];
  const dotPx = x.length > container.clientWidth / 4 ? 3.5 : 5;
  const time = xUnit === "ms";
  const margin = time ? 6 * MS_PER_DAY : 10;
  const axis = { stroke: COLOUR.text, font: font(11), grid: { stroke: COLOUR.grid, width: 1 }, ticks: { show: false } };
  const plot = new uPlot(
    {
      ...size(),
      ms: 1,
      tzDate: (ms) => uPlot.tzDate(new Date(ms), "Etc/UTC"),
      padding: [16, 22, 0, 0],
      legend: { show: false },
      cursor: { y: false, points: { show: false } },
      scales: {
        x: { time, ...(x.length === 1 && { range: [x[0] - margin, x[0] + margin] }) },
        y: fromZero ? { range: (_, _least, most) => [0, 1.1 * most] } : {},
      },
      axes: [
        { ...axis, size: 26, space: 76, values: time ? dateLabels : labelsWith(" m") },
        { ...axis, size: 44, space: 22, values: labelsWith("") },
      ],
      series: [{}, ...drawn.map((trace) => seriesOf(trace, dotPx))],
      bands: band ? [{ series: [1, 2], fill: COLOUR.band }] : [],
      hooks: {
        drawAxes: [(self) => span && drawSpan(self, span)],
        draw: marks.map((mark) => (self) => drawMark(self, mark)),
        setCursor: [({ cursor }) => onCursor(cursor.idx ?? undefined)],
      },
    },
    [x, ...drawn.map(({ values }) => values)],
    container,
  );
  const observer = new ResizeObserver(() => plot.setSize(size()));
  observer.observe(container);
  return () => {
    observer.disconnect();
    plot.destroy();
  };
}
