import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command, InvalidArgumentError } from 'commander';
import { type ChaosOptions, Target, runChaos } from './chaos';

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
  .option('--minutes <n>', 'give up after this long', between(1, 1440), 60)
  .parse()
  .opts<ChaosOptions>();

async function main(): Promise<void> {
  const target = new Target();
  const { cluster, servers } = target;
  process.on('SIGINT', () => void target.remove().finally(() => process.exit(130)));
  let isClean = false;
  try {
    const { problems, figures } = await runChaos(await target.start(), options, console.log);
    console.table(figures);
    for (const problem of problems.slice(0, 50)) console.log(`PROBLEM: ${problem}`);
    isClean = !problems.length;
  } catch (error) {
    console.error(error);
  }
  if (isClean) {
    await target.remove();
    console.log('Clean.');
  } else {
    await cluster.stop();
    await servers.stop();
    writeFileSync(join(cluster.dataDir, 'services.log'), cluster.output);
    console.log(`Not clean. The data and logs are in ${[cluster.dataDir, ...servers.folders].join(', ')}.`);
  }
  process.exit(isClean ? 0 : 1);
}

void main();
