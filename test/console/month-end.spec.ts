import { readFileSync } from 'node:fs';
import { button, dialog, expect, expectAccessible, field, figure, link, panel, row, test } from './harness';

test.use({ fresh: true });

test('closes a month, and shows what has changed it since', async ({ page, api, site }) => {
  await site.buy(10, 2, { date: '2024-03-04' });
  const unpriced = await site.buy(5, undefined, { date: '2024-03-06', shipmentId: 'NO-PRICE' });
  await site.sell(3, { date: '2024-03-20' });

  await page.goto('/month-end?month=2024-03');
  await expect(row(panel(page, 'Valuation and journal'), 'Inventory')).toContainText(/24\.00.*24\.00.*Agrees/);
  await expect(row(panel(page, 'Warnings and open work'), 'Received with no price')).toBeVisible();
  await button(page, 'Export journal').click();
  await field(dialog(page), 'For').selectOption('Xero');
  const downloaded = page.waitForEvent('download');
  await button(dialog(page), 'Download').click();
  expect(readFileSync(await (await downloaded).path(), 'utf8')).toContain(
    '31 Mar 2024,Inventory,Inventory,Tax Exempt,24.00',
  );
  await expect(dialog(page)).toContainText('Xero knows accounts by their codes');
  await expectAccessible(page);
  await page.keyboard.press('Escape');

  await button(page, 'Lock March 2024').click();
  await button(dialog(page), 'Lock').click();
  await expect(page.getByText('March 2024 is closed')).toBeVisible();
  await expectAccessible(page);

  await api.write('periodUnlock', {});
  await api.write('shipmentCostsUpdate', { id: unpriced, prices: [{ product: site.sku, unitPrice: 5 }] });
  await link(page, 'What has changed').click();
  await expect(row(page, 'NO-PRICE')).toContainText(/Repriced.*admin.*12\.00.*-3\.00/);
  await expect(figure(page, 'Difference')).toHaveText('12.00');
  await expectAccessible(page);
  await figure(page, 'Closing value as known then').click();
  await expect(figure(page, 'Total value')).toHaveText('24.00');
  await field(page, 'As known at').fill('');
  await expect(figure(page, 'Total value')).toHaveText('36.00');
});
