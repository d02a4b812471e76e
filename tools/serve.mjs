// Runs an app with source maps, and starts it again after each change. Usage: node tools/serve.mjs APP [FLAG]...
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { context } from 'esbuild';
import { optionsFor, writeAssets } from './bundling.mjs';

const [asked, ...flags] = process.argv.slice(2);
// On its own, a service needs a broker, a database and peers. Whoever has set those up has also set their secret.
const app = process.env.TALLYHOUSE_SIGNING_SECRET ? asked : 'tallyhouse';
if (app !== asked) console.log(`TALLYHOUSE_SIGNING_SECRET is not set, so ${asked} runs in one process with the rest.`);

let child;
let isStopping = false;

async function stopChild() {
  if (child?.kill('SIGTERM')) await once(child, 'exit');
}

/** After a build that fails, the last good one goes on running. */
async function restart({ errors }) {
  if (errors.length) return;
  // dist/ is no longer what `npm start` last built.
  rmSync('dist/.built', { force: true });
  await writeAssets([app]);
  await stopChild();
  if (isStopping) return;
  const args = app === 'tallyhouse' ? ['start', ...flags] : flags;
  child = fork(`dist/${app}.js`, args, { execArgv: ['--enable-source-maps'] });
}

const plugins = [{ name: 'restart', setup: (build) => build.onEnd(restart) }];
const watcher = await context({ ...optionsFor([app]), plugins });
await watcher.watch();

for (const signal of ['SIGINT', 'SIGTERM'])
  process.on(signal, () => {
    isStopping = true;
    void stopChild().then(() => process.exit());
  });
