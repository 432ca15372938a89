import { useSignal } from "@preact/signals";
import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Chart, Trace } from "../charts/chart.js";
import { mountPlot } from "../charts/plot.js";
import { saveCsv, saveImage } from "../charts/save.js";
import { compared, report, stack } from "../state.js";

export function StopComparing({ place, label }: { place: string; label?: string }): VNode {
  const stop = (): void => {
    compared.value = compared.value.filter((each) => each !== place);
  };
  return (
    <button type="button" class="remove" aria-label={`Stop comparing ${label}`} onClick={stop}>
      ×
    </button>
  );
}

function Key({ trace: { label, style, colour, place } }: { trace: Trace }): VNode {
  return (
    <li class={style} style={{ "--key": colour }}>
      <span>{label}</span>
      {place && <StopComparing place={place} label={label} />}
    </li>
  );
}

interface Props {
  /** What is plotted, for the image's heading and the files' names. */
  name: string;
  chart: Chart;
  /** Its controls. */
  children?: ComponentChildren;
}

export function ChartView({ name, chart, children }: Props): VNode {
  const container = useRef<HTMLDivElement>(null);
  const cursor = useSignal<number | undefined>(undefined);
  useLayoutEffect(() => {
    cursor.value = undefined;
    return container.current ? mountPlot(container.current, chart, (index) => (cursor.value = index)) : undefined;
  }, [chart]);
  const reading = chart.reading((cursor.value ?? Infinity) < chart.x.length ? cursor.value : undefined);
  const heading = `${stack.value}: ${name}`;
  return (
    <figure class="series">
      <figcaption>
        <strong>{chart.title}</strong>
        <span class="reading">{reading}</span>
        <span class="muted notes">{chart.notes.join("; ")}</span>
      </figcaption>
      <div class="plot" ref={container} role="img" aria-label={`${chart.title}. ${reading}`} />
      <ul class="keys" aria-label="Key">
        {chart.traces.map((trace) => trace.label && <Key key={trace.place ?? trace.label} trace={trace} />)}
      </ul>
      <div class="under">
        {children}
        <span class="buttons">
          <button type="button" aria-label="Download CSV" onClick={() => saveCsv(heading, chart)}>
            CSV
          </button>
          <button type="button" aria-label="Download image" onClick={() => saveImage(heading, chart).catch(report)}>
            Image
          </button>
        </span>
      </div>
    </figure>
  );
}
