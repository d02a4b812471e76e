import type { RequestScope } from './caller';
import { question } from './services';

export interface DataSet {
  name: string;
  filters: { name: string; label: string; optionList: { value: string; label: string }[] | null }[];
  sorts: string[];
}

/** Every service answers this for its own collections. */
export const dataSetsQuestion = question<RequestScope, DataSet[]>('dataSets');
