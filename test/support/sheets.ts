import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { buffer, text } from 'node:stream/consumers';
import {
  type ExportRequest,
  type ImportOptions,
  type KindName,
  type Plan,
  applyImport,
  byLine,
  exportList,
  httpApi,
  listShapes,
  placeOf,
  planImport,
  shapeOf,
  withLabels,
} from '@tallyhouse/sheets';
import { api } from './client';
import { CLI } from './instance';

type File = string | Uint8Array;

export const connect = (client = api) => httpApi(client.url, client.key);

export const preview = (kind: KindName, file: File, options?: ImportOptions, client = api) =>
  planImport(connect(client), kind, Buffer.from(file), options);

export const problemsIn = async (...args: Parameters<typeof preview>) =>
  (await preview(...args)).problems.map((problem) => `${placeOf(problem)}: ${problem.message}`);

/** The inputs that a plan with nothing in its way would send. */
export function writesOf({ problems, questions, changes }: Plan) {
  expect([...problems, ...questions]).toEqual([]);
  return changes.flatMap(({ write }) => write?.input ?? []);
}

export const warningsOf = ({ notices }: Plan) => notices.flatMap(({ warning, text }) => (warning ? text : []));

export async function imported(kind: KindName, file: File, options?: ImportOptions, client = api) {
  const plan = await preview(kind, file, options, client);
  expect([...plan.problems, ...plan.questions]).toEqual([]);
  return applyImport(connect(client), plan);
}

export async function exported(
  list: string,
  request: ExportRequest & { lines?: boolean; labels?: boolean },
  client = api,
) {
  const shape = shapeOf(await listShapes(connect(client)), list);
  const raw = request.lines ? byLine(shape) : shape;
  return buffer(exportList(connect(client), request.labels ? withLabels(raw) : raw, request));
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
