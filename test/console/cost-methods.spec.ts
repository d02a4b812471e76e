import { button, confirm, dialog, expect, expectAccessible, field, link, panel, row, status, test } from './harness';

test('a product is put under FIFO, shows its layers, takes a late bill and then a standard', async ({ page, site }) => {
  await page.goto(`/products/${site.sku}`);
  await button(page, 'Change cost method').click();
  await field(dialog(page), 'Cost method').selectOption({ label: 'FIFO' });
  await field(dialog(page), 'Date').fill('2024-01-01');
  await button(dialog(page), 'Save').click();
  await expect(panel(page, 'Cost layers')).toContainText('no layers');

  await site.buy(10, 10, { date: '2024-01-05' });
  await site.buy(10, 20, { date: '2024-01-06' });
  const sale = await site.sell(4, { date: '2024-01-10' });
  await page.goto(`/shipments/${sale.split('/').at(-1)}`);
  await expect(panel(page, 'Cost layers')).toContainText('40.00');
  await panel(page, 'Cost layers')
    .getByRole('link', { name: /received/ })
    .click();
  await button(page, 'Change costs').click();
  await field(dialog(page), `New price of ${site.sku}`).fill('15');
  await field(dialog(page), 'Booked on').fill('2024-02-10');
  await button(dialog(page), 'Save').click();
  await expect(dialog(page)).toBeHidden();
  expect(await site.figures('was: valuation(asOf: "2024-02-09") valuation')).toEqual({ was: 260, valuation: 290 });

  await page.goto(`/products/${site.sku}`);
  await expect(row(panel(page, 'Cost layers'), '15.00')).toContainText('90.00');
  await expectAccessible(page);
  await button(page, 'Change cost method').click();
  await field(dialog(page), 'Cost method').selectOption({ label: 'Standard cost' });
  await field(dialog(page), 'Standard cost').fill('12');
  await button(dialog(page), 'Save').click();
  await expect(button(page, 'Change standard or method')).toBeVisible();
  expect(await site.figures('valuation')).toEqual({ valuation: 192 });

  await page.goto('/variances');
  await link(page, 'Cost method changes').click();
  await row(page, site.sku).filter({ hasText: '12.00' }).getByRole('link').nth(1).click();
  await confirm(page, 'Cancel change');
  await expect(status(page)).toHaveText('Canceled');
  expect(await site.figures('costMethod valuation')).toEqual({ costMethod: 'FIFO', valuation: 290 });
});
