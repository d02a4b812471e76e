// Checked by the type check alone: it fails where a line marked as an error compiles.
import { eventField, recordsTopic } from '@tallyhouse/contracts';
import { eventOn } from './document-event';
import type { StoredDocument } from './stored-document';

type Crate = StoredDocument & { label: string; details: { colour: string } };

const cratesTopic = recordsTopic('crates', 'Crates.', { label: eventField.text('What it says.') });

export const whole = eventOn(cratesTopic, ({ label }: Crate) => ({ label }));

// @ts-expect-error -- the topic promises a `label`
export const lacking = eventOn(cratesTopic, (_: Crate) => ({}));

// @ts-expect-error -- the topic's schema has no `colour`
export const undocumented = eventOn(cratesTopic, ({ label, details }: Crate) => ({ label, ...details }));
