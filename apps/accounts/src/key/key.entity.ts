import { createHash, randomBytes } from 'node:crypto';
import { type DocumentType, StoredDocument } from '@tallyhouse/documents';
import { Column, Entity } from 'typeorm';

@Entity('api_key')
export class ApiKey extends StoredDocument {
  @Column('integer') owner!: number;
  @Column('text') name!: string;
  @Column('text') hash!: string;
}

export const apiKeys: DocumentType<ApiKey> = { kind: 'apikey', typename: 'ApiKey', entity: ApiKey };

export const newSecret = (): string => `th_${randomBytes(24).toString('base64url')}`;

/** A key is too random to guess, so a fast hash protects it and lets it be looked up. */
export const hashOfSecret = (secret: string): string => createHash('sha256').update(secret).digest('hex');
