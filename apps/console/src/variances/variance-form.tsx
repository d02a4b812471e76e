import type { ReactNode } from 'react';
import {
  DateField,
  Fields,
  FormPage,
  Found,
  type InputOf,
  LineEditor,
  NotesField,
  Panel,
  PickerField,
  type WriteResult,
  binsOf,
  graphql,
  lineOf,
  nodesOf,
  pageOf,
  textOf,
  useFormValue,
  useParam,
  useRead,
  write,
} from '../kit';
import { CountSheet } from './count-sheet';
import { HOME, type Variance, useVariance } from './variance';

const REASONS = graphql(`
  query Reasons($type: String) {
    reasonCodeViewConnection(type: [$type], first: 1000, sort: [{ field: "name" }]) {
      edges {
        node {
          name
        }
      }
    }
  }
`);

function VarianceFields({ type, isNew }: { type: string; isNew?: boolean }): ReactNode {
  const counting = type === 'FACILITY_COUNT';
  const facility = textOf(useFormValue('facility'));
  const reasons = nodesOf(useRead(REASONS, { type }).data?.reasonCodeViewConnection);
  const reason = {
    name: 'reason',
    label: 'Reason',
    options: reasons.map(({ name }) => ({ value: name ?? '', label: name ?? '' })),
  };
  return (
    <>
      <Panel>
        <Fields>
          <PickerField name="facility" label="Location" source="location" required first={isNew} />
          {counting && <PickerField name="_bin" label="Bin to list" placeholder="All bins" source={binsOf(facility)} />}
        </Fields>
        {counting && <CountSheet />}
      </Panel>
      <LineEditor
        title={counting ? 'Counted' : 'Gains and losses'}
        quantity={counting ? { name: 'count', label: 'Count' } : { name: 'quantity', label: 'Change' }}
        columns={
          counting
            ? ['sublocation', 'lotId', 'packing', reason]
            : [reason, 'sublocation', 'lotId', 'packing', 'unitCost']
        }
        locationField="facility"
        inbound
        autoFocus={!isNew}
      />
      <Panel title="Details">
        <Fields>
          <DateField name="date" label={isNew ? 'Date, if not now' : 'New date'} />
          <NotesField name="note" label="Note" />
        </Fields>
      </Panel>
    </>
  );
}

export function NewVariance(): ReactNode {
  const counting = useParam('type') === 'FACILITY_COUNT';
  const type = counting ? 'FACILITY_COUNT' : 'FACILITY';
  return (
    <FormPage
      key={type}
      title={counting ? 'New stock take' : 'New stock change'}
      about={
        counting
          ? 'Scan a bin, then what is in it. Items that you do not count are left alone.'
          : 'Enter a gain as a positive number and a loss as a negative one.'
      }
      back={HOME}
      mutation="varianceCreate"
      initial={{ type, lines: [] }}
      submit={[{ label: 'Save draft' }, { label: 'Commit', with: { commit: true } }]}
      done={counting ? 'Stock take saved' : 'Stock change saved'}
    >
      <VarianceFields type={type} isNew />
    </FormPage>
  );
}

/** A count that stands keeps the time when it was made. A recount, or a new date, gives it another. */
function saveKeepingTimes(variance: Variance) {
  const counts = new Set(
    nodesOf(variance.itemList).map((item) => `${item.product?.productId} ${item.count} ${item.countedAt}`),
  );
  return (input: InputOf<'varianceUpdate'>, key: string): Promise<WriteResult> => {
    const lines = input.lines?.map((line) =>
      !input.date && counts.has(`${line.product} ${line.count} ${line.countedAt}`)
        ? line
        : { ...line, countedAt: undefined },
    );
    return write('varianceUpdate', { ...input, lines }, key);
  };
}

export function EditVariance(): ReactNode {
  return (
    <Found query={useVariance()}>
      {(variance) => {
        const counting = variance.type === 'FACILITY_COUNT';
        const lines = nodesOf(variance.itemList).map((item) => {
          const { count, countedAt, quantity, reason, unitCost } = item;
          return lineOf(item, { reason, unitCost, ...(counting ? { count, countedAt } : { quantity }) });
        });
        return (
          <FormPage<'varianceUpdate'>
            title={counting ? 'Continue counting' : 'Edit stock change'}
            about={variance.approveDate ? 'Saving voids its approval.' : undefined}
            back={{ label: variance.title ?? '', to: `${pageOf(variance.varianceUrl)}` }}
            mutation={saveKeepingTimes(variance)}
            update
            initial={{
              id: variance.varianceUrl,
              facility: variance.sublocationFacility?.facilityUrl,
              note: variance.note,
              lines,
            }}
            submit="Save"
            done="Saved"
          >
            <VarianceFields type={variance.type ?? ''} />
          </FormPage>
        );
      }}
    </Found>
  );
}
