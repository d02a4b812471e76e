import { decimal } from '@tallyhouse/domain';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import {
  DocumentLines,
  DocumentPage,
  Found,
  ITEM_COLUMNS,
  LabeledValues,
  LinkButton,
  PRODUCT_COLUMN,
  Panel,
  StepButton,
  amountOf,
  nodesOf,
  pageOf,
  useAllowed,
  useSession,
} from '../kit';
import { itemKey, keyOfBook, readBook } from './book';
import { HOME, type Variance, useVariance } from './variance';

interface Props {
  variance: Variance;
}

const isDraft = ({ status }: Variance): boolean => status === 'PHSCL_INV_INPUT';
const isCount = ({ type }: Variance): boolean => type === 'FACILITY_COUNT';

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

/** A draft count has no difference yet, so a manager sees it beside what is on hand now. Counters stay blind. */
function Lines({ variance }: Props): ReactNode {
  const facility = variance.sublocationFacility?.facilityUrl ?? '';
  const reviewing = useAllowed()({ role: 'manager' }) && isDraft(variance) && isCount(variance);
  const { data } = useQuery({ queryKey: ['book', facility], queryFn: () => readBook(facility), enabled: reviewing });
  const book = reviewing && data && new Map(data.map((item) => [keyOfBook(item), item.quantity]));
  const rows = nodesOf(variance.itemList).map((item) => {
    const key = itemKey(item.product?.productId, item.sublocation?.facilityUrl ?? facility, item.lotId, item.packing);
    const onHand = book ? amountOf(book.get(key)) : null;
    return { ...item, onHand, difference: onHand && decimal.subtract(amountOf(item.count), onHand) };
  });
  return (
    <DocumentLines
      rows={rows}
      columns={[
        PRODUCT_COLUMN,
        ...ITEM_COLUMNS,
        { label: 'Reason', field: 'reason', optional: true },
        { label: 'Counted at', field: 'countedAt', kind: 'moment', optional: true },
        { label: 'On hand now', field: 'onHand', kind: 'quantity', optional: true },
        { label: 'Count', field: 'count', kind: 'quantity', optional: true },
        { label: 'Difference', field: 'difference', kind: 'change', optional: true },
        { label: 'Change', field: 'quantity', kind: 'change', optional: true },
        { label: 'Unit cost', field: 'unitCost', kind: 'unitMoney', cost: true, optional: true },
        { label: 'Value', field: 'totalChangeValue', kind: 'money', cost: true, optional: true },
      ]}
    />
  );
}

export function VariancePage(): ReactNode {
  return (
    <Found query={useVariance()}>
      {(variance) => (
        <DocumentPage
          title={variance.title ?? ''}
          status={variance.status}
          back={HOME}
          actions={<Steps variance={variance} />}
        >
          <Panel>
            <LabeledValues
              of={variance}
              values={[
                { label: 'Place', field: 'sublocationFacility.name', link: 'sublocationFacility.facilityUrl' },
                { label: 'Date', field: 'varianceDate', kind: 'date' },
                { label: 'Order', field: 'order.orderId', link: 'order.orderUrl' },
                { label: 'Change in units', field: 'units', kind: 'change' },
                {
                  label: isDraft(variance) ? 'Estimated change in value' : 'Change in value',
                  field: 'totalChangeValue',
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
