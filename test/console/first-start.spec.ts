import {
  button,
  dialog,
  expect,
  expectAccessible,
  field,
  figure,
  heading,
  line,
  link,
  panel,
  row,
  scan,
  test,
} from './harness';

test.use({ fresh: true, signedIn: false });

const PASSWORD = 'correct horse battery';

test('a new company goes from the set-up link to its opening stock, settings and first closed period', async ({
  page,
  instance,
  api,
  expectedErrors,
}) => {
  await test.step('the printed link sets up the admin', async () => {
    await page.goto(/http\S+\/setup#\S+/.exec(instance.output)![0]);
    await field(page, 'Password').fill(PASSWORD);
    await field(page, 'Password again').fill('something else');
    await button(page, 'Set password').click();
    await expect(page.getByRole('alert')).toContainText('differ');
    await expectAccessible(page);
    await field(page, 'Password again').fill(PASSWORD);
    await button(page, 'Set password').click();
    await expect(heading(page)).toHaveText('Welcome to Tallyhouse');
    await expect(page.getByText('You sign in as admin.')).toBeVisible();
    expect(await api.read('{ company { completeFilledOrders } }')).toEqual({ company: { completeFilledOrders: true } });
    await expectAccessible(page);
  });

  await test.step('the guide leads to opening stock', async () => {
    await button(page, 'Set company name and time zone').click();
    await field(page, 'Company name').fill('Harbour Tools');
    await button(page, 'Save').click();
    await button(page, 'New location').click();
    await field(page, 'Name').fill('North');
    await button(page, 'Save').click();
    await button(page, 'New product').click();
    await field(page, 'SKU').fill('SAW');
    await button(page, 'Save').click();
    await link(page, 'Enter opening stock').click();
    await expect(field(page, 'Location')).toHaveValue('North');
    await scan(page, '8*SAW');
    await field(line(page, 'SAW'), 'Unit cost of SAW').fill('12.5');
    await button(page, 'Post opening stock').click();
    await expect(panel(page, 'Stock value')).toContainText('100.00');
    await expect(figure(page, 'Orders to pack')).toHaveText('0');
    await expect(page.getByText('What is waiting at Harbour Tools')).toBeVisible();
  });

  await test.step('accounts are renamed and a period is locked', async () => {
    await link(page, 'Settings').click();
    await link(page, 'Accounting').click();
    await button(page, 'Edit accounts').click();
    await field(page, 'Inventory').fill('1400 Stock');
    await button(page, 'Save').click();
    await button(page, 'Lock a period').click();
    await field(page, 'Last locked day').fill('2020-12-31');
    await button(page, 'Lock').click();
    await expect(panel(page, 'Period lock')).toContainText('Nothing dated up to Dec 31, 2020');
    await expectAccessible(page);
    const backdated = { product: 'SAW', averageCost: 1, date: '2020-06-01' };
    expect(await api.attempt('averageCostChange', backdated)).toMatchObject({ code: 'PERIOD_LOCKED' });
    await button(page, 'Unlock').click();
    await button(dialog(page), 'Unlock').click();
    await expect(panel(page, 'Period lock')).toContainText('All periods are open');
    await link(page, 'Journal').click();
    await link(page, 'Balances').click();
    await expect(row(page, '1400 Stock')).toContainText('100.00');
  });

  await test.step('signing out ends the session, and only the right password starts another', async () => {
    expectedErrors.push(/401/);
    const { me } = await api.read('{ me { name } }');
    await page.getByRole('button', { name: /^Account of/ }).click();
    await page.getByRole('menuitem', { name: 'Sign out' }).click();
    await field(page, 'Name').fill(me.name);
    await field(page, 'Password').fill('not the password');
    await button(page, 'Sign in').click();
    await expect(page.getByRole('alert')).toBeVisible();
    await field(page, 'Password').fill(PASSWORD);
    await button(page, 'Sign in').click();
    await expect(heading(page)).toHaveText('Overview');
  });
});
