import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CLI } from '../support/instance';

const PAGE = join(__dirname, '../../docs/commands.md');
const MARK = '<!-- From here on, this page is generated from the commands. -->\n';

/** Loads the bundle with a `parse` that prints every command's help, since a process for each would take seconds. */
const PRINT_HELP = `
  const cli = process.argv[1];
  const helpOf = (command, name) => {
    let help = '';
    command.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
    return [[name, help], ...command.commands.flatMap((child) => helpOf(child, name + ' ' + child.name()))];
  };
  require('node:module').createRequire(cli)('commander').Command.prototype.parse = function () {
    console.log(JSON.stringify(helpOf(this, this.name())));
  };
  require(cli);`;

it("has each command's help in docs/commands.md; UPDATE_DOCS=1 writes it there", () => {
  // With no settings, the defaults that the help shows are the real ones.
  const printed = execFileSync(process.execPath, ['-e', PRINT_HELP, CLI], { env: {}, encoding: 'utf8' });
  const sections = JSON.parse(printed).map(([name, help]: string[]) =>
    [`## ${name}\n`, '```text', help!.trim(), '```\n'].join('\n'),
  );
  expect(sections.length).toBeGreaterThan(10);
  const [introduction] = readFileSync(PAGE, 'utf8').split(MARK);
  const expected = `${introduction}${MARK}\n${sections.join('\n')}`;
  if (process.env.UPDATE_DOCS) writeFileSync(PAGE, expected);
  expect(readFileSync(PAGE, 'utf8')).toBe(expected);
});
