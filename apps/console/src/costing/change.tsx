import type { ReactNode } from 'react';
import {
  type Column,
  DocumentPage,
  LabeledValues,
  PRODUCT_COLUMN,
  type PRODUCT_NAME,
  Panel,
  type ResultOf,
  StepButton,
  pageOf,
} from '../kit';

/** What a change of the average cost and a change of the cost method have in common. */
interface Change {
  id: string | null;
  url: string | null;
  status: string | null;
  date: string | null;
  note: string | null;
  product: ResultOf<typeof PRODUCT_NAME> | null;
  recordCreatedUser: { name: string | null } | null;
}

export interface ChangeKind<Row> {
  noun: string;
  cancel: 'averageCostChangeCancel' | 'costMethodChangeCancel';
  /** What it replaces, such as "average cost". */
  replaces: string;
  /** What it sets. */
  values: Column<Row>[];
}

interface Props<Row> {
  kind: ChangeKind<Row>;
  change: Row;
}

const DATE: Column<Change> = { label: 'Date', field: 'date', kind: 'date', sort: true };
const ENTERED: Column<Change>[] = [
  { label: 'Entered by', field: 'recordCreatedUser.name' },
  { label: 'Why', field: 'note', wide: true, optional: true },
];

export function columnsOf<Row extends Change>({ values }: ChangeKind<Row>): Column<Row>[] {
  const named: Column<Change>[] = [
    PRODUCT_COLUMN,
    { label: 'Number', field: 'id', link: 'url' },
    { label: 'Status', field: 'status', kind: 'status' },
  ];
  return [...named, DATE, ...ENTERED, ...values] as Column<Row>[];
}

export function CancelChange<Row extends Change>({ kind, change, small }: Props<Row> & { small?: boolean }): ReactNode {
  if (change.status !== 'COST_CHANGE_POSTED') return null;
  return (
    <StepButton
      label="Cancel change"
      small={small}
      danger
      role="manager"
      cost
      mutation={kind.cancel}
      input={{ id: change.url ?? '' }}
      confirm={`The earlier ${kind.replaces} applies again, and what followed is recosted.`}
      done="Change canceled"
    />
  );
}

export function ChangePage<Row extends Change>({ kind, change }: Props<Row>): ReactNode {
  const { id, status, product } = change;
  return (
    <DocumentPage
      title={`${kind.noun} ${id}`}
      status={status}
      back={{ label: product?.productId ?? 'Products', to: pageOf(product?.productUrl) ?? '/products' }}
      actions={<CancelChange kind={kind} change={change} />}
    >
      <Panel>
        <LabeledValues of={change} values={[PRODUCT_COLUMN, ...kind.values, DATE, ...ENTERED] as Column<Row>[]} />
      </Panel>
    </DocumentPage>
  );
}
