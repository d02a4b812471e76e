import { Anchor, Button, type ButtonProps } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link, useParams, useSearchParams } from 'react-router-dom';
import { type Needs, useAllowed } from '../../session/session';

const FOLDERS: Record<string, string> = {
  averagecostchange: 'cost-changes',
  build: 'builds',
  costmethodchange: 'method-changes',
  facility: 'facilities',
  order: 'orders',
  party: 'parties',
  product: 'products',
  purchasereturn: 'supplier-returns',
  quicktransfer: 'quick-transfers',
  return: 'returns',
  shipment: 'shipments',
  variance: 'variances',
  webhook: 'webhooks',
};

/** The page of a record, given its API URL. A path in the console stays as it is. Null if the record has no page. */
export function pageOf(url: string | null | undefined): string | null {
  const [, kind, id] = /^\/[^/]+\/api\/([^/]+)\/([^/]+)$/.exec(url ?? '') ?? [];
  if (!kind) return url ?? null;
  const folder = FOLDERS[kind.toLowerCase()];
  return folder ? `/${folder}/${id}` : null;
}

/** A path with those parameters that have a value. */
export function withParams(path: string, params: Record<string, string | null | undefined>): string {
  const given = Object.entries(params).filter((entry): entry is [string, string] => !!entry[1]);
  return given.length ? `${path}?${new URLSearchParams(given).toString()}` : path;
}

/** The `:id` of the page's route. */
export const useRouteId = (): string => useParams()['id'] ?? '';

/** One parameter of the page's address, or '' if it has none. */
export const useParam = (name: string): string => useSearchParams()[0].get(name) ?? '';

export function RecordLink({ to, children }: { to: string | null | undefined; children: ReactNode }): ReactNode {
  const page = pageOf(to);
  if (!page) return children;
  return (
    <Anchor component={Link} to={page} inherit fw={550}>
      {children}
    </Anchor>
  );
}

export function LinkButton({ to, role, cost, ...button }: { to: string } & Needs & ButtonProps): ReactNode {
  return useAllowed()({ role, cost }) && <Button component={Link} to={to} {...button} />;
}

/** Leads to the import of one kind of record. */
export function ImportButton({ kind, role = 'operator' }: { kind: string } & Needs): ReactNode {
  return (
    <LinkButton to={`/import?kind=${kind}`} variant="default" role={role}>
      Import
    </LinkButton>
  );
}
