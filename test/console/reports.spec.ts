import { readFileSync } from 'node:fs';
import { button, expect, field, heading, panel, pick, row, test, unique } from './harness';

const dayAgo = (days: number) => new Date(Date.now() - days * 86_400_000).toISOString().slice(0, 10);

test('a margin leads from its month to the shipment behind it, and is exported', async ({ page, site }) => {
  const shipmentId = unique('SALE');
  await site.buy(10, 4, { date: dayAgo(200) });
  await site.sell(6, { shipmentId, date: dayAgo(100), line: { unitPrice: 10 } });
  await page.goto('/reports');
  await pick(page, 'Location', site.name);
  await expect(page.getByRole('group', { name: 'Margin', exact: true })).toContainText('36.00');
  await panel(page, 'Margin by month').getByRole('link').click();
  await expect(row(panel(page, 'Margin by product'), site.sku)).toContainText('60.0%');

  await button(page, 'Export').click();
  const [file] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('menuitem', { name: 'CSV file' }).click(),
  ]);
  expect(readFileSync(await file.path(), 'utf8')).toContain(`${site.sku},Hinge,6,60,24,36,60,0`);
  await page.getByRole('link', { name: site.sku }).click();
  await page.getByRole('link', { name: shipmentId }).click();
  await expect(heading(page)).toContainText(shipmentId);

  await page.goto('/reports/slow-stock');
  await field(page, 'Search').fill(site.sku);
  await expect(row(panel(page, 'Slow stock'), site.sku)).toContainText('Not moving');
  await page.getByRole('link', { name: 'Stock age' }).click();
  await pick(page, 'Location', site.name);
  await page.getByRole('link', { name: site.sku }).click();
  await expect(row(panel(page, 'Receipts still in stock'), site.name)).toContainText('200');
});

test('a late order shows on the overview, and counts against its supplier', async ({ page, api, site }) => {
  const [orderId, name] = [unique('PO'), unique('Supplier')];
  await api.write('orderCreate', {
    type: 'PURCHASE_ORDER',
    orderId,
    party: await api.write('partyCreate', { name, roles: ['SUPPLIER'] }),
    destination: site.location,
    orderDate: dayAgo(310),
    dueDate: dayAgo(300),
    commit: true,
    lines: [{ product: site.product, quantity: 5 }],
  });
  await site.buy(1, 1);
  await page.goto('/');
  await expect(panel(page, 'Late orders').getByRole('listitem').filter({ hasText: orderId })).toContainText(
    '300 days late',
  );
  await page.getByRole('link', { name: 'Late orders: see all' }).click();
  await expect(row(page, orderId)).toContainText(name);
  await page.getByRole('link', { name: 'Suppliers on time' }).click();
  await panel(page, 'Suppliers on time').getByRole('link', { name }).click();
  await expect(row(panel(page, 'Orders and their dates'), orderId)).toContainText('Overdue');
});
