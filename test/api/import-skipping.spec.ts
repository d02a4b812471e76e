import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { applyImport, grouped, placeOf, skippedFile } from '@tallyhouse/sheets';
import { api, unique } from '../support/client';
import { connect, imported, preview, problemsIn, tallyhouse } from '../support/sheets';
import { newSite } from '../support/site';

it('skips a bad row with the rest of its document and with what needed it, and they import once mended', async () => {
  const site = await newSite();
  const own = unique('D');
  const file = `Document;Type;SKU;Qty;Date
    ${own}1;purchase;${site.sku};5;2024-01-01
    ${own}2;purchase;${site.sku};1,5;2024-01-02
    ${own}2;purchase;${site.sku};ten;2024-01-02
    ${own}3;sale;${site.sku};6;2024-01-03`;
  const options = { location: site.name, skipBadRows: true };
  const plan = await preview('shipments', file, options);
  expect(plan.skipped.map(({ row }) => row)).toEqual([3, 4, 5]);
  await applyImport(connect(), plan);
  expect(await site.figures('stockOnHand')).toEqual({ stockOnHand: 5 });
  const skipped = Buffer.from(skippedFile(plan)).toString();
  expect(skipped).toContain('Row 4. Column D (Qty): ""ten"" is not a number');
  await imported('shipments', skipped.replace(';ten;', ';10;'), { location: site.name });
  expect(await site.figures('stockOnHand')).toEqual({ stockOnHand: 10.5 });
});

it('writes a skipped variant with what it took from its product, and keeps text from being run', async () => {
  const sku = unique('V');
  const file = `Handle,Title,Option1 Value,Variant SKU,Variant Price\njug,=Jug,Small,${sku},9\njug,,Tall,,14`;
  const skipped = Buffer.from(skippedFile(await preview('products', file, { skipBadRows: true }))).toString();
  expect(skipped).toContain("jug,'=Jug,Tall,,14,");
  await imported('products', skipped.replace('Tall,,', `Tall,${sku}b,`));
  expect(await api.get('product', `${sku}b`, 'title(formatter: "none")')).toEqual({ title: '=Jug - Tall' });
});

it('does not take the reasons for one more location', async () => {
  const { sku, name, figures } = await newSite();
  const file = `Handle,Option1 Value,SKU,${name}\na,Small,${unique('A')},1\na,Tall,,4`;
  const plan = await preview('opening-stock', file, { skipBadRows: true, createProducts: true });
  await imported('opening-stock', Buffer.from(skippedFile(plan)).toString().replace('Tall,,', `Tall,${sku},`));
  expect(await figures('stockOnHand')).toEqual({ stockOnHand: 4 });
});

it('does not skip what is wrong with the whole file', async () => {
  expect(await problemsIn('products', 'SKU,Price\n,1\n,2', { skipBadRows: true })).toContainEqual(
    expect.stringContaining('nothing to import'),
  );
  const { problems, changes } = await preview('counts', 'SKU,Count\nA,1', {
    skipBadRows: true,
    location: unique('Nowhere'),
  });
  expect([problems[0].option, changes]).toEqual(['location', []]);
});

it('gives like problems as one', async () => {
  const rows = Array.from({ length: 1200 }, (_, i) => (i % 2 ? `,${i}` : `P${i},x${i}`));
  const groups = grouped((await preview('products', ['SKU,Price', ...rows].join('\n'))).problems);
  expect(groups.map((group) => `${placeOf(group)}: ${group.message}`)).toEqual([
    'Rows 2, 4, 6, 8, 10 and 595 more, column B (Price): "x0" is not a number. Write it like 1234.5. Likewise "x2", "x4", "x6", "x8", "x10" and 594 more.',
    'Rows 3, 5, 7, 9, 11 and 595 more, column A (SKU): SKU is empty.',
  ]);
});

it('skips on the command line, and adds the rows that the ledger refuses to the file', async () => {
  const site = await newSite();
  await site.buy(5, 1);
  await api.write('orderCreate', {
    type: 'SALES_ORDER',
    origin: site.location,
    lines: [{ product: site.sku, quantity: 4 }],
    commit: true,
  });
  const [own, folder] = [unique('I'), mkdtempSync(join(tmpdir(), 'tallyhouse-import-'))];
  const path = join(folder, 'rest.csv');
  const { status, stdout } = await tallyhouse(
    ['import', 'shipments', '-', '--location', site.name, '--skip-bad-rows', '--skipped-file', path],
    `Invoice,SKU,Qty\n${own}1,${site.sku},1\n${own}2,${site.sku},2\n${own}3,,1`,
  );
  expect([status, stdout]).toEqual([0, expect.stringContaining('1 written, 0 already there, 1 refused')]);
  expect(readFileSync(path, 'utf8').trim().split('\r\n')).toEqual([
    'Invoice,SKU,Qty,Why it was skipped',
    expect.stringMatching(/2,.*Row 3\. .*reserved/),
    `${own}3,,1,Row 4. Column B (SKU): SKU is empty.`,
  ]);
  rmSync(folder, { recursive: true });
});
