import type { ReactNode } from 'react';
import {
  Fields,
  FormButton,
  type InputOf,
  LinkButton,
  NumberField,
  PostingDate,
  StepButton,
  type WriteResult,
  pageOf,
  useSession,
  write,
} from '../kit';
import type { Build } from './build';
import { OutputFields, PlanFields, outputOf, planOf } from './build-form';

/** Records what came out, then completes the build. */
async function complete(
  { date, ...output }: InputOf<'buildUpdate'> & { date?: string },
  key: string,
): Promise<WriteResult> {
  const saved = await write('buildUpdate', output, `${key}-output`);
  return saved.refusal ? saved : write('buildComplete', { id: output.id, date }, key);
}

export function BuildSteps({ build }: { build: Build }): ReactNode {
  const { seesCosts } = useSession();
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
        confirm="Its components go back to stock and its output is removed. It cannot be reopened. A start in a locked period is reversed today."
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
        <FormButton<'buildUpdate'>
          label="Complete"
          title="Complete the build"
          submit="Complete"
          primary
          mutation={complete}
          update
          initial={{
            ...outputOf(build, seesCosts),
            quantityProduced: build.quantityProduced ?? build.quantityToProduce,
          }}
          done="Build completed"
        >
          <Fields>
            <NumberField name="quantityProduced" label="Units made" required first />
            <PostingDate />
            <OutputFields location={build.location?.location?.facilityUrl} />
          </Fields>
        </FormButton>
      )}
    </>
  );
}
