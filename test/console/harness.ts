import AxeBuilder from '@axe-core/playwright';
import { type Locator, type Page, test as base, expect } from '@playwright/test';
import { type Client, unique } from '../support/client';
import { Instance } from '../support/instance';
import { newSite } from '../support/site';

export { expect, unique };

export const PHONE = { width: 390, height: 844 };

interface Fixtures {
  /** Gives the test an empty company of its own, for company-wide changes. Set it with `test.use`. */
  fresh: boolean;
  /** Set it to false with `test.use` to start signed out. By default the page is the admin's. */
  signedIn: boolean;
  instance: Instance;
  api: Client;
  /** A new location and a new product. */
  site: Awaited<ReturnType<typeof newSite>>;
  /** Browser errors that the test causes on purpose. Any other fails it. */
  expectedErrors: RegExp[];
}

export const test = base.extend<Fixtures, { shared: () => Promise<Instance> }>({
  fresh: [false, { option: true }],
  signedIn: [true, { option: true }],
  shared: [
    async ({ browserName: _ }, use) => {
      let started: Promise<Instance> | undefined;
      await use(() => (started ??= new Instance(['start'], { TALLYHOUSE_WEBHOOKS_ALLOW_PRIVATE: 'true' }).start()));
      await (await started)?.remove();
    },
    { scope: 'worker' },
  ],
  instance: async ({ fresh, shared }, use) => {
    const instance = await (fresh ? new Instance().start() : shared());
    await use(instance);
    if (fresh) await instance.remove();
  },
  api: ({ instance }, use) => use(instance.api),
  site: async ({ api }, use) => use(await newSite({ client: api })),
  baseURL: ({ instance }, use) => use(instance.url),
  storageState: ({ instance, signedIn }, use) => {
    const localStorage = signedIn ? [{ name: 'tallyhouse.token', value: instance.key }] : [];
    return use({ cookies: [], origins: [{ origin: instance.url, localStorage }] });
  },
  expectedErrors: ({ browserName: _ }, use) => use([]),
  page: async ({ page, instance, expectedErrors }, use, { errors: failures }) => {
    const errors: string[] = [];
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    page.on('pageerror', (error) => errors.push(String(error.stack)));
    page.on('request', (request) => {
      const url = request.url();
      if (/^http/.test(url) && !url.startsWith(instance.url)) errors.push(`Loaded from outside: ${url}`);
    });
    await use(page);
    if (!failures.length) await expectAccessible(page);
    expect(errors.filter((error) => !expectedErrors.some((pattern) => pattern.test(error)))).toEqual([]);
  },
});

/** Every test ends with this check. Call it for a form or a dialog that is gone by then. */
export async function expectAccessible(page: Page) {
  await expect(page.locator('[aria-busy=true]')).toHaveCount(0);
  // Legacy mode checks in the page itself, which is several times faster. Notices fade, which misleads the contrast rule.
  const axe = new AxeBuilder({ page }).setLegacyMode().exclude('.mantine-Notifications-root');
  const { violations } = await axe.options({ resultTypes: ['violations'] }).analyze();
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(
    serious.flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html}\n${failureSummary}`)),
  ).toEqual([]);
  const overflow = await page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
  expect(overflow, 'The page is wider than the screen').toBeLessThanOrEqual(0);
}

type Within = Page | Locator;

export const button = (within: Within, name: string) => within.getByRole('button', { name, exact: true });
export const link = (within: Within, name: string) => within.getByRole('link', { name, exact: true });
export const dialog = (page: Page) => page.getByRole('dialog');
export const panel = (within: Within, name: string) => within.getByRole('region', { name, exact: true });
export const row = (within: Within, text: string) => within.getByRole('row').filter({ hasText: text });
export const line = (within: Within, sku: string) => within.getByRole('group', { name: `Line ${sku}` });
export const figure = (page: Page, name: string) =>
  page.locator('.figure', { has: page.getByText(name, { exact: true }) }).locator('strong');
export const heading = (page: Page) => page.getByRole('heading', { level: 1 });

/** The status beside the page's title. */
export const status = (page: Page) => page.locator('h1 + .tag');

/** An input by its label, with or without the star that marks it as required. */
export const field = (within: Within, label: string) =>
  within
    .getByLabel(new RegExp(`^${label.replace(/[^\w ]/g, '\\$&')}( \\*)?$`))
    .and(within.locator('input, select, textarea'));

/** Chooses a record in a picker. */
export async function pick(within: Within, label: string, name: string) {
  const input = field(within, label);
  await input.fill(name);
  await input.click();
  await input.page().getByRole('listbox').getByRole('option', { name }).first().click();
}

/** Does what a scanner does: types each code into the scan box, then Enter, without waiting. */
export async function scan(page: Page, ...codes: string[]) {
  await page.getByLabel('Scan or search').last().focus();
  for (const code of codes) {
    await page.keyboard.insertText(code);
    await page.keyboard.press('Enter');
  }
}

/** Presses a step's button, and the same button in the dialog that asks for confirmation. */
export async function confirm(page: Page, name: string) {
  await button(page, name).click();
  await button(dialog(page), name).click();
}
