export * from './answer-size';
export * from './budget';
export * from './context';
export * as input from './input';
export type { Infer, InputField } from './input';
export * from './limits';
export * from './part';
export * from './shared-inputs';
export * from './unread';
