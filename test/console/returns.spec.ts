import { readFile } from 'node:fs/promises';
import {
  button,
  confirm,
  dialog,
  expect,
  expectAccessible,
  field,
  figure,
  line,
  link,
  panel,
  pick,
  row,
  scan,
  status,
  test,
  unique,
} from './harness';

test('a return from a sale is inspected, received in parts, sorted, documented and closed', async ({ page, site }) => {
  const [sale, reason, bin] = [unique('Sale'), unique('Chipped'), unique('Hold')];
  await site.bin({ name: bin, quarantine: true });
  await site.buy(6, 4);
  await site.sell(6, { shipmentId: sale, line: { unitPrice: 9 } });
  await page.goto('/returns/new');
  await pick(page, 'Sale shipment', sale);
  await field(page, `Quantity of ${site.sku}`).fill('7');
  await field(page, `Reason of ${site.sku}`).fill(reason);
  await field(page, 'Notes for staff').fill('Box <b>crushed</b> & wet');
  await button(page, 'Create return').click();
  await expect(line(page, site.sku).getByRole('alert')).toContainText('6 shipped');
  await expectAccessible(page);
  await field(page, `Quantity of ${site.sku}`).fill('5');
  await button(page, 'Create return').click();
  await expect(page.getByRole('definition').filter({ hasText: 'Box <b>crushed</b> & wet' })).toBeVisible();

  await button(page, 'Inspect').click();
  await field(page, 'Disposition').selectOption('Rejected');
  await field(page, 'Quantity').fill('1');
  await button(page, 'Save').click();
  await expect(figure(page, 'Still to come')).toHaveText('4');
  for (const [count, left] of [
    [3, '1'],
    [1, '0'],
  ] as const) {
    await link(page, 'Receive').click();
    await scan(page, `${count}*${site.sku}`);
    await page.keyboard.press('Control+Enter');
    await expect(figure(page, 'Still to come')).toHaveText(left);
  }
  await button(page, 'Sort').click();
  await field(page, 'Disposition').selectOption('Quarantine');
  await field(page, 'Quantity').fill('1');
  await button(page, 'Save').click();
  await expect(row(panel(page, 'Lines'), bin)).toContainText('Quarantine');

  const buffer = Buffer.from([0, 255, 128, 10]);
  await page.locator('input[type=file]').setInputFiles({ name: 'photo.jpg', mimeType: 'image/jpeg', buffer });
  const [saved] = await Promise.all([page.waitForEvent('download'), button(page, 'photo.jpg').click()]);
  expect(await readFile(await saved.path())).toEqual(buffer);
  await confirm(page, 'Close return');
  await expect(status(page)).toHaveText('Closed');
  expect(await site.figures('stockOnHand valuation')).toEqual({ stockOnHand: 4, valuation: 16 });
  await expectAccessible(page);

  await page.goto('/returns/summary');
  await expect(row(page, reason).getByRole('cell')).toHaveText([reason, '', '1', '5', '45.00']);
});

test('a return with no sale is edited and canceled', async ({ page, site }) => {
  await page.goto('/returns');
  await link(page, 'New return').click();
  await pick(page, 'Back to', site.name);
  await scan(page, site.sku);
  await button(page, 'Create return').click();
  await link(page, 'Edit').click();
  await field(page, `Unit price of ${site.sku}`).fill('7');
  await button(page, 'Save').click();
  await expect(figure(page, 'Subtotal')).toHaveText('7.00');
  await confirm(page, 'Cancel return');
  await expect(status(page)).toHaveText('Canceled');
});

test('a supplier return is made in one form, once however often it is refused, and shipped', async ({
  page,
  api,
  site,
}) => {
  const [supplier, other] = [unique('Mill'), unique('Other')];
  await api.write('partyCreate', { name: supplier, roles: ['SUPPLIER'] });
  await api.write('productCreate', { productId: other });
  await site.buy(10, 7);
  await page.goto('/supplier-returns');
  await link(page, 'New supplier return').click();
  await pick(page, 'Supplier', supplier);
  await pick(page, 'From location or bin', site.name);
  await scan(page, `12*${site.sku}`, other);
  await field(page, 'Street').fill('3 Foundry Lane');
  await field(page, 'Country code').fill('Britain');
  await button(page, 'Approve').click();
  await expect(field(page, 'Country code')).toHaveAccessibleDescription(/two letters/);
  await field(page, 'Country code').fill('GB');
  await button(page, 'Approve').click();
  await expect(line(page, site.sku).getByRole('alert')).toContainText('10');
  await expectAccessible(page);
  await button(page, `Remove ${other}`).click();
  await button(page, 'Save draft').click();
  await link(page, 'Edit').click();
  await field(page, `Units of ${site.sku}`).fill('4');
  await button(page, 'Approve').dblclick();
  await expect(status(page)).toHaveText('Approved');
  expect(await api.list('purchaseReturn', `supplier: "${supplier}"`, 'lineItemsQuantity')).toEqual([
    { lineItemsQuantity: 4 },
  ]);

  await button(page, 'Take out').click();
  await field(page, 'Units').fill('1');
  await field(page, 'Why').fill('Second parcel');
  await button(dialog(page), 'Take out').click();
  await button(page, 'Allocate the rest').click();
  await pick(page, 'From location or bin', site.name);
  await button(page, 'Allocate').click();
  await expect(link(page, 'Open shipment')).toHaveCount(2);
  const address = page.url();
  await link(page, 'Open shipment').first().click();
  await expect(page.getByText('3 Foundry Lane')).toBeVisible();
  await confirm(page, 'Ship');
  await expect(status(page)).toHaveText('Shipped');
  expect(await site.figures('stockOnHand stockAvailable')).toEqual({ stockOnHand: 7, stockAvailable: 6 });

  await page.goto(address);
  await confirm(page, 'Cancel return');
  await expect(status(page)).toHaveText('Canceled');
  expect(await site.figures('stockAvailable')).toEqual({ stockAvailable: 7 });
});

test('a refused supplier return leaves no draft when its form is left or closed', async ({ page, api, site }) => {
  const supplier = unique('Mill');
  await api.write('partyCreate', { name: supplier, roles: ['SUPPLIER'] });
  const statuses = () => api.list('purchaseReturn', `supplier: "${supplier}"`, 'status');
  const canceled = { status: 'PURCHASE_RETURN_CANCELLED' };
  async function beRefused() {
    await link(page, 'New supplier return').click();
    await pick(page, 'Supplier', supplier);
    await pick(page, 'From location or bin', site.name);
    await scan(page, site.sku);
    await button(page, 'Approve').click();
    await expect(line(page, site.sku).getByRole('alert')).toBeVisible();
  }
  await page.goto('/supplier-returns');
  await beRefused();
  await link(page, 'Cancel').click();
  await button(dialog(page), 'Leave').click();
  await expect(row(page, supplier)).toContainText('Canceled');
  await beRefused();
  page.once('dialog', (leaving) => void leaving.accept());
  await page.goto('/supplier-returns');
  await expect.poll(statuses).toEqual([canceled, canceled]);
});
