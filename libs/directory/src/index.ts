export * from './directory';
export * from './directory.controller';
export * from './directory-memory';
export * from './exchange-rates';
export * from './measures';
export * from './migrations/directory';
export * from './register';
export * from './supplier-prices';
