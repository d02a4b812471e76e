import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { CLI, type Instance } from './instance';
import { logLines } from './metrics';
import { sql } from './processes';

/** What someone with a shell beside a running instance can do, and the faults that they would do it about. */
export function operatorOf(instance: Instance) {
  const node = async (...args: string[]) =>
    (await promisify(execFile)(process.execPath, args, { env: instance.env, maxBuffer: 1 << 28 })).stdout;
  const events = (...args: string[]) => node(CLI, 'events', ...args);

  return {
    node,
    events,
    deadLetters: async (...args: string[]) => logLines(await events('dead-letters', 'list', ...args)),

    /** Runs PL/pgSQL on each internal message that a service queues, until the function that it returns is called. */
    async tamper(schema: string, statement: string) {
      await sql(
        instance.databaseUrl,
        `CREATE FUNCTION ${schema}.tamper() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN ${statement}; RETURN NEW; END $$;
        CREATE TRIGGER tamper BEFORE INSERT ON ${schema}.outbox FOR EACH ROW
        WHEN (NEW.topic LIKE '%.internal.%') EXECUTE FUNCTION ${schema}.tamper()`,
      );
      return () => sql(instance.databaseUrl, `DROP FUNCTION ${schema}.tamper CASCADE`);
    },
  };
}
