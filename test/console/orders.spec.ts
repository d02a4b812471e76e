import {
  button,
  confirm,
  dialog,
  expect,
  expectAccessible,
  field,
  figure,
  heading,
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

test('a sale is drafted, committed, amended, shipped in part and completed short', async ({ page, api, site }) => {
  const [customer, id] = [unique('Shop'), unique('SO')];
  await api.write('partyCreate', { name: customer, roles: ['CUSTOMER'] });
  await site.buy(10, 2);
  await page.goto('/orders');
  await link(page, 'New sales order').click();
  await pick(page, 'Customer', customer);
  await pick(page, 'From', site.name);
  await scan(page, `12*${site.sku}`);
  await field(page, `Unit price of ${site.sku}`).fill('5');
  await field(page, 'Order number').fill(id);
  await field(page, 'Allow a backorder').uncheck();
  await button(page, 'Commit').click();
  await expect(line(page, site.sku).getByRole('alert')).toContainText('10');
  await expectAccessible(page);
  await button(page, 'Save draft').dblclick();
  await expect(status(page)).toHaveText('Draft');

  await link(page, 'Edit').click();
  await field(page, `Quantity of ${site.sku}`).fill('5');
  await button(page, 'Save').click();
  await expect(figure(page, 'Total')).toHaveText('25.00');
  await button(page, 'Commit').click();
  await link(page, 'Edit lines').click();
  await expect(line(page, site.sku)).toBeVisible();
  await scan(page, site.sku);
  await button(page, 'Save').click();
  await link(page, 'Pack').click();
  await scan(page, `4*${site.sku}`);
  await button(page, 'Ship now').click();
  await link(page, id).click();
  await expect(figure(page, 'Outstanding')).toHaveText('2');
  await confirm(page, 'Complete');
  await expect(status(page)).toHaveText('Completed');
  await expect(row(panel(page, 'Differences from the order'), 'Short')).toContainText('-2');
  expect(await site.figures('stockOnHand stockAvailable')).toEqual({ stockOnHand: 6, stockAvailable: 6 });

  await link(page, 'Start a return').click();
  await button(page, 'Fill in all as expected').click();
  await button(page, 'Create return').click();
  await expect(figure(page, 'Subtotal')).toHaveText('20.00');
});

test('a purchase shows what came over, and what was never ordered', async ({ page, api, site }) => {
  const extra = unique('Extra');
  await api.write('productCreate', { productId: extra });
  await page.goto('/orders/new?type=PURCHASE_ORDER');
  await pick(page, 'To', site.name);
  await scan(page, `5*${site.sku}`);
  await field(page, `Unit price of ${site.sku}`).fill('3');
  await button(page, 'Commit').click();
  await expect(status(page)).toHaveText('Committed');
  const address = page.url();
  await link(page, 'Receive').click();
  await expect(line(page, site.sku)).toBeVisible();
  await scan(page, `7*${site.sku}`, extra);
  await button(page, 'Receive').click();
  await expect(dialog(page)).toContainText(`${extra}: 1, and it is not on the order.`);
  await button(page, 'Receive anyway').click();
  await expect(status(page)).toHaveText('Received');
  await page.goto(address);
  const differences = panel(page, 'Differences from the order');
  await expect(row(differences, site.sku)).toContainText('+2');
  await expect(row(differences, extra)).toContainText('Not ordered');
  await button(page, 'Complete').click();
  await expect(status(page)).toHaveText('Completed');
  expect(await site.figures('stockOnHand valuation')).toEqual({ stockOnHand: 7, valuation: 21 });
});

test('a transfer order reserves stock until it is canceled, and is judged by what was received', async ({
  page,
  api,
  site,
}) => {
  const branch = unique('Branch');
  const atOrigin = `stockAvailable(facilityUrlList: ["${site.location}"])`;
  await api.write('facilityCreate', { name: branch });
  await site.buy(10, 2);
  await page.goto('/transfer-orders');
  await link(page, 'New transfer order').click();
  await pick(page, 'From', site.name);
  await pick(page, 'To', branch);
  await scan(page, `3*${site.sku}`);
  await page.keyboard.press('Control+Enter');
  await expect(link(page, 'Send')).toBeVisible();
  expect(await site.figures(atOrigin)).toEqual({ stockAvailable: 7 });
  const [{ orderUrl: order }] = await api.list('order', `product: "${site.sku}"`, 'orderUrl');
  const lines = (quantity: number) => [{ product: site.sku, quantity }];
  const id = await api.write('shipmentCreate', {
    type: 'TRANSFER',
    order,
    lines: lines(2),
    advanceTo: 'SHIPMENT_SHIPPED',
  });
  await page.reload();
  const difference = row(panel(page, 'Differences from the order'), site.sku).getByRole('cell');
  await expect(difference).toContainText(['In transit', '3', '2', '0', '-3']);
  await api.write('shipmentReceive', { id, lines: lines(1), closeShort: true });
  await confirm(page, 'Cancel order');
  await expect(status(page)).toHaveText('Canceled');
  await expect(difference).toContainText(['Short', '3', '2', '1', '-2']);
  expect(await site.figures(atOrigin)).toEqual({ stockAvailable: 8 });
  await link(page, 'Transfer orders').click();
  await expect(heading(page)).toHaveText('Transfer orders');
  await expect(row(page, branch)).toContainText('Canceled');
});
