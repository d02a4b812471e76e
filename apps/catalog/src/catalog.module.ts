import { Module } from '@nestjs/common';
import { ServiceModule } from '@tallyhouse/service';
import { catalogMigration } from './migrations/catalog';
import { productTrackingMigration } from './migrations/product-tracking';
import { partyCollection } from './party/party.collection';
import { parties } from './party/party.document';
import { PartyResolver } from './party/party.resolver';
import { productCollection } from './product/product.collection';
import { products } from './product/product.document';
import { ProductResolver } from './product/product.resolver';
import { shortCodeCollection } from './short-code/short-code.collection';
import { shortCodes } from './short-code/short-code.document';
import { ShortCodeResolver } from './short-code/short-code.resolver';

@Module({
  imports: [
    ServiceModule.forRoot({
      name: 'catalog',
      migrations: [catalogMigration, productTrackingMigration],
      documents: [products, parties, shortCodes],
      collections: [productCollection, partyCollection, shortCodeCollection],
    }),
  ],
  providers: [ProductResolver, PartyResolver, ShortCodeResolver],
})
export class CatalogModule {}
