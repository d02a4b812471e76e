import { fillPrices } from './prices';

const prices = (...args: Parameters<typeof fillPrices>) => fillPrices(...args).map(({ unitPrice }) => unitPrice);

describe('missing prices', () => {
  it('prefers the same packing, converts another, and keeps a price that was given', () => {
    const source = [
      { product: 1, packing: '12/1', unitPrice: '24' },
      { product: 1, packing: '6/1', unitPrice: '15' },
    ];
    const lines = [
      { product: 1, packing: '6/1', unitPrice: null },
      { product: 1, packing: '', unitPrice: null },
      { product: 1, packing: '', unitPrice: '0' },
      { product: 2, packing: '', unitPrice: null },
    ];
    expect(prices(lines, source)).toEqual(['15', '2', '0', null]);
  });

  it('tells the lines of one product apart by lot, then by quantity', () => {
    const line = (lot: string, quantity: string, unitPrice: string | null = null) => ({
      product: 1,
      packing: '',
      lot,
      quantity,
      unitPrice,
    });
    const source = [line('A', '1', '5'), line('B', '1'), line('', '3', '7'), line('', '4', '8')];
    expect(prices([line('X', '4'), line('b', '2'), line('Y', '3'), line('A', '9')], source)).toEqual([
      '8',
      null,
      '7',
      '5',
    ]);
  });
});
