export * from './batcher';
export * from './database';
export * from './migration';
export * from './outage';
export * from './parameters';
export * from './session';
export * from './table';
export * from './transaction';
