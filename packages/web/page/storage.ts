/** A browser that blocks storage throws on every use of it. What was to be kept then lasts until the page is left. */
export function tryStorage<Result>(use: () => Result): Result | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}
