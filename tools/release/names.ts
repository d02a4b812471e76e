import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The names that scripts and deployments rely on, besides those in the schema and the events' payloads. */
export interface Names {
  /** For each command, its arguments and flags as the help spells them, and whether a flag is required. */
  commands: Record<string, { arguments: string[]; flags: string[]; requiredFlags: string[] }>;
  settings: string[];
  /** What each public topic is keyed by. */
  eventKeys: Record<string, string>;
}

/** Loads the bundle with a `parse` that prints the commands, which is one process instead of a `--help` for each. */
const LIST_COMMANDS = `
  const cli = process.argv[1];
  const listed = (command, path) => [
    [path, {
      arguments: command.registeredArguments.map((it) => (it.required ? '<' + it.name() + '>' : '[' + it.name() + ']')),
      flags: command.options.flatMap((it) => [it.short, it.long].filter(Boolean).map((name) => name + (it.required ? ' <value>' : ''))),
      requiredFlags: command.options.filter((it) => it.mandatory).map((it) => it.long),
    }],
    ...command.commands.flatMap((child) => listed(child, path + ' ' + child.name())),
  ];
  require('node:module').createRequire(cli)('commander').Command.prototype.parse = function () {
    console.log(JSON.stringify(Object.fromEntries(listed(this, this.name()))));
  };
  require(cli);`;

/** Reads a built checkout. Other tests hold the manual's tables of settings and topics to the code. */
export function namesIn(checkout: string): Names {
  const rowsOf = (page: string, row: RegExp): RegExpExecArray[] => [
    ...readFileSync(join(checkout, 'docs', page), 'utf8').matchAll(row),
  ];
  const cli = join(checkout, 'dist/tallyhouse.js');
  return {
    commands: JSON.parse(execFileSync(process.execPath, ['-e', LIST_COMMANDS, cli], { encoding: 'utf8' })),
    settings: rowsOf('settings.md', /^\| `([A-Z_<>]+)`/gm).map(([, name]) => name!),
    eventKeys: Object.fromEntries(
      rowsOf('events.md', /^\| `(tallyhouse\.\S+)` +\| (\w+)/gm).map(([, topic, key]) => [topic, key]),
    ),
  };
}
