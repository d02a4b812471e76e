import { type Args, type Context, type GraphPart, described } from '@tallyhouse/graph';
import { userCollection } from './user.collection';

export const mePart: GraphPart = {
  definitions: [],
  queries: [described('The user whose key or session made this request.', 'me: UserLogin')],
  resolvers: {
    Query: {
      me: (_: unknown, __: Args, context: Context) => userCollection.load(String(context.caller.user), context),
    },
  },
};
