import { Button } from '@mantine/core';
import type { ReactNode } from 'react';
import { createBrowserRouter, useRouteError } from 'react-router-dom';
import { Empty, Page, type SectionRoute, useAllowed } from '../kit';
import { SessionGate } from '../session/session-gate';
import { SetUp } from '../session/sign-in';
import { sections } from './sections';
import { Shell } from './shell';

function Guarded({ route }: { route: SectionRoute }): ReactNode {
  if (useAllowed()(route)) return <route.page />;
  return (
    <Page title="Not allowed">
      <Empty title="Your account cannot open this page">Ask an admin for the role or permission that it needs.</Empty>
    </Page>
  );
}

function Crashed(): ReactNode {
  const error = useRouteError();
  return (
    <Page title="Something went wrong">
      <Empty title="This page could not be shown" action={<Button onClick={() => location.reload()}>Reload</Button>}>
        {error instanceof Error && error.message}
      </Empty>
    </Page>
  );
}

const notFound = (
  <Page title="Page not found">
    <Empty title="There is no page at this address">Check the address, or choose a page from the menu.</Empty>
  </Page>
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
