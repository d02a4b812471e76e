// Checked by the type check alone: it fails where a line marked as an error compiles.
import { collection } from './collection';
import * as field from './fields';
import { objectType } from './object-type';
import type { Fields } from './spec';

interface Crate {
  label: string | null;
  sealed: boolean;
}

export const crates = collection<Crate>({
  name: 'crate',
  about: 'A crate.',
  metricScope: { date: 't.created_at' },
  fields: {
    label: field.text('Label', 'A column of its own name.'),
    shout: field.text('Shout', 'Computed.', { get: (row) => row.label?.toUpperCase() }),
    // @ts-expect-error -- the row has no `colour`
    colour: field.text('Colour', 'No column.'),
    // @ts-expect-error -- naming SQL does not put `size` in the row
    size: field.text('Size', 'No column.', { column: 't.size', filter: true }),
    // @ts-expect-error -- `sealed` holds no text
    sealed: field.text('Sealed', 'A column of another kind.'),
    // @ts-expect-error -- the row has no `owner`
    owner: field.relation('Party', 'Owner', 'No column.', { column: 't.owner' }),
  },
});

export const crateType = objectType<Crate>('Crate', 'A crate.', {
  sealed: field.flag('Sealed', 'A column of its own name.'),
  // @ts-expect-error -- the row has no `open`
  open: field.flag('Open', 'No column.'),
});

export const sharedFields: Fields<Crate> = {
  // @ts-expect-error -- a field that is made apart from its row's type always needs a `get`
  colour: field.text('Colour', 'No column.'),
};
