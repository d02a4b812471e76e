import { Button } from '@mantine/core';
import { IconAlertTriangle, IconLock } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { createBrowserRouter, useRouteError } from 'react-router-dom';
import { DeadEnd, type SectionRoute, useAllowed } from '../kit';
import { SessionGate } from '../session/session-gate';
import { SetUp } from '../session/sign-in';
import { sections } from './sections';
import { Shell } from './shell';

function Guarded({ route }: { route: SectionRoute }): ReactNode {
  if (useAllowed()(route)) return <route.page />;
  return (
    <DeadEnd title="Not allowed" icon={IconLock}>
      Your account cannot open this page. Ask an admin for the role or permission that it needs.
    </DeadEnd>
  );
}

function Crashed(): ReactNode {
  const error = useRouteError();
  return (
    <DeadEnd
      title="Something went wrong"
      icon={IconAlertTriangle}
      action={<Button onClick={() => location.reload()}>Reload</Button>}
    >
      This page could not be shown. {error instanceof Error && error.message}
    </DeadEnd>
  );
}

const notFound = (
  <DeadEnd title="Page not found">There is no page at this address. Check it, or choose a page from the menu.</DeadEnd>
);

const pages = sections
  .flatMap(({ routes }) => routes)
  .map((route) => ({ path: route.path, element: <Guarded key={route.path} route={route} /> }));

export const router = createBrowserRouter(
  [
    { path: '/setup', element: <SetUp /> },
    {
      element: (
        <SessionGate>
          <Shell />
        </SessionGate>
      ),
      children: [{ errorElement: <Crashed />, children: [...pages, { path: '*', element: notFound }] }],
    },
  ],
  { future: { v7_relativeSplatPath: true } },
);
