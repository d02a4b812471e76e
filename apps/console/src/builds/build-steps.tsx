import { Text } from '@mantine/core';
import { decimal } from '@tallyhouse/domain';
import type { ReactNode } from 'react';
import {
  DateField,
  Fields,
  FormButton,
  type InputOf,
  LinkButton,
  LotField,
  NumberField,
  PostingDate,
  StepButton,
  type WriteResult,
  amountOf,
  formatQuantity,
  pageOf,
  useSession,
  write,
} from '../kit';
import type { Build } from './build';
import {
  ByProductFields,
  ComponentEditor,
  OutputFields,
  PlanFields,
  SerialsField,
  componentsOf,
  outputOf,
  planOf,
} from './build-fields';

const END_EARLY = {
  title: 'Complete with no more units?',
  yes: 'Complete',
  text: 'Components that are still in the build are written off as a loss. To keep them, give them back first with Change components.',
};

/** Records what came out, then completes the build. */
async function complete(
  { date, ...output }: InputOf<'buildUpdate'> & { date?: string },
  key: string,
): Promise<WriteResult> {
  const saved = await write('buildUpdate', output, `${key}-output`);
  return saved.refusal ? saved : write('buildComplete', { id: output.id, date }, key);
}

function ChangeComponents({ build }: { build: Build }): ReactNode {
  return (
    <FormButton
      label="Change components"
      wide
      mutation="buildUpdate"
      initial={{
        id: build.buildUrl,
        components: componentsOf(build),
        _location: build.location?.location?.facilityUrl,
      }}
      done="Components changed"
    >
      {!build.disassemble && (
        <Text size="sm">
          Enter what the whole build takes. Any extra is issued from stock, and what is not needed goes back at what it
          cost.
        </Text>
      )}
      <ComponentEditor apart={!!build.disassemble} locationField="_location" />
      {!build.disassemble && (
        <Fields>
          <PostingDate />
        </Fields>
      )}
    </FormButton>
  );
}

function FinishSome({ build }: { build: Build }): ReactNode {
  return (
    <FormButton
      label="Finish some"
      title="Finish some of the units"
      submit="Put into stock"
      mutation="buildProduce"
      initial={{ id: build.buildUrl }}
      done="Units finished"
    >
      <Text size="sm">
        {formatQuantity(build.quantityRemaining)} left to finish. Each unit takes its share of the components, labor and
        overhead.
      </Text>
      <Fields>
        <NumberField name="quantity" label="Units finished" required first />
        <PostingDate />
        {!build.disassemble && (
          <>
            <SerialsField description="One for each unit. Left empty, the next of the build's own are used." />
            <LotField name="lotId" />
            <DateField name="expiryDate" label="Expiry" />
          </>
        )}
      </Fields>
    </FormButton>
  );
}

function Complete({ build }: { build: Build }): ReactNode {
  const { seesCosts } = useSession();
  const finished = build.partList?.length ? amountOf(build.quantityProduced) : null;
  const quantityProduced = decimal.add(finished ?? '0', amountOf(build.quantityRemaining));
  const isEndedEarly = ({ quantityProduced: units }: InputOf<'buildUpdate'>): boolean => amountOf(units) === finished;
  return (
    <FormButton<'buildUpdate'>
      label="Complete"
      title="Complete the build"
      submit="Complete"
      primary
      mutation={complete}
      update
      initial={{ ...outputOf(build, seesCosts), ...(!build.disassemble && { quantityProduced }) }}
      ask={(input) => (isEndedEarly(input) ? END_EARLY : null)}
      done="Build completed"
    >
      <Fields>
        {!build.disassemble && (
          <NumberField
            name="quantityProduced"
            label={finished ? `Units made, with the ${formatQuantity(finished)} finished` : 'Units made'}
            required
            first
          />
        )}
        <PostingDate />
        <OutputFields location={build.location?.location?.facilityUrl} apart={!!build.disassemble} />
        <ByProductFields />
      </Fields>
    </FormButton>
  );
}

export function BuildSteps({ build }: { build: Build }): ReactNode {
  const input = { id: build.buildUrl ?? '' };
  const draft = build.status === 'PRUN_CREATED';
  if (build.status === 'PRUN_CANCELLED') return null;
  return (
    <>
      <StepButton
        label="Cancel build"
        danger
        mutation="buildCancel"
        input={input}
        confirm="What it took goes back to stock, and all that came out of it is removed. It cannot be reopened. A start in a locked period is reversed today."
        done="Build canceled"
      />
      {draft ? (
        <>
          <LinkButton to={`${pageOf(input.id)}/edit`} variant="default" role="operator">
            Edit
          </LinkButton>
          <StepButton label="Start" primary mutation="buildStart" input={input} done="Build started" />
        </>
      ) : (
        <FormButton label="Edit plan" mutation="buildUpdate" update initial={planOf(build)} done="Build saved">
          <Fields>
            <PlanFields />
          </Fields>
        </FormButton>
      )}
      {build.status === 'PRUN_STARTED' && (
        <>
          <ChangeComponents build={build} />
          <FinishSome build={build} />
          <Complete build={build} />
        </>
      )}
    </>
  );
}
