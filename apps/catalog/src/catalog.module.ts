import { Module } from '@nestjs/common';
import { ServiceModule } from '@tallyhouse/service';
import { costMethodChangeCollection } from './cost-method/cost-method-change.collection';
import { costMethodChanges } from './cost-method/cost-method-change.document';
import { CostMethodChangeResolver } from './cost-method/cost-method-change.resolver';
import { catalogMigration } from './migrations/catalog';
import { costMethodFiltersMigration } from './migrations/cost-method-filters';
import { costMethodsMigration } from './migrations/cost-methods';
import { partyTermsMigration } from './migrations/party-terms';
import { productNotesMigration } from './migrations/product-notes';
import { productTrackingMigration } from './migrations/product-tracking';
import { supplierPricesMigration } from './migrations/supplier-prices';
import { partyCollection } from './party/party.collection';
import { parties } from './party/party.document';
import { PartyResolver } from './party/party.resolver';
import { productCollection } from './product/product.collection';
import { products } from './product/product.document';
import { ProductResolver } from './product/product.resolver';
import { shortCodeCollection } from './short-code/short-code.collection';
import { shortCodes } from './short-code/short-code.document';
import { ShortCodeResolver } from './short-code/short-code.resolver';
import { supplierPriceCollection } from './supplier/supplier-price.collection';
import { supplierPrices } from './supplier/supplier-price.document';
import { SupplierPriceResolver } from './supplier/supplier-price.resolver';

@Module({
  imports: [
    ServiceModule.forRoot({
      name: 'catalog',
      migrations: [
        catalogMigration,
        productTrackingMigration,
        costMethodsMigration,
        costMethodFiltersMigration,
        partyTermsMigration,
        supplierPricesMigration,
        productNotesMigration,
      ],
      documents: [products, costMethodChanges, parties, shortCodes, supplierPrices],
      collections: [
        productCollection,
        costMethodChangeCollection,
        partyCollection,
        shortCodeCollection,
        supplierPriceCollection,
      ],
    }),
  ],
  providers: [ProductResolver, CostMethodChangeResolver, PartyResolver, ShortCodeResolver, SupplierPriceResolver],
})
export class CatalogModule {}
