import { field, objectType } from '@tallyhouse/collections';
import { type DataSet, SERVICE_NAMES, dataSetsQuestion } from '@tallyhouse/contracts';
import { Unavailable, invalid } from '@tallyhouse/domain';
import { type Args, type Context, type GraphPart, described } from '@tallyhouse/graph';

type DataSetFilter = DataSet['filters'][number];
/** One per service: its collections, or null if it is down. */
type Answers = Promise<DataSet[] | null>[];

const optionType = objectType<{ value: string; label: string }>('DataSetOption', 'A value that a filter takes.', {
  value: field.plain('String!', 'Value', 'Its code.'),
  label: field.plain('String!', 'Label', 'Its name for people, which the filter also takes.'),
});

const filterType = objectType<DataSetFilter>('DataSetFilter', 'A filter of a collection.', {
  name: field.plain('String!', 'Name', "The connection's argument."),
  label: field.plain('String!', 'Label', 'Its name for people.'),
  optionList: field.list(optionType, 'Options', 'The values that it takes, or null if they are not a fixed list.'),
});

const dataSetType = objectType<DataSet>('DataSet', 'What a collection can be filtered and sorted by.', {
  name: field.plain('String!', 'Name', "The collection's name, such as `shipment`."),
  filters: field.list(filterType, 'Filters', 'Its filters.'),
  sorts: field.plain('[String!]!', 'Sorts', 'The fields that it sorts by.'),
});

export const dataSetMetaType = objectType<{ purpose: unknown }>('DataSetMeta', 'Describes the collections.', {
  purpose: field.plain('String', 'Purpose', 'The purpose that was sent.'),
  dataSets: field.list(dataSetType, 'Data sets', 'The collections, without those of a service that is down.', {
    args: [described('Gives this collection alone.', 'name: String')],
    get: async (_, context, { name }) =>
      typeof name === 'string' ? [await named(name, ask(context))] : all(ask(context)),
  }),
});

const asked = new WeakMap<Context, Answers>();

function ask(context: Context): Answers {
  const answers =
    asked.get(context) ??
    SERVICE_NAMES.map((service) => context.peers.ask(service, dataSetsQuestion, context.scope).catch(() => null));
  asked.set(context, answers);
  return answers;
}

const all = async (answers: Answers): Promise<DataSet[]> => (await Promise.all(answers)).flatMap((sets) => sets ?? []);

/** Answers as soon as the owner has, without waiting for a service that hangs. */
async function named(name: string, answers: Answers): Promise<DataSet> {
  const owner = answers.map(async (answer) => (await answer)?.find((set) => set.name === name) ?? Promise.reject());
  const found = await Promise.any(owner).catch(() => null);
  if (found) return found;
  if ((await Promise.all(answers)).includes(null))
    throw new Unavailable('A service that may own the data set is down.');
  const names = (await all(answers)).map((set) => set.name).sort();
  throw invalid(`"${name.slice(0, 100)}" is not a data set. Use one of: ${names.join(', ')}.`);
}

export const dataSetMetaPart: GraphPart = {
  definitions: [],
  queries: [
    described(
      'The filters, options and sorts of the collections.',
      `dataSetMeta(${described('The screen that asks, as existing clients name it. Every purpose gets the same data sets.', 'purpose: String')}): DataSetMeta`,
    ),
  ],
  resolvers: { Query: { dataSetMeta: (_: unknown, { purpose }: Args) => ({ purpose }) } },
};
