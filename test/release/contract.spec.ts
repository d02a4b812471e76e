import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { namesIn } from '../../tools/release/names';
import { Recording } from '../../tools/release/recording';
import { CLI } from '../support/instance';
import { eventBreaks, nameBreaks, schemaBreaks } from './breaks';

const root = join(__dirname, '../..');

describe.each(Recording.all())('a program that was written against $version', (release) => {
  it('finds its GraphQL schema', () => {
    const now = readFileSync(join(root, 'dist/schema.graphql'), 'utf8');
    expect(schemaBreaks(release.text('schema.graphql.gz'), now)).toEqual([]);
  });

  it('finds its events', () => {
    const now = execFileSync(process.execPath, [CLI, 'events', 'asyncapi'], { encoding: 'utf8' });
    expect(eventBreaks(JSON.parse(release.text('asyncapi.json.gz')), JSON.parse(now))).toEqual([]);
  });

  it('finds its commands, flags, settings and keys of events', () => {
    expect(nameBreaks(release.names, namesIn(root))).toEqual([]);
  });
});
