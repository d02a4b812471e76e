import { QueryClient, type UseQueryResult, useQuery } from '@tanstack/react-query';
import type { TadaDocumentNode } from 'gql.tada';
import { print } from 'graphql';
import { useLocation } from 'react-router-dom';
import { ApiError, request } from './client';

export const queryClient = new QueryClient({
  defaultOptions: {
    queries: {
      retry: (failures, error) => failures < 2 && error instanceof ApiError && error.code === 'UNAVAILABLE',
      // A form takes its first values from a read, so a page never opens on what an earlier visit saw.
      gcTime: 0,
      networkMode: 'always',
    },
  },
});

/** Reads again whatever is on the screen. */
export const refresh = (): Promise<void> => queryClient.invalidateQueries();

/** Waits for the reads that the last write set off. */
export const refreshed = (): Promise<void> =>
  queryClient.refetchQueries(
    { type: 'active', predicate: ({ state }) => state.isInvalidated },
    { cancelRefetch: false },
  );

/** Runs a query, and again after every write. With null for variables it waits. */
export function useRead<Result, Variables>(
  document: TadaDocumentNode<Result, Variables>,
  variables: NoInfer<Variables> | null,
): UseQueryResult<Result> {
  // The path keeps a page from opening on what the one before it read.
  const { pathname } = useLocation();
  return useQuery({
    queryKey: [print(document), variables, pathname],
    queryFn: () => request(document, variables ?? undefined),
    enabled: variables !== null,
  });
}
