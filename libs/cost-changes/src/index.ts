export * from './cost-change.collection';
export { CostChange } from './cost-change.entity';
export * from './cost-change.rules';
