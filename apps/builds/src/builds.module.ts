import { figuresMigration, idOrderMigration, syncMigration, syncResolver } from '@tallyhouse/documents';
import type { ServiceDefinition } from '@tallyhouse/service';
import { bomCollection } from './bom/bom.collection';
import { boms } from './bom/bom.entity';
import { BomResolver } from './bom/bom.resolver';
import { productExtension } from './bom/product.extension';
import { buildCollection } from './build/build.collection';
import { builds } from './build/build.entity';
import { BuildResolver } from './build/build.resolver';
import { buildsMigration } from './migrations/builds';

export const buildsModule: ServiceDefinition = {
  name: 'builds',
  migrations: [syncMigration, buildsMigration, figuresMigration('build'), idOrderMigration('build')],
  documents: [builds, boms],
  collections: [buildCollection, bomCollection],
  extensions: [productExtension],
  resolvers: [BuildResolver, BomResolver, syncResolver(builds)],
};
