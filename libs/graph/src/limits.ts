export const LIMITS = {
  requestBytes: 10 * 1024 * 1024,
  bulkInputs: 1000,
  documentLines: 10_000,
  pageRows: 1000,
} as const;

/** A number as a refusal spells it. */
export const figure = (count: number): string => count.toLocaleString('en-US');
