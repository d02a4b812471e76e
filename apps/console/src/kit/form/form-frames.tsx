import { Button, Modal } from '@mantine/core';
import { useDisclosure, useMediaQuery, useWindowEvent } from '@mantine/hooks';
import { type ReactNode, useContext, useRef } from 'react';
import { Link, useBlocker, useNavigate } from 'react-router-dom';
import type { Mutation } from '../../api/graphql';
import { refreshed } from '../../api/use-read';
import type { Written } from '../../api/write';
import { useAllowed } from '../../session/session';
import { Confirm, once } from '../page/confirm';
import { StepsContext } from '../page/document-page';
import { pageOf } from '../page/links';
import { type Destination, Page } from '../page/page';
import { type ActionLook, lookOf } from '../page/step-button';
import { useFormState } from './form-context';
import { WriteForm, type WriteFormProps } from './write-form';

function LeaveGuard({ saved }: { saved: { current: boolean } }): ReactNode {
  const { form } = useFormState();
  // A choice that the form made by itself is not the user's work.
  const touched = useRef(false);
  const unsaved = (): boolean => touched.current && !saved.current && form.isDirty();
  const blocker = useBlocker(
    ({ currentLocation, nextLocation }) => currentLocation.pathname !== nextLocation.pathname && unsaved(),
  );
  useWindowEvent('input', () => (touched.current = true));
  useWindowEvent('beforeunload', (event) => unsaved() && event.preventDefault());
  if (blocker.state !== 'blocked') return null;
  return (
    <Confirm
      title="Leave without saving?"
      no="Stay"
      yes="Leave"
      danger
      onNo={() => blocker.reset()}
      onYes={() => blocker.proceed()}
    >
      What you have entered on this page will be lost.
    </Confirm>
  );
}

interface FormPageProps<M extends Mutation> extends Omit<WriteFormProps<M>, 'onDone' | 'secondary'> {
  title: string;
  about?: string;
  back: Destination;
  /** Where to go afterwards, as a path or a record's URL. By default, the page of the record written. */
  next?: string | ((objects: Written[]) => string);
}

/** A form that fills a page. Put its fields in panels. */
export function FormPage<M extends Mutation>({
  title,
  about,
  back,
  next,
  children,
  ...form
}: FormPageProps<M>): ReactNode {
  const navigate = useNavigate();
  const saved = useRef(false);
  function onDone(objects: Written[]): void {
    saved.current = true;
    const target = typeof next === 'function' ? next(objects) : (next ?? objects[0]?.url);
    navigate(pageOf(target) ?? back.to, { replace: true });
  }
  const cancel = (
    <Button component={Link} to={back.to} visibleFrom="sm" variant="subtle" color="gray">
      Cancel
    </Button>
  );
  return (
    <Page title={title} about={about} back={back}>
      <WriteForm {...form} onDone={onDone} secondary={cancel}>
        {children}
        <LeaveGuard saved={saved} />
      </WriteForm>
    </Page>
  );
}

interface FormButtonProps<M extends Mutation> extends ActionLook, Omit<WriteFormProps<M>, 'submit' | 'secondary'> {
  /** The dialog's title; by default the label. */
  title?: string;
  submit?: WriteFormProps<M>['submit'];
  wide?: boolean;
  /** Goes to the page of the record written. */
  opens?: boolean;
}

/** A button that opens a form in a dialog. By default it needs the operator's role. */
export function FormButton<M extends Mutation>(props: FormButtonProps<M>): ReactNode {
  const { label, title = label, submit = 'Save', wide, opens, role = 'operator', cost } = props;
  const [opened, { open, close }] = useDisclosure();
  const phone = useMediaQuery('(max-width: 47.99em)');
  const steps = useContext(StepsContext);
  const navigate = useNavigate();
  if (!useAllowed()({ role, cost })) return null;
  function onDone(objects: Written[]): void {
    close();
    steps?.report(null);
    props.onDone?.(objects);
    const page = opens && pageOf(objects[0]?.url);
    if (page) navigate(page);
  }
  const cancel = (
    <Button variant="subtle" color="gray" onClick={close}>
      Cancel
    </Button>
  );
  return (
    <>
      <Button {...lookOf(props)} onClick={once(() => refreshed().then(() => setTimeout(open)))}>
        {label}
      </Button>
      <Modal
        opened={opened}
        onClose={close}
        title={title}
        size={wide ? 'xl' : 'lg'}
        fullScreen={phone}
        closeOnClickOutside={false}
      >
        <WriteForm {...props} submit={submit} onDone={onDone} secondary={cancel} />
      </Modal>
    </>
  );
}
