export * from './figures-copy';
export * from './migrations/figures';
