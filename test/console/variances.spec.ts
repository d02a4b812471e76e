import { newKey } from '../support/user';
import {
  PHONE,
  button,
  confirm,
  dialog,
  expect,
  expectAccessible,
  field,
  link,
  pick,
  row,
  scan,
  status,
  test,
  unique,
} from './harness';

test('a stock take is counted on a phone with a scanner alone', async ({ page, site }) => {
  const bin = unique('Shelf');
  const sublocation = await site.bin({ name: bin });
  await site.buy(5, 2, { line: { sublocation } });
  await site.bin();
  await page.setViewportSize(PHONE);
  await page.goto('/variances/new?type=FACILITY_COUNT');
  await expect(field(page, 'Location')).toBeFocused();
  await page.keyboard.press('Control+A');
  await page.keyboard.insertText(site.name);
  await page.keyboard.press('Enter');
  await expect(field(page, 'Location')).toHaveAttribute('aria-expanded', 'false');
  await page.keyboard.press('Enter');
  await expect(page.getByLabel('Scan or search')).toBeFocused();
  await scan(page, bin, site.sku, site.sku, site.sku);
  await expect(field(page, `Count of ${site.sku}`)).toHaveValue('3');
  await expectAccessible(page);
  await page.keyboard.press('Control+Enter');
  await expect(status(page)).toHaveText('Committed');
  await expect(row(page, bin)).toContainText('-2');
  expect(await site.figures('stockOnHand')).toEqual({ stockOnHand: 3 });
});

test('a listed item that is left blank is left alone, and a zero empties it', async ({ page, api, site }) => {
  const other = unique('Other');
  await api.write('productCreate', { productId: other });
  await site.buy(5, 2);
  await site.buy(8, 1, { line: { product: other } });
  await page.goto('/variances');
  await link(page, 'New stock take').click();
  await pick(page, 'Location', site.name);
  await button(page, 'List what should be here').click();
  await expect(field(page, `Count of ${other}`)).toHaveValue('');
  await field(page, `Count of ${site.sku}`).fill('0');
  await button(page, 'Save draft').click();
  await expect(row(page, site.sku)).toContainText('-5');

  // What arrives after an item was counted stays, though the draft is edited later.
  await site.buy(1, 2);
  await link(page, 'Continue counting').click();
  await field(page, `Reason of ${site.sku}`).selectOption('Lost');
  await button(page, 'Save').click();
  await button(page, 'Commit').click();
  await expect(status(page)).toHaveText('Committed');
  expect(await site.figures('stockOnHand')).toEqual({ stockOnHand: 1 });
  expect(await api.get('product', other, 'stockOnHand')).toEqual({ stockOnHand: 8 });
});

test('an average cost is changed, and the change undone', async ({ page, site }) => {
  await site.buy(10, 2);
  await page.goto('/cost-changes');
  await button(page, 'Change average cost').click();
  await pick(dialog(page), 'Product', site.sku);
  await field(page, 'New average cost').fill('2.5');
  await button(page, 'Save').click();
  await expect(row(page, site.sku)).toContainText('2.50');
  expect(await site.figures('valuation')).toEqual({ valuation: 25 });
  await button(row(page, site.sku), 'Undo').click();
  await button(dialog(page), 'Undo').click();
  await expect(row(page, site.sku)).toContainText('Canceled');
  expect(await site.figures('valuation')).toEqual({ valuation: 20 });
});

test.describe('with an approval threshold', () => {
  test.use({ fresh: true });

  test('a large loss waits for another manager, and can be canceled', async ({ page, api, site }) => {
    await api.write('companyUpdate', { approvalThreshold: 10 });
    await site.buy(20, 2);
    const signIn = async (key: string) => {
      await page.evaluate((token) => localStorage.setItem('tallyhouse.token', token), key);
      await page.reload();
    };
    await page.goto('/variances/new');
    await expect(field(page, 'Location')).toHaveValue(site.name);
    await scan(page, `-8*${site.sku}`);
    await field(page, `Reason of ${site.sku}`).selectOption('Lost');
    await button(page, 'Commit').click();
    await expect(page.getByRole('alert')).toContainText(/approv/);
    await button(page, 'Save draft').click();
    await expect(status(page)).toHaveText('Editable');
    await expect(button(page, 'Approve')).toHaveCount(0);

    const user = await api.write('userCreate', { name: 'Second manager', role: 'manager' });
    await signIn((await newKey(api, { user })).secret);
    await button(page, 'Approve').click();
    await expect(page.getByText('Approved by')).toBeVisible();
    await button(page, 'Commit').click();
    await expect(status(page)).toHaveText('Committed');
    expect(await site.figures('stockOnHand')).toEqual({ stockOnHand: 12 });
    await confirm(page, 'Cancel stock change');
    await expect(status(page)).toHaveText('Canceled');
    expect(await site.figures('stockOnHand')).toEqual({ stockOnHand: 20 });
  });
});
