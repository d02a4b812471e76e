import type { Field, Fields, Property } from '@tallyhouse/collections';
import type { Infer, InputField } from '@tallyhouse/graph';
import { Column } from 'typeorm';

/** An optional value that a record keeps as it was sent, and that no rule depends on, such as a note. */
export interface Detail {
  column: 'text' | 'integer' | 'numeric' | 'boolean' | 'jsonb';
  input: InputField<unknown>;
  /** It needs no `get`. For a sort or a filter, name the column, which is the detail's name in snake case. */
  field: Field<unknown, Property<never>>;
}

type Values<Declared extends Record<string, Detail>> = {
  [Name in keyof Declared]: Infer<Declared[Name]['input']> | null;
};

/** One declaration gives each detail its column, input, stored change, collection field and place in the event. */
export class Details<Declared extends Record<string, Detail>> {
  /** For the create and update inputs. */
  readonly inputs: { [Name in keyof Declared]: InputField<Values<Declared>[Name] | undefined> };
  /** For the collection. */
  readonly fields: Fields<Values<Declared>>;
  /** For a new record. */
  readonly empty: Values<Declared>;

  constructor(private readonly declared: Declared) {
    this.inputs = this.each(({ input }) => input.optional());
    this.fields = this.each(({ field }) => field);
    this.empty = this.each(() => null);
  }

  /** A base class for the entity, with a nullable column for each detail. */
  addedTo<Base extends object>(base: abstract new () => Base): abstract new () => Base & Values<Declared> {
    abstract class WithDetails extends (base as abstract new () => object) {}
    for (const [name, { column }] of Object.entries(this.declared))
      Column({ type: column, nullable: true })(WithDetails.prototype, name);
    return WithDetails as abstract new () => Base & Values<Declared>;
  }

  /** What an input changes. A detail that it leaves out is undefined, for `given` to drop. */
  changes(sent: { [Name in keyof Declared]?: Values<Declared>[Name] | undefined }): Partial<Values<Declared>> {
    return this.each((_, name) => sent[name]);
  }

  /** For the public event. */
  of(record: Values<Declared>): Values<Declared> {
    return this.each((_, name) => record[name]);
  }

  private each<Result>(make: (detail: Detail, name: keyof Declared) => unknown): Result {
    return Object.fromEntries(
      Object.entries(this.declared).map(([name, detail]) => [name, make(detail, name)]),
    ) as Result;
  }
}
