import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command, InvalidArgumentError } from 'commander';
import { type ChaosOptions, chaosCluster, runChaos } from './chaos';

const between =
  (min: number, max: number) =>
  (text: string): number => {
    if (!/^\d+$/.test(text) || Number(text) < min || Number(text) > max)
      throw new InvalidArgumentError(`Give a whole number from ${min} to ${max}.`);
    return Number(text);
  };

const options = new Command('npm run chaos --')
  .description('Start a scratch cluster on Kafka, write to it while its parts fail, and audit what it then holds.')
  .option('--seed <n>', 'decides the writes and the faults', between(0, 2 ** 32 - 1), 1)
  .option('--faults <n>', 'how many faults to cause', between(0, 10_000), 50)
  .option('--writes <n>', 'how many writes to make', between(1, 1_000_000), 20_000)
  .option('--clients <n>', 'how many writes are under way at once', between(1, 500), 200)
  .option('--minutes <n>', 'give up after this long', between(1, 1440), 30)
  .parse()
  .opts<ChaosOptions>();

async function main(): Promise<void> {
  // It harms only what it has started itself, whatever the environment names.
  const cluster = chaosCluster({ KAFKA_BROKERS: '' });
  process.on('SIGINT', () => void cluster.remove().finally(() => process.exit(130)));
  let isClean = false;
  try {
    const { problems, figures } = await runChaos(await cluster.start(), options, console.log);
    console.table(figures);
    for (const problem of problems.slice(0, 50)) console.log(`PROBLEM: ${problem}`);
    isClean = !problems.length;
  } catch (error) {
    console.error(error);
  }
  if (isClean) {
    await cluster.remove();
    console.log('Clean.');
  } else {
    await cluster.stop();
    writeFileSync(join(cluster.dataDir, 'services.log'), cluster.output);
    console.log(`Not clean. The data and logs are in ${cluster.dataDir}.`);
  }
  process.exit(isClean ? 0 : 1);
}

void main();
