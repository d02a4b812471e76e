import type { Item } from '../../book/items';
import type { Ranked } from '../../book/product-stock';

type Test = (ranked: Ranked<Item>) => boolean;

/** The items that suit a line, in picking order. It looks no further than a posting takes. */
export class Shelf {
  /** In each pass, the usable items before this one are used up. */
  readonly next: number[] = [];
  private readonly found: Item[] = [];
  private seen = 0;

  constructor(
    private readonly ranked: readonly Ranked<Item>[],
    private readonly fits: Test,
    private readonly mayUse: Test,
  ) {}

  usableAt(index: number): Item | undefined {
    const { ranked, found } = this;
    while (found.length <= index && this.seen < ranked.length) {
      const each = ranked[this.seen++] as Ranked<Item>;
      if (this.fits(each) && this.mayUse(each)) found.push(each.spot);
    }
    return found[index];
  }

  get usable(): Item[] {
    this.usableAt(Infinity);
    return this.found;
  }

  get fitting(): Item[] {
    return this.ranked.filter(this.fits).map(({ spot }) => spot);
  }
}
