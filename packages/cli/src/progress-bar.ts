const BAR_CELLS = 30;
const REDRAW_MS = 80;
const ERASE_LINE = "\r\x1b[K";

export type Output = Partial<Pick<NodeJS.WriteStream, "isTTY" | "columns">> & { write(text: string): unknown };

/** One line on standard error. It draws nothing unless that is a terminal. */
export class ProgressBar {
  #drawnAt: number | undefined;

  constructor(private readonly out: Output = process.stderr) {}

  show(label: string, done: number, total: number): void {
    const now = performance.now();
    if (!this.out.isTTY || (done < total && now - (this.#drawnAt ?? -REDRAW_MS) < REDRAW_MS)) return;
    const full = Math.round((BAR_CELLS * Math.min(done, total)) / Math.max(1, total));
    const line = `${label.padEnd(9)} ${"█".repeat(full)}${"░".repeat(BAR_CELLS - full)} ${done}/${total}`;
    this.out.write(ERASE_LINE + line.slice(0, (this.out.columns || 80) - 1));
    this.#drawnAt = now;
  }

  /** Call it before anything else is printed. */
  clear(): void {
    if (this.#drawnAt !== undefined) this.out.write(ERASE_LINE);
    this.#drawnAt = undefined;
  }
}
