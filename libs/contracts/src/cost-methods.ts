import { z } from 'zod';

export const COST_METHODS = ['AVERAGE', 'FIFO', 'STANDARD'] as const;
export type CostMethod = (typeof COST_METHODS)[number];

export const COST_METHOD_LABELS = { AVERAGE: 'Moving average', FIFO: 'FIFO', STANDARD: 'Standard cost' } as const;

/** How a product is costed before its first change of method. Once it is set, it never changes. */
export const openingSchema = z.object({ method: z.enum(COST_METHODS), standardCost: z.string().nullable() });
export type Opening = z.infer<typeof openingSchema>;
