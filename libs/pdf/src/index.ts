export * from './business-document';
export * from './logo';
