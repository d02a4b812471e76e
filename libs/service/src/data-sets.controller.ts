import { Controller, Inject, type Type } from '@nestjs/common';
import type { AnyCollection } from '@tallyhouse/collections';
import { type DataSet, type RequestScope, dataSetsQuestion } from '@tallyhouse/contracts';
import { Context, type Resources } from '@tallyhouse/graph';
import { Answers } from '@tallyhouse/messaging';
import { RESOURCES } from './definition';

/** Tells `dataSetMeta` the filters, options and sorts of a service's collections. */
export function dataSetsController(collections: AnyCollection[]): Type {
  @Controller()
  class DataSetsController {
    constructor(@Inject(RESOURCES) private readonly resources: Resources) {}

    @Answers(dataSetsQuestion)
    describe(scope: RequestScope): Promise<DataSet[]> {
      return Promise.all(collections.map((collection) => collection.describe(new Context(scope, this.resources))));
    }
  }
  return DataSetsController;
}
