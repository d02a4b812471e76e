// How a Node.js app becomes files in dist/, for both building and serving.
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readdirSync } from 'node:fs';
import { build } from 'esbuild';

const FOR_NODE = { bundle: true, platform: 'node', target: 'node20', packages: 'external', logLevel: 'warning' };

export const optionsFor = (apps) => ({
  ...FOR_NODE,
  entryPoints: Object.fromEntries(apps.map((app) => [app, `apps/${app}/src/main.ts`])),
  outdir: 'dist',
  sourcemap: true,
  sourcesContent: false,
  // Outside production, graphql-js pays for extra checks on every value.
  banner: { js: '#!/usr/bin/env node\nprocess.env.NODE_ENV ||= "production";' },
});

async function composeSupergraph() {
  await build({ ...FOR_NODE, entryPoints: ['apps/tallyhouse/src/compose.ts'], outfile: '.cache/compose.js' });
  execFileSync(process.execPath, ['.cache/compose.js', 'dist'], { stdio: 'inherit' });
}

function copyExplorer() {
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

/** Writes what these apps read from beside their bundles. */
export async function writeAssets(apps) {
  if (apps.includes('tallyhouse')) await composeSupergraph();
  if (apps.includes('gateway')) copyExplorer();
}
