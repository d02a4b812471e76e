import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { buffer, text } from 'node:stream/consumers';
import {
  type ExportRequest,
  type ImportOptions,
  type KindName,
  applyImport,
  byLine,
  exportList,
  httpApi,
  listShapes,
  placeOf,
  planImport,
  shapeOf,
} from '@tallyhouse/sheets';
import { api } from './client';
import { CLI } from './instance';

type File = string | Uint8Array;

export const connect = (client = api) => httpApi(client.url, client.key);

export const preview = (kind: KindName, file: File, options?: ImportOptions, client = api) =>
  planImport(connect(client), kind, Buffer.from(file), options);

export const problemsIn = async (...args: Parameters<typeof preview>) =>
  (await preview(...args)).problems.map((problem) => `${placeOf(problem)}: ${problem.message}`);

export async function imported(kind: KindName, file: File, options?: ImportOptions, client = api) {
  const plan = await preview(kind, file, options, client);
  expect([...plan.problems, ...plan.questions]).toEqual([]);
  return applyImport(connect(client), plan);
}

export async function exported(list: string, request: ExportRequest & { lines?: boolean }, client = api) {
  const shape = shapeOf(await listShapes(connect(client)), list);
  return buffer(exportList(connect(client), request.lines ? byLine(shape) : shape, request));
}

/** Runs the command line against the shared instance. */
export async function tallyhouse(args: string[], input = '') {
  const child = spawn(process.execPath, [CLI, ...args], {
    env: { ...process.env, TALLYHOUSE_URL: api.url, TALLYHOUSE_ADMIN_KEY: api.key },
  });
  child.stdin.end(input);
  const [stdout, stderr, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'exit')]);
  return { stdout, stderr, status };
}
