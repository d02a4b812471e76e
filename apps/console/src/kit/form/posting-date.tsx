import type { ReactNode } from 'react';
import { DateField } from './fields';

/** When a step takes effect. */
export const PostingDate = (): ReactNode => <DateField name="date" label="Date" description="Blank means now." />;
