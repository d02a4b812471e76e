import { SetupError } from './settings';

export type Stop = () => Promise<void>;

const STOP_LIMIT_MS = 25_000;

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
    return (this.stopping ??= this.unwind());
  }

  private async unwind(): Promise<void> {
    for (let stop = this.stops.pop(); stop; stop = this.stops.pop()) await stop().catch(report);
  }
}

function report(error: unknown): void {
  process.stderr.write(
    `${error instanceof SetupError ? error.message : error instanceof Error ? error.stack : String(error)}\n`,
  );
}

/** Runs a process until it is told to stop, or until its start fails. Either way, what it started is stopped. */
export function runUntilStopped(start: (lifetime: Lifetime) => Promise<void>): void {
  const lifetime = new Lifetime();
  const finish = async (code: number): Promise<void> => {
    setTimeout(() => process.exit(1), STOP_LIMIT_MS);
    await lifetime.stop();
    process.exit(code);
  };
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP', 'disconnect']) process.on(signal, () => void finish(0));
  start(lifetime).catch((error: unknown) => {
    if (lifetime.isStopping) return;
    report(error);
    void finish(1);
  });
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
