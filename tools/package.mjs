// The `prepare` script, which npm runs before it packs, when it installs from a git URL, and after a plain install.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { build, install, root } from './prepare.mjs';

const isPacking = ['pack', 'publish'].includes(process.env.npm_command);
const canBuild = ['node_modules/nx', 'apps'].every((path) => existsSync(join(root, path)));

// An install without the build tools or the sources, as in an image's runtime layer, has nothing to build.
if (isPacking || canBuild) {
  install({ done: !isPacking });
  build();
}
