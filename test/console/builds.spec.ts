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

test('a bill is set, and a build follows it from draft to completion and is canceled', async ({ page, api, site }) => {
  const stool = unique('Stool');
  await api.write('productCreate', { productId: stool });
  await site.buy(30, 2);
  await page.goto('/boms');
  await link(page, 'New bill').click();
  await pick(page, 'Product to make', stool);
  await scan(page, `3*${site.sku}`, stool);
  await button(page, 'Save').click();
  await expect(line(page, stool).getByRole('alert')).toBeVisible();
  await button(page, `Remove ${stool}`).click();
  await button(page, 'Save').click();
  await expect(figure(page, 'Available stock makes')).toHaveText('10');

  await link(page, 'Build').click();
  await field(page, 'Units to make').fill('11');
  await pick(page, 'Location', site.name);
  await expect(row(page, site.sku)).toContainText('3 short');
  await expectAccessible(page);
  await button(page, 'Save draft').click();
  await expect(status(page)).toHaveText('Draft');
  await button(page, 'Start').click();
  await expect(page.getByRole('alert')).toContainText(site.sku);
  await link(page, 'Edit').click();
  await field(page, 'Units to make').fill('10');
  await button(page, 'Save').click();
  await button(page, 'Start').click();
  await expect(row(panel(page, 'Taken from'), site.sku)).toContainText(site.name);

  await button(page, 'Complete').click();
  await field(page, 'Units made').fill('9');
  await field(page, 'Labor cost').fill('12');
  await button(dialog(page), 'Complete').click();
  await expect(status(page)).toHaveText('Completed');
  await expect(figure(page, 'Cost per unit')).toHaveText('8.00');
  await expect(page.getByRole('alert')).toContainText('differ from the plan');
  expect(await api.get('product', stool, 'stockOnHand')).toEqual({ stockOnHand: 9 });
  await confirm(page, 'Cancel build');
  await expect(status(page)).toHaveText('Canceled');
  expect(await site.figures('stockOnHand')).toEqual({ stockOnHand: 30 });
});

test('a product with no bill is built at once from components of its own', async ({ page, api, site }) => {
  const kit = unique('Kit');
  await api.write('productCreate', { productId: kit });
  await site.buy(4, 2);
  await page.goto(`/builds/new?product=${kit}`);
  await pick(page, 'Location', site.name);
  await button(page, 'List its components').click();
  await scan(page, `4*${site.sku}`);
  await button(page, 'Complete').click();
  await expect(figure(page, 'Total cost')).toHaveText('8.00');
  await page.locator('.back-link').click();
  await expect(heading(page)).toHaveText('Builds');
  await expect(row(page, kit)).toContainText('Completed');
});

test('a build is finished in parts with fewer components, and one unit is taken apart', async ({ page, api, site }) => {
  const [lamp, offcut] = [unique('Lamp'), unique('Offcut')];
  await api.write('productCreate', { productId: lamp, tracking: 'SERIAL' });
  await api.write('productCreate', { productId: offcut });
  await api.write('bomSet', { product: lamp, lines: [{ product: site.sku, quantity: 5 }] });
  await site.buy(10, 2);
  const serial = async (number: string) => {
    await page.getByRole('textbox', { name: 'Serial numbers' }).fill(number);
    await page.keyboard.press('Enter');
  };
  await page.goto(`/builds/new?product=${lamp}`);
  await field(page, 'Units to make').fill('2');
  await pick(page, 'Location', site.name);
  await button(page, 'Add by-product').click();
  await pick(page, 'By-product', offcut);
  await field(page, 'Its quantity').fill('4');
  await field(page, 'Share of cost, %').fill('110');
  await button(page, 'Start').click();
  await expect(page.getByText('comes to 110%')).toBeVisible();
  await field(page, 'Share of cost, %').fill('10');
  await button(page, 'Start').click();

  await button(page, 'Finish some').click();
  await field(page, 'Units finished').fill('1');
  await serial('L1');
  await button(dialog(page), 'Put into stock').click();
  await expect(figure(page, 'Cost so far')).toHaveText('10.00');
  await button(page, 'Change components').click();
  await line(page, site.sku).getByLabel('Quantity').fill('8');
  await button(dialog(page), 'Save').click();
  await expect(dialog(page)).toBeHidden();
  await button(page, 'Complete').click();
  await serial('L2');
  await button(dialog(page), 'Complete').click();
  await expect(figure(page, 'Total cost')).toHaveText('16.00');
  await expect(row(panel(page, 'By-products'), offcut)).toContainText('1.60');
  await expectAccessible(page);

  await page.goto('/builds');
  await link(page, 'Take apart').click();
  await pick(page, 'Product to take apart', lamp);
  await pick(page, 'Location', site.name);
  await serial('L2');
  await button(page, 'Complete').click();
  await expect(figure(page, 'Units taken apart')).toHaveText('1');
  expect(await site.figures('stockOnHand')).toEqual({ stockOnHand: 7 });
});
