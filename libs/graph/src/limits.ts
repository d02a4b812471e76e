const MB = 2 ** 20;

export const LIMITS = {
  requestBytes: 10 * MB,
  bulkInputs: 1000,
  documentLines: 10_000,
  /** For all the inputs of one request, of which a short one can name a long document or a long bill. */
  requestLines: { 'saved lines': 200_000, 'loaded lines': 500_000, 'lines from bills of materials': 50_000 },
  pageRows: 1000,
  answerBytes: 64 * MB,
  /** From PostgreSQL and other services, for one request in one service. A document is loaded whole, whichever fields are asked for. */
  loadedBytes: 96 * MB,
  /** Loaded and built by all the queries that one process is running. */
  bytesOfAllReads: 160 * MB,
  /** In one service. */
  connectionsOfRequest: 2,
} as const;

/** A number as a refusal spells it. */
export const figure = (count: number): string => count.toLocaleString('en-US');

export const megabytes = (bytes: number): string => `${bytes / MB} MB`;

export const answerTooLarge = `The answer is over the limit of ${megabytes(LIMITS.answerBytes)}. Ask for smaller pages or fewer fields.`;

/** Many documents are loaded in parts of this many, so that a limit is met before the memory is full. */
export const DOCUMENTS_AT_ONCE = 25;
