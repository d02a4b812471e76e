import { type DynamicModule, Module, type Type } from '@nestjs/common';
import { DirectoryController } from '@tallyhouse/directory';
import { present } from '@tallyhouse/domain';
import { RecordsController, LostStepsController, verdictsController } from '@tallyhouse/write-path';
import { currentStateController } from './current-state';
import { dataSetsController } from './data-sets.controller';
import type { ServiceDefinition, ServiceOptions } from './definition';

/**
 * What every service shares: its copy of the directory, its verdicts, and the descriptions of its collections. Any class
 * of a service can inject `Database`, `Directory`, `EventFeed`, `Outbox`, `Peers`, `Settings`, `Writer` and `RESOURCES`.
 */
@Module({})
export class ServiceModule {
  static forRoot(options: ServiceOptions): DynamicModule & { options: ServiceOptions } {
    const { name, collections = [] } = options;
    return {
      module: ServiceModule,
      controllers: [
        DirectoryController,
        verdictsController(name),
        LostStepsController,
        RecordsController,
        dataSetsController(collections),
        currentStateController(options),
      ],
      options,
    };
  }
}

type Imported = Type | (DynamicModule & { options?: ServiceOptions });

/** Reads a service's module without starting it, as composing the schema and migrating must. */
export function definitionOf(module: Type): ServiceDefinition {
  const modules = withImports(module);
  const [options] = modules.flatMap((each) => ('options' in each && each.module === ServiceModule ? each.options : []));
  const providers = modules.flatMap((each) => listed<unknown>(each, 'providers'));
  return {
    ...present(options, `ServiceModule.forRoot() among the imports of ${module.name}`),
    module,
    providerClasses: [...new Set(providers)].filter((provider): provider is Type => typeof provider === 'function'),
  };
}

const withImports = (module: Imported): Imported[] => [
  module,
  ...listed<Imported>(module, 'imports').flatMap(withImports),
];

/** `@Module()` keeps each of its lists as metadata under the list's name. */
function listed<Item>(module: Imported, list: 'imports' | 'providers'): Item[] {
  if ('module' in module) return [...listed<Item>(module.module, list), ...((module[list] ?? []) as Item[])];
  return (Reflect.getMetadata(list, module) ?? []) as Item[];
}
