import type { Page } from '@playwright/test';
import { newSite } from '../support/site';
import { button, dialog, expect, field, line, link, panel, pick, row, scan, status, test, unique } from './harness';

const valuesOf = (page: Page, label: string) =>
  field(page, label).evaluateAll((inputs: HTMLInputElement[]) => inputs.map(({ value }) => value));

test('a SKU, barcode, short code or bin scanned into a lot is a scan, not a lot', async ({ page, api }) => {
  const [barcode, bin, code] = [unique('5012'), unique('Bin'), unique('C')];
  const site = await newSite({ client: api, facility: { tracking: 'LOT' }, product: { barcodes: [barcode] } });
  await site.bin({ name: bin });
  await api.write('shortCodeCreate', { product: site.sku, lotId: 'L2', code });
  const lot = field(page, `Lot of ${site.sku}`);
  const quantities = () => valuesOf(page, `Quantity of ${site.sku}`);
  await page.goto('/shipments/new?type=PURCHASE_SHIPMENT');
  await pick(page, 'To', site.name);
  await scan(page, site.sku);
  for (const [typed, total] of [
    [`${site.sku}\n`, '2'],
    [`${barcode}\t`, '3'],
    [`1,000*${site.sku.toLowerCase()}\n`, '1003'],
  ]) {
    await expect(lot).toBeFocused();
    await page.keyboard.type(typed!.slice(0, -1));
    await page.keyboard.press(typed!.endsWith('\t') ? 'Tab' : 'Enter');
    await expect.poll(quantities).toEqual([total]);
    await expect(lot).toHaveValue('');
  }
  await page.keyboard.type('L1\n');

  // A lot that is there already survives a stray scan, and so does the form's last keystroke.
  await lot.focus();
  await page.keyboard.type(`${bin}\n`);
  await expect(page.getByText(`Bin ${bin}`)).toBeVisible();
  await lot.focus();
  await page.keyboard.type(code);
  await page.keyboard.press('Control+Enter');
  await expect(status(page)).toHaveText('Received');
  expect(await api.list('stock', `product: "${site.sku}"`, 'units lotId sublocation { name }')).toEqual([
    { units: 1003, lotId: 'L1', sublocation: null },
    { units: 1, lotId: 'L2', sublocation: { name: bin } },
  ]);
});

test('a scanner that runs ahead of a slow network still gives each serial number its line', async ({ page, api }) => {
  const site = await newSite({ client: api, product: { tracking: 'SERIAL' } });
  await page.goto('/shipments/new?type=PURCHASE_SHIPMENT');
  await pick(page, 'To', site.name);
  let release = () => {};
  const held = new Promise<void>((resolve) => (release = resolve));
  await page.route('**/graphql', (route) => held.then(() => route.continue()));
  await scan(page, site.sku, 'SN-1', site.sku, 'SN-2');
  release();
  await expect.poll(() => valuesOf(page, `Lot of ${site.sku}`)).toEqual(['SN-1', 'SN-2']);
  await expect(page.getByRole('alert')).toHaveCount(0);
});

test('a lot outside the lines turns down the code of a product, and reads the short code of a lot', async ({
  page,
  api,
  site,
}) => {
  const [code, made] = [unique('C'), unique('C')];
  await api.write('shortCodeCreate', { product: site.sku, lotId: 'L9', packing: '6/1', code });
  await page.goto(`/labels?product=${site.sku}`);
  await button(page, 'New short code').click();
  await field(page, 'Code').fill(made);
  await field(page, 'Lot').fill(site.sku);
  await button(page, 'Save').click();
  await expect(field(page, 'Lot')).toHaveAccessibleDescription(/code of a product, not a lot/);
  expect(await api.get('shortCode', made, 'lotId')).toBeNull();
  await field(page, 'Lot').fill(code);
  await page.keyboard.press('Enter');
  await expect(field(page, 'Lot')).toHaveValue('L9');
  await button(page, 'Save').click();
  await expect(row(page, made)).toContainText('L9');
});

test('receiving lists what is outstanding, and asks before it takes more', async ({ page, api, site }) => {
  const lines = [{ product: site.sku, quantity: 10, unitPrice: 2 }];
  const order = await api.write('orderCreate', {
    type: 'PURCHASE_ORDER',
    destination: site.location,
    lines,
    commit: true,
  });
  await site.buy(6, 2, { order });
  await page.goto(`/receiving?orders.location=${site.name}`);
  await expect(panel(page, 'Orders to receive')).toContainText(`4 × ${site.sku}`);
  await link(panel(page, 'Orders to receive'), 'Receive').click();
  await expect(line(page, site.sku)).toContainText('0 of 4');
  await scan(page, `5*${site.sku}`);
  await page.keyboard.press('Control+Enter');
  await expect(dialog(page)).toContainText('1 more than the 4 outstanding');
  // The scanner's next Enter is not a yes.
  await expect(button(page, 'Go back')).toBeFocused();
  await page.keyboard.press('Enter');
  await button(page, 'Save draft').click();
  await link(page, 'Receive').click();
  await button(page, 'Fill in all as expected').click();
  await button(page, 'Receive').click();
  expect(await site.figures('stockOnHand')).toEqual({ stockOnHand: 6 });
  await button(page, 'Receive anyway').click();
  await expect(status(page)).toHaveText('Received');
  expect(await site.figures('stockOnHand')).toEqual({ stockOnHand: 11 });
});

test('shipping more than was ordered asks first, from the form and from a draft', async ({ page, api, site }) => {
  await site.buy(10, 2);
  const lines = [{ product: site.sku, quantity: 2 }];
  const order = await api.write('orderCreate', { type: 'SALES_ORDER', origin: site.location, lines, commit: true });
  await page.goto(`/shipments/new?order=${order}`);
  await scan(page, `3*${site.sku}`);
  await button(page, 'Ship now').click();
  await button(page, 'Go back').click();
  await button(page, 'Save draft').click();
  await button(page, 'Ship').click();
  await button(dialog(page), 'Ship').click();
  await button(page, 'Go back').click();
  await button(dialog(page), 'Cancel').click();
  await button(page, 'Pack').click();
  await expect(dialog(page)).toContainText('1 more than the 2 outstanding');
  expect(await site.figures('stockOnHand')).toEqual({ stockOnHand: 10 });
  await button(page, 'Pack anyway').click();
  await expect(status(page)).toHaveText('Packed');
});
