// Records a release in releases/VERSION. Usage: npm run release:record [-- BUILT_CHECKOUT]
import { chmodSync, cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { DateTime } from 'luxon';
import { eventually } from '../../test/support/eventually';
import { lockTable, stallLedger } from '../../test/support/in-flight';
import { Instance } from '../../test/support/instance';
import { sql, tallyhouse } from '../../test/support/processes';
import { FIELDS, readBooks } from './books';
import { namesIn } from './names';
import { type Answers, RELEASES, STEP_FIGURES } from './recording';
import { SCENES, STEPS } from './scenes';
import { Stage } from './stage';
import { tablesOf } from './tables';

const checkout = resolve(process.argv[2] ?? '.');
const instance = new Instance(['start', '--demo']);
instance.cli = join(checkout, 'dist/tallyhouse.js');

async function command(...args: string[]): Promise<void> {
  const { code, output } = await tallyhouse(instance, args);
  if (code !== 0) throw new Error(`tallyhouse ${args[0]}: ${output}`);
}

/** Stages the scenes with the demo's lock lifted. One that the release refuses is kept as far as it got. */
async function stageScenes(stageOf: (name: string) => Stage): Promise<void> {
  const [{ through }] = await instance.api.list('periodLock', '', 'through');
  await instance.api.write('periodUnlock', {});
  for (const [name, scene] of Object.entries(SCENES))
    await scene(stageOf(name)).catch((error: Error) => console.log(`${name} stopped at ${error.message}`));
  await instance.api.write('periodLock', { through });
}

/** Takes the backup while the first step's verdict waits for its service, and the other steps for the ledger. */
async function backUpInFlight(steps: Answers['steps'], file: string): Promise<void> {
  const { api, databaseUrl } = instance;
  const send = async ({ mutation, input }: Answers['steps'][number]): Promise<void> => {
    const { __typename, reason } = await api.attempt(mutation, input);
    if (__typename !== 'MutationPending') throw new Error(`${mutation} is not in flight: ${reason ?? __typename}`);
  };
  let releaseLedger = await stallLedger(instance);
  await send(steps[0]!);
  const releaseBuilds = await lockTable(instance, 'builds.pending');
  await releaseLedger();
  await eventually(async () => {
    if (!(await sql(databaseUrl, 'SELECT FROM stock_ledger.outbox')).length) throw new Error('There is no verdict.');
  });
  releaseLedger = await stallLedger(instance);
  await Promise.all(steps.slice(1).map(send));
  await command('backup', file);
  await Promise.all([releaseBuilds(), releaseLedger()]);
}

async function recordData(backup: string): Promise<Answers> {
  const { api } = instance;
  const today = DateTime.now().setZone((await api.read('{ company { timeZone } }')).company.timeZone);
  const stageOf = (name: string): Stage => new Stage(api, name, (days) => today.plus({ days }).toISODate()!);
  await stageScenes(stageOf);

  const steps: Answers['steps'] = [];
  for (const [product, prepare] of Object.entries(STEPS)) {
    const stage = stageOf(product);
    await stage.open();
    await stage.receive(-10, 10, 5);
    const [mutation, input] = await prepare(stage);
    steps.push({ product, mutation, input: { ...input, idempotencyKey: product }, figures: {} });
  }
  const books = await readBooks(api, FIELDS);
  await backUpInFlight(steps, backup);
  for (const step of steps) {
    await eventually(() => api.write(step.mutation, step.input));
    step.figures = await api.get('product', step.product, STEP_FIGURES);
  }
  await command('verify');
  const scenes = Object.keys(SCENES);
  return { adminKey: instance.key, recordedOn: today.toISODate()!, scenes, fields: FIELDS, books, steps };
}

async function record(): Promise<void> {
  const { version } = JSON.parse(readFileSync(join(checkout, 'package.json'), 'utf8'));
  const folder = join(RELEASES, version);
  if (existsSync(folder)) throw new Error(`Release ${version} is already recorded. Raise the version in package.json.`);
  await instance.start();
  const backup = join(instance.dataDir, 'data.backup');
  const files = {
    'answers.json.gz': JSON.stringify(await recordData(backup)),
    'tables.sql.gz': await tablesOf(instance),
    'schema.graphql.gz': readFileSync(join(checkout, 'dist/schema.graphql'), 'utf8'),
    'asyncapi.json.gz': readFileSync(join(checkout, 'docs/asyncapi.json'), 'utf8'),
    'names.json': `${JSON.stringify(namesIn(checkout), null, 2)}\n`,
  };
  mkdirSync(folder, { recursive: true });
  chmodSync(backup, 0o644);
  cpSync(backup, join(folder, 'data.backup'));
  for (const [name, text] of Object.entries(files))
    writeFileSync(join(folder, name), name.endsWith('.gz') ? gzipSync(text, { level: 9 }) : text);
  console.log(`Recorded release ${version} in ${folder}.`);
}

record()
  .catch((error: Error) => {
    console.error(error.message);
    process.exitCode = 1;
  })
  .finally(() => instance.remove());
