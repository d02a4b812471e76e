import { IconFileImport } from '@tabler/icons-react';
import { type ReactNode, Suspense, lazy } from 'react';
import { Loading, type Section } from '../kit';
import { ListExport } from './export-menu';

// The spreadsheet readers are large, and most visits never need them.
const ImportPage = lazy(async () => ({ default: (await import('./import-page')).ImportPage }));

function LazyImportPage(): ReactNode {
  return (
    <Suspense fallback={<Loading />}>
      <ImportPage />
    </Suspense>
  );
}

export const section: Section = {
  nav: [{ group: 'Records', order: 90, label: 'Import', to: '/import', icon: IconFileImport, role: 'operator' }],
  routes: [{ path: '/import', page: LazyImportPage, role: 'operator' }],
  listAction: ListExport,
};
