import { Webhook } from 'standardwebhooks';
import { Receiver } from '../support/receiver';
import { button, confirm, dialog, expect, expectAccessible, field, heading, link, row, status, test } from './harness';

test('an admin subscribes a receiver, sees it fail and recover, replays, and rotates the secret', async ({
  page,
  site,
}) => {
  const receiver = await new Receiver().start();
  receiver.answer = ({ event }) => (event.subject === site.sku ? 500 : 200);
  await site.buy(5, 2);
  await page.goto('/settings');
  await link(page, 'Webhooks').click();
  await button(page, 'New webhook').click();
  await field(page, 'Address').fill(receiver.url);
  await field(page, 'What it is for').fill('Web shop');
  await page.getByLabel('Stock levels').check();
  await expectAccessible(page);
  await button(page, 'Subscribe').click();
  await expect(heading(page)).toHaveText('Web shop');

  await button(page, 'Send current state').click();
  await button(dialog(page), 'Send').click();
  await page.getByLabel('Search deliveries').fill(site.sku);
  await expect(row(page, site.sku)).toContainText('500 Not now');
  await button(page, 'Rotate secret').click();
  await button(dialog(page), 'Rotate').click();
  const secret = await page.getByText(/^whsec_/).innerText();
  receiver.answer = () => 200;
  await button(page, 'Pause').click();
  await button(page, 'Resume').click();
  await expect(row(page, site.sku)).toContainText('Delivered');
  const { body, headers } = receiver.of(site.sku)[0]!;
  expect(new Webhook(secret).verify(body, headers)).toMatchObject({ data: { onHand: '5' } });

  await button(row(page, site.sku), 'Open').click();
  await expect(dialog(page)).toContainText('"onHand": "5"');
  await expect(dialog(page).getByRole('row').nth(1)).toContainText('200 Thanks');
  await expectAccessible(page);
  await button(page, 'Replay from here').click();
  await button(page.getByRole('dialog', { name: 'Replay from here?' }), 'Replay from here').click();
  await expect.poll(() => receiver.levelsOf(site.sku)).toEqual([5, 5]);
  await confirm(page, 'Remove');
  await expect(status(page)).toHaveText('Removed');
  receiver.stop();
});
