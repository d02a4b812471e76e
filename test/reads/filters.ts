import { allRows, demo } from './demo';
import { type Model, type Row, filtersOf, sortsOf } from './model';

/** Reason codes are the company's own, and the demo does not use them all. */
const OPEN_LISTS = ['reason'];

export function describeFilters({ kind, select, nameOf, filters }: Model, everything: () => Row[]) {
  const names = async (args: string) => (await allRows(kind, args, select)).map(nameOf).sort();
  let meta: { sorts: string[]; filters: { name: string; optionList: { value: string; label: string }[] | null }[] };

  beforeAll(async () => {
    const query = `{ dataSetMeta(purpose: "any") { dataSets(name: "${kind}") { sorts filters { name optionList { value label } } } } }`;
    [meta] = (await demo.api.read(query)).dataSetMeta.dataSets;
  });

  it('lists its filters and sorts in dataSetMeta', () => {
    expect(meta.filters.map(({ name }) => name).sort()).toEqual(
      filtersOf(kind)
        .map(({ name }) => name)
        .sort(),
    );
    expect(meta.sorts).toEqual(sortsOf(kind));
  });

  it.each(filtersOf(kind).map(({ name }) => name))('keeps and drops rows by %s', async (name) => {
    const cases = filters(everything())[name] ?? [];
    const results: string[][] = [];
    for (const [value, keeps, beside = ''] of cases) {
      const expected = Array.isArray(keeps) ? [...keeps] : everything().filter(keeps).map(nameOf);
      const kept = await names(`${name}: ${value} ${beside}`);
      expect({ [value]: kept }).toEqual({ [value]: expected.sort() });
      results.push(kept);
    }
    const first = results[0] ?? [];
    const beside = cases[0]?.[2];
    const candidates = [...(beside ? await names(beside) : everything().map(nameOf)), ...results.flat()];
    expect(first).not.toEqual([]);
    expect(candidates.filter((each) => !first.includes(each))).not.toEqual([]);

    const options = OPEN_LISTS.includes(name)
      ? []
      : (meta.filters.find((each) => each.name === name)!.optionList ?? []);
    const found = cases.filter((_, i) => results[i]!.length).map(([value]) => value);
    expect(options.filter(({ value }) => !found.includes(`"${value}"`))).toEqual([]);
    if (options.length) await expectLabelsAndRefusal(kind, name, options);
  });
}

async function expectLabelsAndRefusal(kind: string, name: string, options: { value: string; label: string }[]) {
  const counts = (spelling: 'value' | 'label') =>
    demo.api.read(
      `{ ${options.map((option, i) => `o${i}: ${kind}ViewConnection(${name}: "${option[spelling]}") { summary { metrics { count } } }`).join(' ')} }`,
    );
  expect(await counts('label')).toEqual(await counts('value'));
  await expect(allRows(kind, `${name}: "no such option"`, '__typename')).rejects.toThrow(options[0]!.value);
}
