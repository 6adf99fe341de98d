/** Reads a typed or pasted list of classes. An empty one is undefined. */
export function readSymbols(text: string): string[] | undefined {
  return text.toUpperCase().match(/[^\s,;]+/g) ?? undefined;
}
