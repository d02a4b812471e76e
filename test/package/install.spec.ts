import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Client } from '../support/client';
import { Instance, freePort } from '../support/instance';
import { runProgram, untilReady } from '../support/processes';
import { newSite } from '../support/site';

const scratch = new Instance();
const folder = scratch.dataDir;
afterAll(() => scratch.remove());

async function npm(args: string[], cwd: string) {
  // What `npm test` sets would tie this npm to the checkout.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local_prefix)/.test(name)),
  );
  const { code, output } = await runProgram('npm', [...args, '--no-audit', '--no-fund', '--loglevel=error'], {
    cwd,
    env,
  });
  if (code !== 0) throw new Error(output);
}

it('runs it all with npx tallyhouse start, once installed from npm pack outside the checkout', async () => {
  await npm(['pack', '--pack-destination', folder], join(__dirname, '../..'));
  const [tarball] = readdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  await npm(['install', '--prefer-offline', '--ignore-scripts', `./${tarball}`], folder);

  scratch.port = await freePort();
  const env = { ...scratch.env, TALLYHOUSE_DATA_DIR: '' };
  const npx = spawn('npx', ['--no', 'tallyhouse', 'start'], {
    cwd: folder,
    env,
    detached: true,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const closed = once(npx.stdout.resume(), 'close');
  try {
    await untilReady(scratch);
    const site = await newSite({ client: new Client(scratch.url, scratch.key) });
    await site.buy(10, 3);
    await site.sell(4);
    expect(await site.figures()).toEqual({ stockOnHand: 6, averageCost: 3, valuation: 18 });
    for (const page of ['/', '/explorer/']) expect((await fetch(scratch.url + page)).status).toBe(200);
    expect(JSON.parse(readFileSync(join(folder, '.tallyhouse/processes.json'), 'utf8')).children).toHaveLength(1);
  } finally {
    // As Ctrl-C does: to npx and everything under it.
    if (npx.exitCode === null) process.kill(-npx.pid!, 'SIGINT');
    await closed;
  }
}, 400_000);
