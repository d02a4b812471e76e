import { Module } from '@nestjs/common';
import { reorderRequestsTopic } from '@tallyhouse/contracts';
import { ServiceModule } from '@tallyhouse/service';
import { planningMigration } from './migrations/planning';
import { PastKeeper } from './past/past-keeper';
import { StockChangesController } from './past/stock-changes.controller';
import { productExtension } from './product/product.extension';
import { partyExtension, supplierPriceExtension } from './product/supplier.extension';
import { ruleCollection } from './rule/rule.collection';
import { reorderRules } from './rule/rule.document';
import { RuleResolver } from './rule/rule.resolver';
import { ReorderResolver } from './suggestion/reorder.resolver';
import { suggestionCollection } from './suggestion/suggestion.collection';

export { forgetCopy, wrongInCopy } from './past/copy-audit';

@Module({
  imports: [
    ServiceModule.forRoot({
      name: 'planning',
      migrations: [planningMigration],
      documents: [reorderRules],
      collections: [ruleCollection, suggestionCollection],
      extensions: [productExtension, supplierPriceExtension, partyExtension],
      publishes: [reorderRequestsTopic],
      workers: [PastKeeper],
    }),
  ],
  controllers: [StockChangesController],
  providers: [RuleResolver, ReorderResolver, PastKeeper],
})
export class PlanningModule {}
