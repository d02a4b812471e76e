export * from './caller';
export * from './directory';
export * from './ledger-operations';
export * from './ledger-questions';
export * from './orders';
export * from './services';
export * from './steps';
export * from './topic';
