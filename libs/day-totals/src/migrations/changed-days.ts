/**
 * SQL for a migration, so never change what it gives. It makes `changed_day`, and triggers that list there the day of
 * every row that `table` gains, changes or loses. `moment` is SQL for a row's moment, which must not change once it is
 * set. Writers only append, and so never wait for each other.
 */
export function changedDaysOf(table: string, moment: string): string {
  const trigger = (event: string, rows: string): string =>
    `CREATE TRIGGER note_${event} AFTER ${event} ON ${table} REFERENCING ${rows} TABLE AS touched EXECUTE FUNCTION note_days();`;
  return `
  CREATE UNLOGGED TABLE changed_day (day timestamptz NOT NULL);
  CREATE FUNCTION note_days() RETURNS trigger LANGUAGE plpgsql SET search_path FROM CURRENT AS $$ BEGIN
    INSERT INTO changed_day SELECT DISTINCT date_bin('1 day', ${moment}, 'epoch') FROM touched WHERE ${moment} IS NOT NULL;
    RETURN NULL;
  END $$;
  ${trigger('insert', 'NEW')}
  ${trigger('update', 'NEW')}
  ${trigger('delete', 'OLD')}`;
}
