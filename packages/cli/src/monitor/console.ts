import type { AlertEvent } from "@arcwatch/alerting";
import type { IngestObserver } from "@arcwatch/ingest";
import { counted } from "../export/summary.js";
import { printable } from "../printable.js";
import { type Output, ProgressBar } from "../progress-bar.js";

const MOST_WARNINGS = 10;

/** What `arcwatch run` shows a person while it works. */
export class RunConsole implements IngestObserver {
  readonly bar: ProgressBar;
  #warnings = 0;

  constructor(
    private readonly results: Output = process.stdout,
    private readonly messages: Output = process.stderr,
  ) {
    this.bar = new ProgressBar(messages);
  }

  /** A fault that is in every file of a long record must not bury the rest. */
  warning(message: string): void {
    if (++this.#warnings <= MOST_WARNINGS) this.say(`warning: ${message}`);
  }

  refusal(message: string): void {
    this.say(`error: ${message}`);
  }

  checked(done: number, total: number): void {
    this.bar.show("reading", done, total);
  }

  /** Closes a batch of warnings. */
  countWarnings(): void {
    if (this.#warnings > MOST_WARNINGS) this.say(`and ${counted(this.#warnings - MOST_WARNINGS, "more warning")}`);
    this.#warnings = 0;
  }

  /** An alert that was withdrawn or merged must not read as an all-clear. */
  alert({ date, state, severity, resolution = "cleared", subscription_name, summary }: AlertEvent): void {
    const status = state === "firing" ? severity : resolution;
    this.print(`${printable(`${date}: ${status.toUpperCase()} [${subscription_name}] ${summary}`)}\n`);
  }

  say(line: string): void {
    this.bar.clear();
    this.messages.write(`${printable(line)}\n`);
  }

  print(result: string): void {
    this.bar.clear();
    this.results.write(result);
  }
}
