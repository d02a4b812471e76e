import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { button, expect, expectAccessible, field, panel, pick, row, test, unique } from './harness';

const csvFile = (name: string, text: string) => ({ name, mimeType: 'text/csv', buffer: Buffer.from(text) });

async function downloaded(page: Page, click: Promise<void>) {
  const [download] = await Promise.all([page.waitForEvent('download'), click]);
  return download.path();
}

async function exportOf(page: Page, format: string) {
  await button(page, 'Export').click();
  return downloaded(page, page.getByRole('menuitem', { name: format, exact: true }).click());
}

const linesIn = (path: string) => readFileSync(path, 'utf8').trim().split('\r\n');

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

  const exported = (format: string) => exportOf(page, format);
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

test("a shop's export is recognised, posts its stock, and gives back the rows that it skips", async ({
  page,
  api,
  site,
}) => {
  const sku = unique('JUG');
  const header = 'Handle,Title,Option1 Value,Variant SKU,Variant Inventory Qty,Variant Price,Cost per item';
  await page.goto('/import');
  await page
    .getByLabel('File to import')
    .setInputFiles(csvFile('shop.csv', `${header}\njug,Jug,Small,${sku},4,9,2\njug,,Tall,,1,14,3`));
  await expect(page.getByText("Shopify's product export")).toBeVisible();
  await button(page, 'Post them as opening stock').click();
  await pick(page, 'Location', site.name);
  await button(page, 'Skip these rows').click();
  await expect(panel(page, 'Skipped')).toContainText('SKU is empty');
  await expectAccessible(page);
  await button(page, 'Import').click();
  await expect(page.getByText('2 written, 0 already there, 0 refused. 1 row skipped.')).toBeVisible();
  expect(await api.get('product', sku, 'title stockOnHand valuation')).toEqual({
    title: 'Jug - Small',
    stockOnHand: 4,
    valuation: 8,
  });
  const skipped = await downloaded(page, button(page, 'Download the skipped rows').last().click());
  expect(linesIn(skipped)[1]).toBe('jug,Jug,Tall,,1,14,3,Row 3. Column D (Variant SKU): SKU is empty.');
});

test('an answer about a column is remembered for the next file with those headings', async ({ page }) => {
  const choose = async (name: string) => {
    await page.goto('/import');
    await page.getByLabel('File to import').setInputFiles(csvFile(name, `ID,Name\n${unique('A')},Peg`));
  };
  await choose('january.csv');
  await page.getByRole('button', { name: /^Column A \(ID\)/ }).click();
  await expect(panel(page, 'What will change')).toContainText('1 product to create');
  await choose('february.csv');
  await expect(panel(page, 'Columns')).toContainText('the match that you last chose');
  await expect(panel(page, 'What will change')).toContainText('1 product to create');
  await button(page, 'Forget my match').click();
  await expect(page.getByText('may be the SKU column')).toBeVisible();
});

test("lists and the valuation export with the page's words and product names", async ({ page, api, site }) => {
  const orderId = unique('SO');
  await site.buy(5, 2);
  const lines = [{ product: site.sku, quantity: 3, unitPrice: 1000 }];
  await api.write('orderCreate', {
    type: 'SALES_ORDER',
    orderId,
    origin: site.location,
    orderDate: '2024-05-02',
    lines,
    commit: true,
  });
  await page.goto(`/sales-orders?search=${orderId}`);
  expect(linesIn(await exportOf(page, 'CSV file'))).toEqual([
    'Order,Reference,Status,Customer,Supplier,From,To,Ordered,Due,Units,Total,Currency',
    `${orderId},,Committed,,,${site.name},,2024-05-02,,3,3000,USD`,
  ]);
  await page.goto(`/stock/valuation?location=${site.name}`);
  expect(linesIn(await exportOf(page, 'CSV file, by product'))).toEqual([
    'Location,Product,Product name,Units,Inventory,Work in progress,Total',
    `${site.name},${site.sku},Hinge,5,10,0,10`,
  ]);
});
