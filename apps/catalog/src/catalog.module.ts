import type { ServiceDefinition } from '@tallyhouse/service';
import { catalogMigration } from './migrations/catalog';
import { partyCollection } from './party/party.collection';
import { parties } from './party/party.entity';
import { PartyResolver } from './party/party.resolver';
import { productCollection } from './product/product.collection';
import { products } from './product/product.entity';
import { ProductResolver } from './product/product.resolver';
import { shortCodeCollection } from './short-code/short-code.collection';
import { shortCodes } from './short-code/short-code.entity';
import { ShortCodeResolver } from './short-code/short-code.resolver';

export const catalogModule: ServiceDefinition = {
  name: 'catalog',
  migrations: [catalogMigration],
  documents: [products, parties, shortCodes],
  collections: [productCollection, partyCollection, shortCodeCollection],
  resolvers: [ProductResolver, PartyResolver, ShortCodeResolver],
};
