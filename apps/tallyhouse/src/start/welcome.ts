import { firstKeyQuestion, setupTokenQuestion } from '@tallyhouse/contracts';
import type { Peers } from '@tallyhouse/messaging';
import type { Settings } from '@tallyhouse/service';
import { addDemo } from '../demo/option';

export function addressOf({ values: { HOST, PORT } }: Settings): string {
  const host = HOST === '0.0.0.0' || HOST === '::' ? '127.0.0.1' : HOST;
  return `http://${host.includes(':') ? `[${host}]` : host}:${PORT}`;
}

export async function welcome(settings: Settings, peers: Peers, demo: boolean): Promise<void> {
  const address = addressOf(settings);
  const made = await peers.ask('accounts', firstKeyQuestion, {});
  if (demo) {
    // Shown at once, so that stopping the demo halfway does not lose the only key.
    if (made) process.stdout.write(`Admin key: ${made}\n`);
    process.stdout.write('Preparing the demo...\n');
    process.stdout.write(`${await addDemo(address, made ?? settings.values.TALLYHOUSE_ADMIN_KEY)}\n`);
  }
  const keyLine = made
    ? `${made}\n             Keep it: only its hash is stored, so it is not shown again.`
    : settings.values.TALLYHOUSE_ADMIN_KEY
      ? 'the value of TALLYHOUSE_ADMIN_KEY'
      : 'the one shown at the first start. To replace it, start with TALLYHOUSE_ADMIN_KEY set.';
  const token = await peers.ask('accounts', setupTokenQuestion, {});
  const site = settings.values.TALLYHOUSE_PUBLIC_URL ?? address;
  const consoleLine = token
    ? `${site}/setup#${token}\n             This link sets the admin's password. It works once, within a day.`
    : `${site}/`;
  process.stdout.write(`
Tallyhouse is ready at ${address}

  Console    ${consoleLine}
  API        ${address}/graphql
  Explorer   ${address}/explorer/
  Admin key  ${keyLine}

A first request:

  curl ${address}/graphql -H "Authorization: ApiKey ${made ?? '$TALLYHOUSE_ADMIN_KEY'}" -H 'Content-Type: application/json' \\
    -d '{"query": "{ productViewConnection(first: 5) { edges { node { productId stockOnHand valuation } } } }"}'

Stop it with Ctrl-C.
`);
}
