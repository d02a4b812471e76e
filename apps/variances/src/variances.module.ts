import { Module } from '@nestjs/common';
import { idOrderMigration } from '@tallyhouse/document-fields';
import { figuresMigration } from '@tallyhouse/figures-copy';
import { ServiceModule } from '@tallyhouse/service';
import { syncMigration, syncResolver } from '@tallyhouse/sync-reports';
import { averageCostChangeCollection } from './average-cost-change/average-cost-change.collection';
import { averageCostChanges } from './average-cost-change/average-cost-change.document';
import { AverageCostChangeResolver } from './average-cost-change/average-cost-change.resolver';
import { countScopeMigration } from './migrations/count-scope';
import { reasonAccountMigration } from './migrations/reason-account';
import { variancesMigration } from './migrations/variances';
import { reasonCodeCollection } from './reason-code/reason-code.collection';
import { reasonCodes } from './reason-code/reason-code.document';
import { ReasonCodeResolver } from './reason-code/reason-code.resolver';
import { varianceCollection } from './variance/variance.collection';
import { variances } from './variance/variance.document';
import { VarianceResolver } from './variance/variance.resolver';

@Module({
  imports: [
    ServiceModule.forRoot({
      name: 'variances',
      migrations: [
        syncMigration,
        variancesMigration,
        figuresMigration('variance'),
        idOrderMigration('variance', 'average_cost_change'),
        countScopeMigration,
        reasonAccountMigration,
      ],
      documents: [variances, reasonCodes, averageCostChanges],
      collections: [varianceCollection, reasonCodeCollection, averageCostChangeCollection],
    }),
  ],
  providers: [VarianceResolver, ReasonCodeResolver, AverageCostChangeResolver, syncResolver(variances)],
})
export class VariancesModule {}
