import type { DocumentType } from '@tallyhouse/write-path';
import { CompanySettings } from './company.entity';

export const companies: DocumentType<CompanySettings> = {
  kind: 'company',
  typename: 'Company',
  entity: CompanySettings,
  // A change of logo is put on record apart, without the image.
  derived: ['logo', 'currencyChosen'],
};
