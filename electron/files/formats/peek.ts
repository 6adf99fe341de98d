/** Reads ahead until `isEnough`. `all` then gives every item, those already seen first. */
export async function peek<Item>(
  items: AsyncIterable<Item>,
  isEnough: (seen: Item[]) => boolean,
): Promise<{ seen: Item[]; all: AsyncIterable<Item, void> }> {
  const iterator = items[Symbol.asyncIterator]();
  const seen: Item[] = [];
  do {
    const next = await iterator.next();
    if (next.done) break;
    seen.push(next.value);
  } while (!isEnough(seen));

  async function* all() {
    yield* seen;
    yield* { [Symbol.asyncIterator]: () => iterator };
  }
  return { seen, all: all() };
}

export function totalLength(items: readonly { length: number }[]): number {
  return items.reduce((sum, { length }) => sum + length, 0);
}
