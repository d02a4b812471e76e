import type { ReactNode } from 'react';
import {
  DateField,
  Fields,
  FormPage,
  Found,
  LineEditor,
  NotesField,
  Panel,
  PickerField,
  PostingDate,
  binsOf,
  graphql,
  lineOf,
  nodesOf,
  pageOf,
  textOf,
  useFormValue,
  useParam,
  useRead,
} from '../kit';
import { CountSheet } from './count-sheet';
import { useSave } from './save';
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
        quantity={
          counting
            ? { name: 'count', label: 'Count', timeField: 'countedAt' }
            : { name: 'quantity', label: 'Change', signed: true }
        }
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
          {isNew ? <PostingDate /> : <DateField name="date" label="New date" />}
          <NotesField name="note" label="Note" />
        </Fields>
      </Panel>
    </>
  );
}

export function NewVariance(): ReactNode {
  const save = useSave();
  const counting = useParam('type') === 'FACILITY_COUNT';
  const type = counting ? 'FACILITY_COUNT' : 'FACILITY';
  return (
    <FormPage<'varianceCreate'>
      key={type}
      title={counting ? 'New stock take' : 'New stock change'}
      about={
        counting
          ? 'Scan a bin, then what is in it. A count with no bin, lot or packing is the total of them all. Products that you do not count are left alone.'
          : 'Enter a gain as a positive number and a loss as a negative one.'
      }
      back={HOME}
      mutation={save}
      initial={{ type, lines: [] }}
      // A stock take is committed from its page, which shows what it would change.
      submit={counting ? 'Review differences' : [{ label: 'Save draft' }, { label: 'Commit', with: { commit: true } }]}
      done={counting ? 'Saved as a draft' : 'Stock change saved'}
    >
      <VarianceFields type={type} isNew />
    </FormPage>
  );
}

function EditForm({ variance }: { variance: Variance }): ReactNode {
  const save = useSave(variance);
  const counting = variance.type === 'FACILITY_COUNT';
  const lines = nodesOf(variance.itemList).map((item) => {
    const { count, countedAt, scope, quantity, reason, unitCost } = item;
    const amount = counting ? { count: textOf(count), countedAt, scope, _needs: 'count' } : { quantity };
    return lineOf(item, { reason, unitCost, ...amount });
  });
  return (
    <FormPage<'varianceUpdate'>
      title={counting ? 'Continue counting' : 'Edit stock change'}
      about={variance.approveDate ? 'Saving voids its approval.' : undefined}
      back={{ label: variance.title ?? '', to: `${pageOf(variance.varianceUrl)}` }}
      mutation={save}
      update
      initial={{
        id: variance.varianceUrl,
        facility: variance.sublocationFacility?.facilityUrl,
        note: variance.note,
        lines,
      }}
      submit={counting ? 'Review differences' : 'Save'}
      done="Saved"
    >
      <VarianceFields type={variance.type ?? ''} />
    </FormPage>
  );
}

export const EditVariance = (): ReactNode => <Found query={useVariance()}>{(it) => <EditForm variance={it} />}</Found>;
