export * from './logger';
export * from './metrics';
export * from './scrape';
export * from './trace';
