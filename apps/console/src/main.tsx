import '@fontsource-variable/inter/wght.css';
import '@mantine/core/styles.css';
import '@mantine/charts/styles.css';
import '@mantine/notifications/styles.css';
import './shell/shell.css';
import './kit/kit.css';
import { MantineProvider } from '@mantine/core';
import { Notifications } from '@mantine/notifications';
import { QueryClientProvider } from '@tanstack/react-query';
import { createRoot } from 'react-dom/client';
import { RouterProvider } from 'react-router-dom';
import { queryClient } from './api/use-read';
import { router } from './shell/router';
import { cssVariables, theme } from './shell/theme';

const root = document.getElementById('root');
if (!root) throw new Error('The page has no root element.');

createRoot(root).render(
  <MantineProvider theme={theme} cssVariablesResolver={cssVariables} forceColorScheme="light">
    <QueryClientProvider client={queryClient}>
      <Notifications position="top-center" limit={2} containerWidth={340} className="no-print" />
      <RouterProvider router={router} future={{ v7_startTransition: false }} />
    </QueryClientProvider>
  </MantineProvider>,
);
