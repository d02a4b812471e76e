import { idOrderMigration } from '@tallyhouse/documents';
import type { ServiceDefinition } from '@tallyhouse/service';
import { orderMigration } from './migrations/order';
import { orderCollection } from './order/order.collection';
import { OrderController } from './order/order.controller';
import { orders } from './order/order.entity';
import { OrderResolver } from './order/order.resolver';

export const ordersModule: ServiceDefinition = {
  name: 'orders',
  migrations: [orderMigration, idOrderMigration('order')],
  documents: [orders],
  collections: [orderCollection],
  resolvers: [OrderResolver],
  controllers: [OrderController],
};
