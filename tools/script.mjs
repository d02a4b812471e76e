// Runs the benchmark, the fault test or the recorder of releases from a checkout, after installing and building what is missing.
import { build, install, run } from './prepare.mjs';

const [name, ...args] = process.argv.slice(2);
install();
build();
run('npx', ['tsx', `tools/${name}/main.ts`, ...args]);
