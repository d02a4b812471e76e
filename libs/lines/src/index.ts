export * from './charges';
export * from './currency';
export * from './event-lines';
export * from './lines';
export * from './prices';
export * from './receive-input';
export * from './references';
