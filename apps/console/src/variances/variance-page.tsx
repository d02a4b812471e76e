import { Alert } from '@mantine/core';
import { decimal } from '@tallyhouse/domain';
import type { ReactNode } from 'react';
import {
  type Column,
  DocumentLines,
  DocumentPage,
  Figures,
  Found,
  ITEM_COLUMNS,
  LabeledValues,
  LinkButton,
  PRODUCT_COLUMN,
  Panel,
  StepButton,
  amountOf,
  formatMoney,
  formatQuantity,
  nodesOf,
  pageOf,
  useSession,
} from '../kit';
import { HOME, type Variance, useVariance } from './variance';

interface Props {
  variance: Variance;
}

const isDraft = ({ status }: Variance): boolean => status === 'PHSCL_INV_INPUT';
const isCount = ({ type }: Variance): boolean => type === 'FACILITY_COUNT';
const isUnderReview = (variance: Variance): boolean => isDraft(variance) && isCount(variance);

function Steps({ variance }: Props): ReactNode {
  const input = { id: variance.varianceUrl ?? '' };
  const own = useSession().url === variance.recordCreatedUser?.userLoginUrl;
  if (variance.cancelDate) return null;
  return (
    <>
      <StepButton
        label={isCount(variance) ? 'Cancel stock take' : 'Cancel stock change'}
        danger
        mutation="varianceCancel"
        input={input}
        confirm="Stock will be as if it had never been posted. It cannot be reopened."
        done="Canceled"
      />
      {isDraft(variance) && (
        <>
          <LinkButton to={`${pageOf(input.id)}/edit`} variant="default" role="operator">
            {isCount(variance) ? 'Continue counting' : 'Edit'}
          </LinkButton>
          {!variance.approveDate && !own && (
            <StepButton label="Approve" role="manager" mutation="varianceApprove" input={input} done="Approved" />
          )}
          <StepButton label="Commit" primary mutation="varianceCommit" input={input} done="Committed" />
        </>
      )}
    </>
  );
}

type Item = NonNullable<Variance['itemList']>['edges'][number]['node'];

/** What a total leaves open, where the other columns would only be blank. */
function coverOf({ scope, sublocation, lotId }: Item): string | null {
  const open = [!sublocation && 'bins', !lotId && 'lots'].filter(Boolean);
  return scope === 'TOTAL' && open.length ? `All ${open.join(' and ')}` : null;
}

function Lines({ variance }: Props): ReactNode {
  const reviewing = isUnderReview(variance);
  const outcome: Column<Item>[] = reviewing
    ? [
        { label: 'Difference', field: 'differenceUnits', kind: 'change', corner: true },
        { label: 'Value', field: 'differenceValue', kind: 'money', cost: true },
      ]
    : [
        { label: isCount(variance) ? 'Difference' : 'Change', field: 'quantity', kind: 'change', optional: true },
        { label: 'Unit cost', field: 'unitCost', kind: 'unitMoney', cost: true, optional: true },
        { label: 'Value', field: 'totalChangeValue', kind: 'money', cost: true, optional: true },
      ];
  return (
    <DocumentLines
      rows={nodesOf(variance.itemList)}
      columns={[
        PRODUCT_COLUMN,
        ...ITEM_COLUMNS,
        { label: 'Covers', render: coverOf, optional: true },
        { label: 'Reason', field: 'reason', optional: true },
        { label: 'Counted at', field: 'countedAt', kind: 'moment', optional: true },
        { label: 'Units on the books', field: 'bookUnits', kind: 'quantity', optional: true },
        { label: 'Counted', field: 'count', kind: 'quantity', optional: true },
        ...outcome,
      ]}
    />
  );
}

/** What committing a stock take now would do. */
function Review({ variance }: Props): ReactNode {
  const items = nodesOf(variance.itemList);
  if (items.some(({ differenceUnits }) => differenceUnits === null)) return null;
  const values = items.map(({ differenceValue }) => amountOf(differenceValue));
  const total = (sign: number): string => decimal.sum(values.filter((value) => decimal.compare(value, '0') === sign));
  const differing = items.filter(({ differenceUnits }) => differenceUnits).length;
  return (
    <Figures
      figures={[
        { label: 'Lines that differ', value: `${formatQuantity(differing)} of ${formatQuantity(items.length)}` },
        { label: 'Gains', value: formatMoney(total(1)), cost: true },
        { label: 'Losses', value: formatMoney(decimal.abs(total(-1))), cost: true },
        { label: 'Change in value', value: formatMoney(decimal.sum(values)), cost: true },
      ]}
    />
  );
}

export function VariancePage(): ReactNode {
  return (
    <Found query={useVariance()}>
      {(variance) => (
        <DocumentPage
          changesOf="variance"
          title={variance.title ?? ''}
          status={variance.status}
          about={isDraft(variance) && 'Nothing changes until it is committed.'}
          back={HOME}
          actions={<Steps variance={variance} />}
        >
          {variance.commitProblem && (
            <Alert color="orange" title="It cannot be committed yet" c="black" styles={{ title: { color: 'inherit' } }}>
              {variance.commitProblem}
            </Alert>
          )}
          {isUnderReview(variance) && <Review variance={variance} />}
          <Panel>
            <LabeledValues
              of={variance}
              values={[
                { label: 'Place', field: 'sublocationFacility.name', link: 'sublocationFacility.facilityUrl' },
                { label: 'Date', field: 'varianceDate', kind: 'date' },
                { label: 'Order', field: 'order.orderId', link: 'order.orderUrl' },
                { label: 'Change in units', field: isUnderReview(variance) ? undefined : 'units', kind: 'change' },
                {
                  label: isDraft(variance) ? 'Estimated change in value' : 'Change in value',
                  field: isUnderReview(variance) ? undefined : 'totalChangeValue',
                  kind: 'money',
                  cost: true,
                },
                { label: 'Value counted', field: 'totalCountValue', kind: 'money', cost: true },
                { label: 'Entered by', field: 'recordCreatedUser.name' },
                { label: 'Approved by', field: 'approveTransactionUser.name' },
                { label: 'Committed by', field: 'commitTransactionUser.name' },
                { label: 'Canceled', field: 'cancelDate', kind: 'date' },
                { label: 'Note', field: 'note', wide: true },
              ]}
            />
          </Panel>
          <Lines variance={variance} />
        </DocumentPage>
      )}
    </Found>
  );
}
