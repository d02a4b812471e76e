import type { DocumentType } from '@tallyhouse/write-path';
import { CompanySettings } from './company.entity';

export const companies: DocumentType<CompanySettings> = {
  kind: 'company',
  typename: 'Company',
  entity: CompanySettings,
  // Its change is put on record apart, without the image.
  derived: ['logo'],
};
