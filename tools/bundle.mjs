// Bundles Node.js apps into dist/. Usage: node tools/bundle.mjs [APP]...   (by default, all of them)
import { existsSync, readdirSync } from 'node:fs';
import { build } from 'esbuild';
import { optionsFor, writeAssets } from './bundling.mjs';

const named = process.argv.slice(2);
const apps = named.length ? named : readdirSync('apps').filter((app) => existsSync(`apps/${app}/src/main.ts`));

await build(optionsFor(apps));
await writeAssets(apps);
