// Runs the fault test from a checkout, after installing and building what is missing.
import { build, install, run } from './prepare.mjs';

install();
build();
run('npx', ['tsx', 'tools/chaos/main.ts', ...process.argv.slice(2)]);
