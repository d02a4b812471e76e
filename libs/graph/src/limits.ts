export const LIMITS = {
  requestBytes: 10 * 1024 * 1024,
  bulkInputs: 1000,
  documentLines: 10_000,
  pageRows: 1000,
} as const;
