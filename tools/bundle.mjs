// Bundles Node.js apps into dist/. Usage: node tools/bundle.mjs [APP]...   (by default, all of them)
import { execFileSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { withFastSpreads } from './fast-spreads.mjs';

const named = process.argv.slice(2);
const apps = named.length ? named : readdirSync('apps').filter((app) => existsSync(`apps/${app}/src/main.ts`));
const options = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  packages: 'external',
  logLevel: 'warning',
};

const { outputFiles } = await build({
  ...options,
  entryPoints: Object.fromEntries(apps.map((app) => [app, `apps/${app}/src/main.ts`])),
  outdir: 'dist',
  write: false,
  // Outside production, graphql-js pays for extra checks on every value.
  banner: { js: '#!/usr/bin/env node\nprocess.env.NODE_ENV ||= "production";' },
});
mkdirSync('dist', { recursive: true });
for (const { path, text } of outputFiles) writeFileSync(path, withFastSpreads(text), { mode: 0o755 });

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
