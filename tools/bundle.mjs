// Bundles Node.js apps into dist/. Usage: node tools/bundle.mjs [APP]...   (by default, all of them)
import { execFileSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdirSync, readdirSync } from 'node:fs';
import { build } from 'esbuild';

const named = process.argv.slice(2);
const apps = named.length ? named : readdirSync('apps').filter((app) => existsSync(`apps/${app}/src/main.ts`));
const options = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  packages: 'external',
  keepNames: true,
  logLevel: 'warning',
};

await build({
  ...options,
  entryPoints: Object.fromEntries(apps.map((app) => [app, `apps/${app}/src/main.ts`])),
  outdir: 'dist',
  banner: { js: '#!/usr/bin/env node' },
});

if (apps.includes('tallyhouse')) {
  await build({ ...options, entryPoints: ['apps/tallyhouse/src/compose.ts'], outfile: '.cache/compose.js' });
  execFileSync(process.execPath, ['.cache/compose.js', 'dist'], { stdio: 'inherit' });
}

if (apps.includes('gateway')) {
  mkdirSync('dist/explorer', { recursive: true });
  for (const file of readdirSync('apps/gateway/explorer'))
    copyFileSync(`apps/gateway/explorer/${file}`, `dist/explorer/${file}`);
  const vendored = [
    'graphiql/graphiql.min.js',
    'graphiql/graphiql.min.css',
    'react/umd/react.production.min.js',
    'react-dom/umd/react-dom.production.min.js',
  ];
  for (const file of vendored) copyFileSync(`node_modules/${file}`, `dist/explorer/${file.split('/').at(-1)}`);
}
