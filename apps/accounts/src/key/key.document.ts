import type { DocumentType } from '@tallyhouse/write-path';
import { ApiKey } from './key.entity';

export const apiKeys: DocumentType<ApiKey> = { kind: 'apikey', typename: 'ApiKey', entity: ApiKey };
