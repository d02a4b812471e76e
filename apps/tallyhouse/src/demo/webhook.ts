import { ordersTopic, shipmentsTopic } from '@tallyhouse/contracts';
import type { Story } from './story';

/** It is paused, and its name is one that can never exist, so it collects deliveries and sends none. */
export async function webhook({ write }: Story): Promise<void> {
  await write('admin', 'webhookCreate', {
    name: 'Web shop',
    url: 'https://shop.emberwick.invalid/hooks/tallyhouse',
    topics: [ordersTopic.name, shipmentsTopic.name],
    paused: true,
  });
}
