// Checked by the type check alone: it fails where a line marked as an error compiles.
import * as input from './input';
import { allRead, handOn } from './unread';

export const crateInput = input.mutation('CrateInput', 'A crate.', {
  label: input.name('What it says.'),
  colour: input.text('Its colour.').optional(),
});
type CrateInput = input.Infer<typeof crateInput>;

export function storesAll({ label, colour, ...unread }: CrateInput): object {
  allRead(unread);
  return { label, colour };
}

export function forgetsAnOptionalField({ label, ...unread }: CrateInput): object {
  // @ts-expect-error -- nothing stores `colour`
  allRead(unread);
  return { label };
}

export function forgetsARequiredField({ colour, ...unread }: CrateInput): object {
  // @ts-expect-error -- nothing stores `label`
  allRead(unread);
  return { colour };
}

const storeLabel = ({ label }: { label: string }): object => ({ label });

export const handsOnAll = ({ colour, ...rest }: CrateInput): object => ({ colour, ...storeLabel(handOn(rest)) });

// @ts-expect-error -- `storeLabel` does not know `colour`
export const handsOnTooMuch = (sent: CrateInput): object => storeLabel(handOn(sent));
