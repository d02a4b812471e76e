import { figuresMigration, idOrderMigration, syncMigration, syncResolver } from '@tallyhouse/documents';
import type { ServiceDefinition } from '@tallyhouse/service';
import { averageCostChangeCollection } from './average-cost-change/average-cost-change.collection';
import { averageCostChanges } from './average-cost-change/average-cost-change.entity';
import { AverageCostChangeResolver } from './average-cost-change/average-cost-change.resolver';
import { variancesMigration } from './migrations/variances';
import { reasonCodeCollection } from './reason-code/reason-code.collection';
import { reasonCodes } from './reason-code/reason-code.entity';
import { ReasonCodeResolver } from './reason-code/reason-code.resolver';
import { varianceCollection } from './variance/variance.collection';
import { variances } from './variance/variance.entity';
import { VarianceResolver } from './variance/variance.resolver';

export const variancesModule: ServiceDefinition = {
  name: 'variances',
  migrations: [
    syncMigration,
    variancesMigration,
    figuresMigration('variance'),
    idOrderMigration('variance', 'average_cost_change'),
  ],
  documents: [variances, reasonCodes, averageCostChanges],
  collections: [varianceCollection, reasonCodeCollection, averageCostChangeCollection],
  resolvers: [VarianceResolver, ReasonCodeResolver, AverageCostChangeResolver, syncResolver(variances)],
};
