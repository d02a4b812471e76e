// Runs every test: the rules, then the API in one process, then the same API tests on Kafka.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { build, install, root } from './prepare.mjs';

const has = (command, flag) =>
  spawnSync(command, [flag], { stdio: 'ignore', shell: process.platform === 'win32' }).status === 0;

/** Resolves to whether the tests passed. */
async function passes(program, args, env) {
  const options = { cwd: root, stdio: 'inherit', env: { ...process.env, ...env } };
  const child = spawn(process.execPath, [createRequire(import.meta.url).resolve(program), ...args], options);
  const [code] = await once(child, 'exit');
  return code === 0;
}

const jest = (projects, env) =>
  passes('jest/bin/jest', [...process.argv.slice(2), '--passWithNoTests', '--selectProjects', ...projects], env);

const browser = () => !process.env.TALLYHOUSE_TEST_CONSOLE || passes('@playwright/test/cli', ['test']);

async function mustPass(...runs) {
  if ((await Promise.all(runs)).includes(false)) process.exit(1);
}

function skip(what) {
  console.log(`\nSKIPPED: ${what}`);
  if (process.env.TALLYHOUSE_REQUIRE_KAFKA) process.exit(1);
}

install();
build();
const canStartKafka = has('java', '-version') && has('mvn', '--version');
const hasKafka = canStartKafka || process.env.KAFKA_BROKERS;

// The fault tests stop and kill their brokers, so they never use one that they did not start. Much of their time is
// spent waiting, which the others use.
await mustPass(
  jest(['unit', 'api', 'isolated'], { TALLYHOUSE_TEST_TRANSPORT: 'embedded' }),
  !canStartKafka || jest(['cluster', '--runInBand'], { KAFKA_BROKERS: '' }),
);
await mustPass(
  !hasKafka || jest(['api'], { TALLYHOUSE_TEST_TRANSPORT: 'kafka' }),
  (async () => (!canStartKafka || (await jest(['package']))) && browser())(),
);

if (!hasKafka) skip('the Kafka half of the tests. It needs Java 17 and Maven, or KAFKA_BROKERS.');
else if (!canStartKafka) skip('the Kafka fault tests. They start brokers of their own, which needs Java 17 and Maven.');
