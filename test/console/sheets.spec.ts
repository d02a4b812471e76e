import { readFileSync } from 'node:fs';
import { button, expect, expectAccessible, field, panel, pick, row, test, unique } from './harness';

test('a file is matched, asked about, previewed and imported once, and its products go out and in again', async ({
  page,
  api,
  site,
}) => {
  const [hinge, invoice] = [unique('007'), unique('R')];
  const csv = `Wareneingang März\n\nDocument;SKU;Name;Anz.;Cost;Date\n${invoice};${hinge};=Türband;4;13,75;03/04/2024\n${invoice};${site.sku};;2;1.250,50;03/04/2024\n`;
  const file = { name: 'receipts.csv', mimeType: 'text/csv', buffer: Buffer.from(csv, 'latin1') };
  await page.goto('/import?kind=shipments');
  await page.getByLabel('File to import').setInputFiles(file);
  await expect(panel(page, 'Problems')).toContainText('No column is matched to Quantity');
  await expectAccessible(page);

  await page.getByLabel('Import column Anz. as').selectOption('quantity');
  await button(page, '3 April 2024, with the day first').click();
  await pick(page, 'Location', site.name);
  await field(page, 'Type').selectOption('purchase');
  await expect(row(panel(page, 'Problems'), hinge)).toContainText('B (SKU)');
  await button(page, 'Create the unknown products').click();
  await expect(row(panel(page, 'What will change'), invoice)).toContainText(
    `6 units to ${site.name}, worth 2556, 2024-04-03`,
  );
  await expectAccessible(page);
  expect(await api.get('product', hinge, 'title')).toBeNull();

  await button(page, 'Import').dblclick();
  await expect(page.getByText('2 written, 0 already there, 0 refused.')).toBeVisible();
  await page.getByLabel('File to import').setInputFiles(file);
  await expect(panel(page, 'What will change')).toContainText('1 purchase already there');
  expect(await api.get('product', hinge, 'title stockOnHand valuation')).toEqual({
    title: '=Türband',
    stockOnHand: 4,
    valuation: 55,
  });

  const exported = async (format: string) => {
    await button(page, 'Export').click();
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('menuitem', { name: format, exact: true }).click(),
    ]);
    return download.path();
  };
  await page.goto(`/shipments?search=${invoice}`);
  expect(readFileSync(await exported('CSV file, by line'), 'utf8')).toContain(`${hinge},'=Türband,4,,4,13.75,55,`);
  await page.goto(`/products?search=${hinge}`);
  const lines = readFileSync(await exported('CSV file'), 'utf8')
    .trim()
    .split('\r\n');
  expect(lines.slice(1)).toEqual([expect.stringContaining(`${hinge},'=Türband,`)]);
  const workbook = await exported('Excel workbook');
  await page.goto('/import');
  await page.getByLabel('File to import').setInputFiles(workbook);
  await expect(panel(page, 'What will change')).toContainText('1 product already there');
});
