import { COST_METHOD_LABELS } from '@tallyhouse/contracts';
import * as input from './input';

export const costMethodInput = input.choice('CostMethod', 'How a product is costed.', COST_METHOD_LABELS);
