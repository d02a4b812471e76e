// Runs the command line from a checkout, after installing and building what is missing.
import { build, install } from './prepare.mjs';

install();
build();
await import('../dist/tallyhouse.js');
