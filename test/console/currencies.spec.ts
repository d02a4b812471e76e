import { readFileSync } from 'node:fs';
import {
  button,
  dialog,
  expect,
  expectAccessible,
  field,
  figure,
  link,
  panel,
  pick,
  row,
  scan,
  status,
  test,
  unique,
} from './harness';

test('goods are ordered in francs, sent for by PDF, received and put at another rate', async ({ page, api, site }) => {
  const supplier = unique('Maker');
  await api.write('partyCreate', { name: supplier, roles: ['SUPPLIER'], currency: 'CHF', defaultTerms: 'Net 30' });
  await api.write('supplierPriceSet', { product: site.sku, supplier, supplierSku: 'CH-1', unitPrice: 10 });

  await page.goto('/settings');
  await button(page, 'Change letterhead').click();
  await field(dialog(page), 'City').fill('Troy');
  const buffer = Buffer.from(
    '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><circle cx="4" cy="4" r="4"/></svg>',
  );
  await dialog(page).locator('input[type=file]').setInputFiles({ name: 'logo.svg', mimeType: 'image/svg+xml', buffer });
  await expect(dialog(page).getByRole('img', { name: 'logo' })).toBeVisible();
  await button(dialog(page), 'Save').click();
  await expect(panel(page, 'Letterhead').getByRole('img', { name: 'logo' })).toBeVisible();
  await link(page, 'Exchange rates').click();
  await button(page, 'New rate').click();
  await field(dialog(page), 'Currency').selectOption('CHF');
  await field(dialog(page), 'Rate, in USD per CHF').fill('1.25');
  await button(dialog(page), 'Save').click();
  await expect(row(page, 'CHF')).toContainText('1 CHF = 1.25 USD');

  await page.goto('/orders/new?type=PURCHASE_ORDER');
  await pick(page, 'Supplier', supplier);
  await pick(page, 'To', site.name);
  await expect(page.getByText("A blank price takes the supplier's")).toBeVisible();
  await scan(page, `4*${site.sku}`);
  await button(page, 'Add adjustment').click();
  await field(page, 'Amount').fill('8');
  await field(page, 'Notes for staff').fill('Haggle next time');
  await expectAccessible(page);
  await button(page, 'Commit').click();
  await expect(figure(page, 'Total')).toHaveText('CHF 48.00');
  await expect(figure(page, 'Total in USD')).toHaveText('60.00');
  await expect(row(panel(page, 'Lines'), site.sku)).toContainText('CH-1');

  const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Download PDF').click()]);
  expect(readFileSync(await download.path(), 'latin1')).toMatch(/^%PDF[^]*\/Subtype \/Image/);
  await page.emulateMedia({ media: 'print' });
  await expect(page.getByText('Net 30')).toBeVisible();
  await expect(page.getByText('Haggle next time')).toBeHidden();
  await page.emulateMedia({ media: 'screen' });

  await link(page, 'Receive').click();
  await button(page, 'Fill in all as expected').click();
  await button(page, 'Add charge').click();
  await field(page, 'Amount').fill('5');
  await field(page, 'Billed in').selectOption('USD');
  await field(page, 'Borne by').selectOption(site.sku);
  await button(page, 'Receive').click();
  await expect(status(page)).toHaveText('Received');
  expect(await site.figures('valuation')).toEqual({ valuation: 55 });
  await button(page, 'Change costs').click();
  await field(dialog(page), 'New exchange rate, in USD per CHF').fill('1.5');
  await button(dialog(page), 'Save').click();
  await expect(page.getByText('1 CHF = 1.5 USD')).toBeVisible();
  expect(await site.figures('valuation')).toEqual({ valuation: 65 });
});
