export * from './migrations/sync';
export * from './sync-fields';
export * from './sync.resolver';
