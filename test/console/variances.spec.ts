import { newKey, newUser } from '../support/user';
import {
  PHONE,
  button,
  confirm,
  dialog,
  expect,
  expectAccessible,
  field,
  figure,
  line,
  link,
  pick,
  row,
  scan,
  status,
  test,
  unique,
} from './harness';

test('a stock take is counted on a phone with a scanner alone, and what moves after a scan survives', async ({
  page,
  site,
}) => {
  const bin = unique('Shelf');
  const sublocation = await site.bin({ name: bin });
  await site.buy(5, 2, { line: { sublocation } });
  await site.bin();
  await page.clock.setSystemTime(Date.now() + 3_600_000);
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
  // This browser's clock is an hour ahead, and it can learn the server's only to the second.
  await Promise.all([expectAccessible(page), page.waitForTimeout(1500)]);
  await site.sell(1);
  await page.keyboard.press('Control+Enter');
  await expect(figure(page, 'Losses')).toHaveText('4.00');
  await button(page, 'Commit').click();
  await expect(status(page)).toHaveText('Committed');
  await expect(row(page, bin)).toContainText('-2');
  expect(await site.figures('stockOnHand')).toEqual({ stockOnHand: 2 });
});

test('a count that names no lot or packing is the total of its bin, and shows its difference first', async ({
  page,
  site,
}) => {
  const bin = unique('A-01');
  const sublocation = await site.bin({ name: bin });
  await site.buy(16, 2, { line: { sublocation, lotId: 'L1' } });
  await site.buy(2, 24, { line: { sublocation, lotId: 'L2', packing: '12/1' } });
  await site.buy(7, 2);
  const onHand = `stockOnHand(facilityUrlList: ["${sublocation}"])`;
  await page.goto('/variances/new?type=FACILITY_COUNT');
  await pick(page, 'Location', site.name);
  await scan(page, bin, `40*${site.sku}`);
  await expect(button(page, 'Commit')).toHaveCount(0);
  await page.keyboard.press('Control+Enter');
  await expect(figure(page, 'Lines that differ')).toHaveText('0 of 1');

  await link(page, 'Continue counting').click();
  await field(page, `Count of ${site.sku}`).fill('37');
  await button(page, 'Review differences').click();
  await expect(row(page, site.sku).getByRole('cell')).toContainText(['All lots', '40', '37', '-3', '-6.00']);
  expect(await site.figures(onHand)).toEqual({ stockOnHand: 40 });
  await button(page, 'Commit').click();
  await expect(status(page)).toHaveText('Committed');
  expect(await site.figures(`${onHand} valuation`)).toEqual({ stockOnHand: 37, valuation: 88 });
});

test('a scan that names no bin or lot never joins the wrong line', async ({ page, site }) => {
  const [north, south] = [unique('North'), unique('South')];
  await Promise.all([site.bin({ name: north }), site.bin({ name: south })]);
  for (const [sublocation, lotId] of [
    [north, 'L1'],
    [north, 'L2'],
    [south, 'L1'],
  ])
    await site.buy(5, 2, { line: { sublocation, lotId } });
  const counts = () =>
    field(page, `Count of ${site.sku}`).evaluateAll((inputs: HTMLInputElement[]) => inputs.map(({ value }) => value));
  await page.setViewportSize(PHONE);
  await page.goto('/variances/new?type=FACILITY_COUNT');
  await pick(page, 'Location', site.name);
  await button(page, 'List what should be here').click();
  await expect(line(page, site.sku)).toHaveCount(3);
  await scan(page, site.sku);
  await expect(page.getByRole('alert')).toContainText('Scan its bin first');

  // The one lot in a bin is counted at once. Of several, the user is asked which, and goes on with that one.
  await scan(page, south, site.sku, north, site.sku);
  await expect(field(page, `Lot of ${site.sku}`).nth(3)).toBeFocused();
  await page.keyboard.type(`L2\n${site.sku}\n`);
  await expect.poll(counts).toEqual(['', '', '1', '2']);
  await field(page, `Count of ${site.sku}`).nth(1).fill('1');

  await button(page, `More about ${site.sku}`).nth(2).click();
  await field(page, `Reason of ${site.sku}`).nth(2).selectOption('Lost');
  await button(page, 'Review differences').click();
  await button(page, 'Commit').click();
  await expect(status(page)).toHaveText('Committed');
  expect(await site.figures('stockOnHand')).toEqual({ stockOnHand: 9 });
});

test('an edit by someone who may not see costs keeps them, and a scan with no bin stays out of a bin', async ({
  page,
  api,
  site,
}) => {
  const [bin, operator] = [unique('Bin'), await newUser('operator', {}, api)];
  const lines = [{ product: site.sku, quantity: 2, unitCost: 7, sublocation: await site.bin({ name: bin }) }];
  const id = unique('Found');
  await api.write('varianceCreate', { varianceId: id, type: 'FACILITY', facility: site.location, lines });
  const { secret } = await newKey(api, { user: operator.userUrl });
  await page.addInitScript((token) => localStorage.setItem('tallyhouse.token', token), secret);
  await page.goto(`/variances/${id}/edit`);
  await field(page, `Change of ${site.sku}`).fill('3');
  await scan(page, site.sku);
  await expect(line(page, site.sku)).toHaveCount(2);
  await button(page, `Remove ${site.sku}`).last().click();
  await button(page, 'Save').click();
  await button(page, 'Commit').click();
  await expect(status(page)).toHaveText('Committed');
  expect(await site.figures('stockOnHand valuation')).toEqual({ stockOnHand: 3, valuation: 21 });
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
  await button(page, 'Review differences').click();
  await expect(row(page, site.sku)).toContainText('-5');

  // What arrives after an item was counted stays, though the draft is edited later.
  await site.buy(1, 2);
  await link(page, 'Continue counting').click();
  await field(page, `Reason of ${site.sku}`).selectOption('Lost');
  await button(page, 'Review differences').click();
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
  await button(row(page, site.sku), 'Cancel change').click();
  await button(dialog(page), 'Cancel change').click();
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
    await expect(status(page)).toHaveText('Draft');
    await expect(page.getByRole('alert')).toContainText(/cannot be committed yet.*approv/);
    await expect(button(page, 'Approve')).toHaveCount(0);

    const user = await api.write('userCreate', { name: 'Second manager', role: 'manager', seesCosts: true });
    await signIn((await newKey(api, { user })).secret);
    await page.goto('/variances?awaitingApproval=true');
    await expect(page.getByLabel('Waiting for approval')).toHaveValue('true');
    await row(page, site.sku).getByRole('link').click();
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
