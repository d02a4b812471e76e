import { fileURLToPath } from 'node:url';
import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

const inWorkspace = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const gateway = `http://127.0.0.1:${process.env.PORT ?? 4000}`;

export default defineConfig({
  plugins: [react()],
  logLevel: 'warn',
  cacheDir: inWorkspace('.cache/vite'),
  resolve: {
    alias: {
      '@tallyhouse/domain': inWorkspace('libs/domain/src/index.ts'),
      '@tallyhouse/sheets': inWorkspace('libs/sheets/src/index.ts'),
      // Their main builds need Node's Buffer.
      'csv-parse/sync': 'csv-parse/browser/esm/sync',
      'csv-stringify/sync': 'csv-stringify/browser/esm/sync',
      '#generated': inWorkspace('.cache/console'),
    },
  },
  build: {
    outDir: inWorkspace('dist/console'),
    emptyOutDir: true,
    assetsInlineLimit: 0,
    reportCompressedSize: false,
    chunkSizeWarningLimit: 1200,
  },
  server: { proxy: { '/graphql': gateway, '/auth': gateway } },
});
