/** The bytes in one of a report's data elements. */
export async function unpack(element: Element | null): Promise<Uint8Array<ArrayBuffer>> {
  const text = atob(element?.textContent ?? "");
  const packed = new Uint8Array(text.length).map((_, i) => text.charCodeAt(i));
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}
