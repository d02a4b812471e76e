import { changesOf, combined } from './field-changes';

const register = (name: string) => ({ get: (key: number) => ({ sku: `${name}${key}`, name: `${name}${key}` }) });
const names = { products: register('SKU'), parties: register('Party'), facilities: register('Site') } as any;
const changes = (before: object, after: object, type = {}) =>
  changesOf({ type: { kind: 'order', ...type }, id: '1', before, after }, { at: 'now', user: 7 }, names);
const shown = (...args: Parameters<typeof changes>) =>
  changes(...args).map(
    ({ field, before, after, isCost }) => `${field}: ${before} > ${after}${isCost ? ' (cost)' : ''}`,
  );

it('names each field that differs, and other records by their names', () =>
  expect(
    shown(
      {
        origin: 1,
        roles: ['A'],
        note: '',
        updatedAt: 'a',
        total: '1',
        lines: [{ id: 'x', product: 1, quantity: '2' }],
      },
      {
        origin: 2,
        roles: ['A', 'B'],
        note: null,
        updatedAt: 'b',
        total: '4',
        lines: [
          { id: 'y', product: 1, quantity: '3' },
          { product: 2, lot: '' },
        ],
      },
      { derived: ['total'] },
    ),
  ).toEqual(['origin: Site1 > Site2', 'roles: A > A, B', 'lines[0].quantity: 2 > 3', 'lines[1].product: null > SKU2']));

it('never holds a secret', () =>
  expect(shown({ passwordHash: 'old', secret: null }, { passwordHash: 'new', secret: 'key' })).toEqual([
    'password: (hidden) > (hidden)',
    'secret: null > (hidden)',
  ]));

it('marks costs, and prices where the company pays them', () => {
  const [before, after] = ['1', '2'].map((value) => ({ standardCost: value, lines: [{ unitPrice: value }] }));
  expect(shown(before, after)).toEqual(['standardCost: 1 > 2 (cost)', 'lines[0].unitPrice: 1 > 2']);
  expect(shown(before, after, { pricesAreCosts: () => true })[1]).toBe('lines[0].unitPrice: 1 > 2 (cost)');
});

it('drops a change that the verdict took back', () =>
  expect(
    combined(changes({ status: 'SENT' }, { status: 'DONE' }), changes({ status: 'DONE' }, { status: 'SENT' })),
  ).toEqual([]));
