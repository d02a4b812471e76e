import { readFileSync } from 'node:fs';
import { SERVICE_NAMES, type ServiceName } from '@tallyhouse/contracts';
import { DeadLetters } from '@tallyhouse/messaging';
import { SetupError } from '@tallyhouse/service';
import { Argument, Command, InvalidArgumentError } from 'commander';
import { connectTo, runOnDatabase } from '../on-database';

const LISTED = 1000;

function parseIds(text: string, earlier: number[] = []): number[] {
  if (!/^\d{1,15}$/.test(text)) throw new InvalidArgumentError('An id is a number that `list` shows.');
  return [...earlier, Number(text)];
}

const print = (line: string): void => void process.stdout.write(`${line}\n`);

/** A command that does something to some of one service's dead letters. `act` says whether the letter was there. */
function onLetters<Options>(
  name: string,
  act: (letters: DeadLetters, id: number, options: Options) => Promise<boolean>,
): Command {
  return new Command(name)
    .addArgument(new Argument('<service>', 'the service that set them aside').choices(SERVICE_NAMES))
    .argument('<ids...>', 'ids from `list`', parseIds)
    .action((service: ServiceName, ids: number[], options: Options) =>
      runOnDatabase(async (settings, lifetime) => {
        const letters = new DeadLetters(service, await connectTo(service, settings, lifetime));
        const unknown = [];
        for (const id of ids) if (!(await act(letters, id, options))) unknown.push(id);
        if (unknown.length) throw new SetupError(`${service} has no dead letter ${unknown.join(', ')}.`);
      }),
    );
}

function readCorrection(path: string): string {
  try {
    return readFileSync(path, 'utf8').trim();
  } catch (error) {
    throw new InvalidArgumentError(`It cannot be read (${(error as NodeJS.ErrnoException).code}).`);
  }
}

const list = new Command('list')
  .description(`Print each service's oldest ${LISTED} dead letters, as one JSON object a line.`)
  .addArgument(new Argument('[service]', 'one service (default: all of them)').choices(SERVICE_NAMES))
  .action((only: ServiceName | undefined) =>
    runOnDatabase(async (settings, lifetime) => {
      for (const service of only ? [only] : SERVICE_NAMES) {
        const letters = new DeadLetters(service, await connectTo(service, settings, lifetime));
        for (const letter of await letters.list(LISTED)) print(JSON.stringify({ service, ...letter }));
      }
    }),
  );

const show = onLetters('show', async (letters, id) => {
  const message = await letters.message(id);
  if (message) print(message.value);
  return message !== null;
}).description('Print the messages as they came.');

const replay = onLetters('replay', (letters, id, { file }: { file?: string }) => letters.replay(id, file))
  .description('Send them to their topic again. One that fails again comes back under a new id.')
  .option('--file <path>', 'a corrected message to send instead', readCorrection);

const discard = onLetters('discard', (letters, id) => letters.discard(id)).description('Drop them for good.');

export const deadLettersCommand = new Command('dead-letters')
  .description('List, show, replay or discard the messages that a service could not take.')
  .addCommand(list)
  .addCommand(show)
  .addCommand(replay)
  .addCommand(discard);
