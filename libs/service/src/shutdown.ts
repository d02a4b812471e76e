import { SetupError } from './settings';

export type Stop = () => Promise<void>;

const STOP_LIMIT_MS = 60_000;
/** A part that hangs, as on a runaway query, must not leave the servers after it running. */
const PART_LIMIT_MS = 25_000;
const INTERRUPTED = 130;

/** Collects what has been started, to stop it in reverse order. */
export class Lifetime {
  private readonly stops: Stop[] = [];
  private stopping: Promise<void> | null = null;

  onStop(stop: Stop): void {
    this.stops.push(stop);
  }

  get isStopping(): boolean {
    return this.stopping !== null;
  }

  stop(): Promise<void> {
    return (this.stopping ??= Promise.resolve().then(() => this.unwind()));
  }

  private async unwind(): Promise<void> {
    for (let stop = this.stops.pop(); stop; stop = this.stops.pop())
      await Promise.race([stop().catch(report), new Promise((resolve) => setTimeout(resolve, PART_LIMIT_MS).unref())]);
  }
}

function report(error: unknown): void {
  process.stderr.write(
    `${error instanceof SetupError ? error.message : error instanceof Error ? error.stack : String(error)}\n`,
  );
}

/** Runs a process until it is told to stop, or until its start fails. Either way, what it started is stopped. */
export function runUntilStopped(start: (lifetime: Lifetime) => Promise<void>): void {
  run(start, false);
}

/** Runs a job, stops what it started, and exits with `process.exitCode`. A job that is interrupted has failed. */
export function runToEnd(job: (lifetime: Lifetime) => Promise<void>): void {
  run(job, true);
}

function run(work: (lifetime: Lifetime) => Promise<void>, endsItself: boolean): void {
  const lifetime = new Lifetime();
  const finish = async (code: typeof process.exitCode): Promise<void> => {
    if (lifetime.isStopping) return;
    setTimeout(() => process.exit(1), STOP_LIMIT_MS);
    await lifetime.stop();
    // Exiting drops output that a pipe has not taken yet.
    process.stdout.write('', () => process.exit(code));
  };
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP', 'disconnect'])
    process.on(signal, () => void finish(endsItself ? INTERRUPTED : 0));
  // A closed terminal or pipe must not end the process before it has stopped its children.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);
  work(lifetime).then(
    () => (endsItself ? finish(process.exitCode) : undefined),
    (error: unknown) => {
      if (!lifetime.isStopping) report(error);
      return finish(1);
    },
  );
}

/** Turns the usual reasons why a server cannot listen into advice. */
export function explainListenError(error: unknown, host: string, port: number): unknown {
  const { code } = error as NodeJS.ErrnoException;
  if (code === 'EADDRINUSE')
    return new SetupError(`Port ${port} on ${host} is already in use. Stop what is using it, or set PORT to another.`);
  if (code === 'EACCES') return new SetupError(`This user may not listen on port ${port}. Set PORT to one above 1023.`);
  if (code === 'EADDRNOTAVAIL' || code === 'ENOTFOUND')
    return new SetupError(`${host} is not an address of this machine. Check HOST.`);
  return error;
}
