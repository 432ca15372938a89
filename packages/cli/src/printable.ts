/** Ids and names come from users' files and from the API, and must not steer a terminal. */
export const printable = (text: string): string => text.replace(/\p{Cc}/gu, " ");

/** A title, and under it a line for each label. */
export const labelledLines = (title: string, lines: readonly (readonly [label: string, text: string])[]): string =>
  [title, ...lines.map(([label, text]) => `  ${label.padEnd(10)} ${text}`)]
    .map((line) => `${printable(line)}\n`)
    .join("");
