import type { Section } from '../kit';

/** Every folder's `routes.tsx` exports a `section`. */
export const sections = Object.values(import.meta.glob<Section>('../*/routes.tsx', { eager: true, import: 'section' }));
