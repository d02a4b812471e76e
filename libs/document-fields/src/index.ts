export * from './among-ids';
export * from './audit-fields';
export * from './details';
export * from './id-field';
export * from './line-fields';
export * from './line-totals';
export * from './migrations/id-order';
export * from './product-fields';
