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

if (process.env.KAFKA_BROKERS || (has('java', '-version') && has('mvn', '--version'))) {
  jest(['api'], { TALLYHOUSE_TEST_TRANSPORT: 'kafka' });
  run('npx', ['jest', ...process.argv.slice(2), '--passWithNoTests', '--runInBand', '--selectProjects', 'cluster']);
} else {
  console.log('\nSKIPPED: the Kafka half of the tests. It needs Java 17 and Maven, or KAFKA_BROKERS.');
  if (process.env.TALLYHOUSE_REQUIRE_KAFKA) process.exit(1);
}
