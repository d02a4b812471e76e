import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  chmodSync,
  chownSync,
  existsSync,
  mkdirSync,
  readdirSync,
  realpathSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { unique } from '../support/client';
import { CLI, Instance, freePort, ownInstance } from '../support/instance';
import { eventually } from '../support/eventually';
import { childrenOf, isRunning, pidsOf, sql, tallyhouse, untilReady } from '../support/processes';
import { newSite } from '../support/site';

const instance = ownInstance();

async function writeSomething(at = instance) {
  const productId = unique('SKU');
  await at.api.write('productCreate', { productId, title: 'Kept' });
  return async () => expect(await at.api.get('product', productId, 'title')).toEqual({ title: 'Kept' });
}

describe('a running Tallyhouse', () => {
  it('stops cleanly on Ctrl-C, and has its stock after a restart', async () => {
    const site = await newSite({ client: instance.api });
    await site.buy(7, 3);
    const children = childrenOf(instance);
    await instance.stop('SIGINT');
    expect(instance.process.exitCode).toBe(0);
    expect(children.filter(({ pid }) => isRunning(pid))).toEqual([]);
    await instance.start();
    expect(await site.figures()).toEqual({ stockOnHand: 7, averageCost: 3, valuation: 21 });
  });

  it('comes back after SIGKILL, and ends the PostgreSQL that was left behind', async () => {
    const expectKept = await writeSomething();
    const [postgres] = pidsOf(instance, 'postgres');
    await instance.stop('SIGKILL');
    await instance.start();
    await expectKept();
    expect(isRunning(postgres!)).toBe(false);
  });

  it('comes back after SIGKILL of both itself and PostgreSQL', async () => {
    const expectKept = await writeSomething();
    const [postgres] = pidsOf(instance, 'postgres');
    await instance.stop('SIGKILL');
    process.kill(postgres!, 'SIGKILL');
    await instance.start();
    await expectKept();
  });

  it('starts PostgreSQL again, on the same port, when it dies', async () => {
    const expectKept = await writeSomething();
    const [before] = childrenOf(instance);
    process.kill(before!.pid, 'SIGKILL');
    await eventually(() => expect(pidsOf(instance, 'postgres')).not.toEqual([before!.pid]));
    await untilReady(instance);
    await eventually(expectKept);
    expect(childrenOf(instance)).toMatchObject([{ name: 'postgres', port: before!.port }]);
  });

  it('makes a second one explain that the port is taken, before it touches its folder', async () => {
    const folder = join(instance.dataDir, 'second');
    expect(await tallyhouse(instance, ['start'], { TALLYHOUSE_DATA_DIR: folder })).toEqual({
      code: 1,
      output: `Port ${instance.port} on 127.0.0.1 is already in use. Stop what is using it, or set PORT to another.\n`,
    });
    expect(existsSync(folder)).toBe(false);
  });

  it('makes a second one explain that the data folder is in use, and carries on', async () => {
    const { code, output } = await tallyhouse(instance, ['start'], { PORT: String(await freePort()) });
    expect([code, output]).toEqual([1, expect.stringMatching(/^Another Tallyhouse is using the data folder .*\n$/)]);
    await (
      await writeSomething()
    )();
  });
});

describe('a first start', () => {
  let first: Instance;
  beforeEach(() => void (first = new Instance()));
  afterEach(() => first.remove());

  it('can be interrupted at any stage, leaves no process behind, and works the next time', async () => {
    first.port = await freePort();
    for (const sign of ['postgres.log', 'database-url']) {
      const launcher = spawn(process.execPath, [CLI, 'start'], { env: first.env, stdio: 'ignore' });
      const exited = once(launcher, 'exit');
      await eventually(() => statSync(join(first.dataDir, sign)));
      launcher.kill('SIGINT');
      expect(await exited).toEqual([0, null]);
      // PostgreSQL removes this file as its last act.
      expect(readdirSync(join(first.dataDir, 'postgres'))).not.toContain('postmaster.pid');
    }
    await first.start();
    await (
      await writeSomething(first)
    )();
  });

  it('works under a folder that only its user, such as root, can enter', async () => {
    chmodSync(first.dataDir, 0o700);
    first.settings.TALLYHOUSE_DATA_DIR = join(first.dataDir, 'with space', 'data');
    await first.start();
    const expectKept = await writeSomething(first);
    await first.stop();
    await first.start();
    await expectKept();
    expect(statSync(first.dataDir).mode & 0o777).toBe(0o700);
  });

  it('works as an ordinary user', async () => {
    const folder = join(first.dataDir, 'data');
    mkdirSync(folder);
    first.settings.TALLYHOUSE_DATA_DIR = folder;
    if (process.getuid?.() === 0) {
      const nobody = 65_534;
      const preload = join(first.dataDir, 'as-nobody.cjs');
      writeFileSync(preload, `process.setgroups([]); process.setgid(${nobody}); process.setuid(${nobody});`);
      chmodSync(first.dataDir, 0o755);
      chownSync(folder, nobody, nobody);
      if (spawnSync('test', ['-r', CLI], { uid: nobody, gid: nobody }).status !== 0) {
        // The checkout is closed to other users. Hard links are quick, where the file system allows them.
        const sources = ['..', '../../node_modules'].map((path) => realpathSync(join(CLI, path)));
        if (spawnSync('cp', ['-al', ...sources, first.dataDir]).status !== 0)
          spawnSync('cp', ['-af', ...sources, first.dataDir]);
        first.cli = join(first.dataDir, 'dist/tallyhouse.js');
      }
      first.settings.NODE_OPTIONS = `--require ${preload}`;
    }
    await first.start();
    await (
      await writeSomething(first)
    )();
    expect(statSync(join(folder, 'database-url')).uid).not.toBe(0);
  });
});

describe('the command line', () => {
  it('explains every command in its help', async () => {
    const { output } = await tallyhouse(instance, ['--help']);
    const commands = output
      .split('Commands:\n')[1]!
      .split('\n\n')[0]!
      .match(/^ {2}\S.*/gm)!;
    expect(commands.map((line) => line.trim().split(' ')[0])).toEqual(
      expect.arrayContaining(['start', 'cluster', 'migrate', 'backup', 'restore']),
    );
    expect(commands.filter((line) => !/\S {2,}\w+ \w+/.test(line))).toEqual([]);
  });

  it('names the services when asked to scale one that does not exist', async () => {
    const { code, output } = await tallyhouse(instance, ['cluster', '--scale', 'ledger=2']);
    expect([code, output]).toEqual([1, expect.stringContaining('stock-ledger')]);
  });

  it('applies each migration once when jobs start together', async () => {
    await sql(instance.databaseUrl, 'CREATE DATABASE migrated');
    const settings = { CATALOG_DATABASE_URL: instance.databaseUrl.replace(/postgres$/, 'migrated') };
    const jobs = await Promise.all([1, 2, 3].map(() => tallyhouse(instance, ['migrate', 'catalog'], settings)));
    expect(jobs.map(({ code }) => code)).toEqual([0, 0, 0]);
    expect(jobs.map(({ output }) => output).sort()).toEqual([
      expect.stringMatching(/^catalog: applied /),
      'catalog: up to date\n',
      'catalog: up to date\n',
    ]);
  });
});
