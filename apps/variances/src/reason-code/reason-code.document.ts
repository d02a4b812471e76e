import type { DocumentType } from '@tallyhouse/write-path';
import { ReasonCode } from './reason-code.entity';

export const reasonCodes: DocumentType<ReasonCode> = { kind: 'reasoncode', typename: 'ReasonCode', entity: ReasonCode };
