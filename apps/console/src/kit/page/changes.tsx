import { Button, Modal, Text } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { request } from '../../api/client';
import { labelOf } from '../../api/graphql';
import type { Column } from '../table/column';
import { DataTable } from '../table/data-table';
import { formatMoment } from '../table/format';
import { useSession } from '../../session/session';
import { Panel } from './page';
import { Loaded } from './states';

export interface Change {
  at: string | null;
  user: { name: string | null } | null;
  field: string | null;
  from: string | null;
  to: string | null;
}

/** A record, by the query that looks it up. The company has no id. */
export interface Changed {
  kind: string;
  id?: string;
}

const MOMENT = /^\d{4}-\d\d-\d\dT[\d:.]+Z$/;
const CODE = /^(##\w+|[A-Z]+(_[A-Z]+)+)$/;
const WORDS: Record<string, string> = { true: 'Yes', false: 'No' };

/** `lines[2].unitPrice` reads "Line 3: unit price". */
function fieldLabel(field: string | null): string {
  const words = (field ?? '')
    .replace(/(?:(?<=ss)e)?s?\[(\d+)\]/g, (_, place: string) => ` ${Number(place) + 1}`)
    .replaceAll('.', ': ')
    .replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return words.charAt(0).toUpperCase() + words.slice(1);
}

function Value({ of }: { of: string | null }): ReactNode {
  const { timeZone } = useSession().company;
  if (of === null)
    return (
      <Text span c="dimmed" inherit>
        None
      </Text>
    );
  return MOMENT.test(of) ? formatMoment(of, timeZone) : CODE.test(of) ? labelOf(of) : (WORDS[of] ?? of);
}

/** They fit any row that has a change's fields. */
export const CHANGE_COLUMNS = [
  { label: 'When', field: 'at', kind: 'moment' },
  { label: 'Who', field: 'user.name' },
  { label: 'Field', field: 'field', render: ({ field }: Change): ReactNode => fieldLabel(field) },
  { label: 'From', field: 'from', wide: true, render: ({ from }: Change): ReactNode => <Value of={from} /> },
  { label: 'To', field: 'to', wide: true, render: ({ to }: Change): ReactNode => <Value of={to} /> },
] as const satisfies Column<Change>[];

function useChanges({ kind, id }: Changed): ReturnType<typeof useQuery<Change[]>> {
  const fields = '{ changeList { at user { name } field from to } }';
  const query = id ? `query ($id: String!) { it: ${kind}(${kind}Url: $id) ${fields} }` : `{ it: ${kind} ${fields} }`;
  return useQuery({
    queryKey: ['changes', kind, id],
    queryFn: async () =>
      (await request<{ it: { changeList: Change[] } | null }>(query, id ? { id } : {})).it?.changeList.toReversed() ??
      [],
  });
}

function ChangeTable({ of }: { of: Changed }): ReactNode {
  return (
    <Loaded query={useChanges(of)}>
      {(changes) =>
        changes.length ? (
          <DataTable label="Changes" rows={changes} columns={[...CHANGE_COLUMNS]} />
        ) : (
          <Text c="dimmed" size="sm" p="md">
            Nothing has been changed since it was made.
          </Text>
        )
      }
    </Loaded>
  );
}

/** Who changed what on a record, newest first. It is read when it is opened. */
export function ChangesPanel({ of }: { of: Changed }): ReactNode {
  const [isOpen, { toggle }] = useDisclosure(false);
  const button = (
    <Button variant="default" size="xs" onClick={toggle} aria-expanded={isOpen}>
      {isOpen ? 'Hide' : 'Show who changed what'}
    </Button>
  );
  return (
    <div className="no-print">
      <Panel title="Changes" actions={button} flush>
        {isOpen && <ChangeTable of={of} />}
      </Panel>
    </div>
  );
}

/** The same, for a record that is a row of a list and has no page. */
export function ChangesButton({ of, name }: { of: Changed; name: string | null }): ReactNode {
  const [isOpen, { open, close }] = useDisclosure(false);
  return (
    <>
      <Button variant="default" size="xs" onClick={open}>
        Changes
      </Button>
      <Modal opened={isOpen} onClose={close} title={`Changes to ${name}`} size="xl">
        <ChangeTable of={of} />
      </Modal>
    </>
  );
}
