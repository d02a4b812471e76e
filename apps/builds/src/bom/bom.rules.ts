/** The products that each product is made of. */
export type Structure = ReadonlyMap<number, readonly number[]>;

/** The shortest chain from `product` through one of `components` back to itself, or null if there is none. */
export function findCycle(product: number, components: readonly number[], structure: Structure): number[] | null {
  const usedBy = new Map(components.map((component) => [component, product]));
  // A map's iterator also visits what is added meanwhile, which makes this a breadth-first search.
  for (const part of usedBy.keys()) {
    if (part === product) return chainTo(product, usedBy);
    for (const inner of structure.get(part) ?? []) if (!usedBy.has(inner)) usedBy.set(inner, part);
  }
  return null;
}

function chainTo(product: number, usedBy: ReadonlyMap<number, number>): number[] {
  const chain = [product];
  for (let part = usedBy.get(product); part !== undefined && part !== product; part = usedBy.get(part))
    chain.push(part);
  return [...chain, product].reverse();
}
