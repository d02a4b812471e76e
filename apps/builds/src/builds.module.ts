import { Module } from '@nestjs/common';
import { idOrderMigration } from '@tallyhouse/document-fields';
import { figuresMigration } from '@tallyhouse/figures-copy';
import { ServiceModule } from '@tallyhouse/service';
import { syncMigration, syncResolver } from '@tallyhouse/sync-reports';
import { bomCollection } from './bom/bom.collection';
import { boms } from './bom/bom.document';
import { BomResolver } from './bom/bom.resolver';
import { productExtension } from './bom/product.extension';
import { buildCollection } from './build/build.collection';
import { builds } from './build/build.document';
import { BuildResolver } from './build/build.resolver';
import { buildsMigration } from './migrations/builds';
import { disassembliesMigration } from './migrations/disassemblies';
import { workshopMigration } from './migrations/workshop';
import { ProductionController } from './planning/production.controller';

@Module({
  imports: [
    ServiceModule.forRoot({
      name: 'builds',
      migrations: [
        syncMigration,
        buildsMigration,
        figuresMigration('build'),
        idOrderMigration('build'),
        workshopMigration,
        disassembliesMigration,
      ],
      documents: [builds, boms],
      collections: [buildCollection, bomCollection],
      extensions: [productExtension],
    }),
  ],
  controllers: [ProductionController],
  providers: [BuildResolver, BomResolver, syncResolver(builds)],
})
export class BuildsModule {}
