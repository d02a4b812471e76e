// Runs every test: the rules, then the API in one process, then the same API tests on Kafka.
import { spawnSync } from 'node:child_process';
import { build, install, run } from './prepare.mjs';

const has = (command, flag) =>
  spawnSync(command, [flag], { stdio: 'ignore', shell: process.platform === 'win32' }).status === 0;
const jest = (projects, env) =>
  run('npx', ['jest', ...process.argv.slice(2), '--passWithNoTests', '--selectProjects', ...projects], env);

install();
build();
jest(['unit', 'api', 'isolated'], { TALLYHOUSE_TEST_TRANSPORT: 'embedded' });

function skip(what) {
  console.log(`\nSKIPPED: ${what}`);
  if (process.env.TALLYHOUSE_REQUIRE_KAFKA) process.exit(1);
}

const canStartKafka = has('java', '-version') && has('mvn', '--version');
if (canStartKafka || process.env.KAFKA_BROKERS) {
  jest(['api'], { TALLYHOUSE_TEST_TRANSPORT: 'kafka' });
  // These stop and kill their brokers, so they never use one that they did not start.
  if (canStartKafka) jest(['cluster', '--runInBand'], { KAFKA_BROKERS: '' });
  else skip('the Kafka fault tests. They start brokers of their own, which needs Java 17 and Maven.');
} else {
  skip('the Kafka half of the tests. It needs Java 17 and Maven, or KAFKA_BROKERS.');
}
