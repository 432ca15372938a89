const bare = (key: string): string => key.toLowerCase().replace(/[^a-z0-9]/g, "");

/** The numbers in HyP3's "Slant range center: 879794.1" and LiCSAR's "heading=-10.3", by key. NaN for any other. */
export function readParameters(text: string): (key: string) => number {
  const numbers = new Map<string, number>();
  for (const line of text.split(/[\r\n]+/)) {
    const [key, value = ""] = line.split(/[:=]/);
    numbers.set(bare(key), Number.parseFloat(value));
  }
  return (key) => numbers.get(bare(key)) ?? Number.NaN;
}
