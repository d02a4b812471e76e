import type { Instance } from '../../test/support/instance';
import { sql, tallyhouse } from '../../test/support/processes';

const LISTEN = `
  CREATE TABLE public.heard (id serial, path text, statement text, UNIQUE (path, hash), hash text);
  CREATE FUNCTION public.hear() RETURNS event_trigger LANGUAGE plpgsql AS $$ BEGIN
    INSERT INTO public.heard (path, statement, hash)
    VALUES (current_setting('search_path'), current_query(), md5(current_query())) ON CONFLICT DO NOTHING;
  END $$;
  CREATE EVENT TRIGGER hear ON ddl_command_end EXECUTE FUNCTION public.hear()`;

/**
 * A script that makes a release's empty tables: the very statements that its migrations ran. Embedded PostgreSQL
 * comes without `pg_dump`, and a later release's migrations are what is being tested.
 */
export async function tablesOf(instance: Instance): Promise<string> {
  await sql(instance.databaseUrl, 'CREATE DATABASE empty');
  const url = instance.databaseUrl.replace(/postgres$/, 'empty');
  await sql(url, LISTEN);
  const { code, output } = await tallyhouse(instance, ['migrate'], { DATABASE_URL: url });
  if (code !== 0) throw new Error(output);

  const heard = await sql(url, 'SELECT path, statement FROM public.heard ORDER BY id');
  const script = heard.map(({ path, statement }) => `SET search_path = ${path};\n${statement};`);
  for (const { schemaname } of await sql(url, `SELECT schemaname FROM pg_tables WHERE tablename = 'migrations'`))
    for (const { timestamp, name } of await sql(url, `SELECT * FROM ${schemaname}.migrations ORDER BY id`))
      script.push(`INSERT INTO ${schemaname}.migrations (timestamp, name) VALUES (${timestamp}, '${name}');`);
  return script.join('\n');
}
