import { withOtherNames } from './other-names';
import type { Fields, ObjectType, RowFields } from './spec';

/** A type that is only reached through a field, such as a document's line. */
export function objectType<Row>(name: string, about: string, fields: RowFields<Row>): ObjectType<Row> {
  return { name, about, fields: withOtherNames(fields as Fields<Row>) };
}

export interface EntityKey {
  key: string;
}

/** Fields that this service adds to another service's collection. List it in the service's `extensions`. */
export function extension(name: string, fields: Fields<EntityKey>): ObjectType<EntityKey> {
  return { name, about: null, fields: withOtherNames(fields) };
}
