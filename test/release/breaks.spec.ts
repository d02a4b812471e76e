import { Recording } from '../../tools/release/recording';
import { eventBreaks, nameBreaks, schemaBreaks } from './breaks';

const release = new Recording('0.1.0');

describe('the comparison of schemas', () => {
  const old = `type Query { stock(first: Int = 10, where: Where): Stock! }
    type Stock { units: Int! status: Status } input Where { bin: ID open: Boolean = true } enum Status { OPEN SHUT }`;

  it.each([
    ['units: Int! ', '', 'Stock.units was removed'],
    ['units: Int!', 'units: Int', 'Stock.units changed type'],
    ['units: Int!', 'units: String!', 'Stock.units changed type'],
    [' SHUT', '', 'SHUT was removed'],
    ['bin: ID', 'bin: ID!', 'Where.bin changed type'],
    ['bin: ID', 'bin: ID lot: ID!', 'required field lot'],
    ['where: Where', 'filter: Where', 'where was removed'],
    ['= 10', '= 20', 'changed defaultValue'],
    ['= true', '= false', 'Where.open has another default'],
  ])('catches "%s" becoming "%s"', (from, to, message) => {
    expect(schemaBreaks(old, old.replace(from, to))).toEqual([expect.stringContaining(message)]);
  });

  it('allows additions', () => {
    const now = old
      .replace('bin: ID', 'bin: ID lot: ID')
      .replace('SHUT', 'SHUT LOST')
      .replace('Int!', 'Int! cost: Int');
    expect(schemaBreaks(old, now)).toEqual([]);
  });
});

describe('the comparison of events', () => {
  function after(edit: (parts: any) => unknown) {
    const [old, now] = [0, 1].map(() => JSON.parse(release.text('asyncapi.json.gz')));
    const channel = now.channels['ledger-entries-v1'];
    const envelope = channel.messages.event.payload.properties;
    const entry = envelope.data.properties.entries.items;
    edit({ channels: now.channels, channel, envelope, entry, fields: entry.properties });
    return eventBreaks(old, now);
  }

  it.each<[string, (parts: any) => unknown]>([
    ['ledger-entries.v1 was removed', ({ channel }) => (channel.address = 'tallyhouse.ledger-entries.v2')],
    [
      'kept in another way',
      ({ channel }) => (channel.bindings.kafka.topicConfiguration['cleanup.policy'] = ['compact']),
    ],
    ['v1.subject was removed', ({ envelope }) => delete envelope.subject],
    ['v1.specversion has another const', ({ envelope }) => (envelope.specversion.const = '2.0')],
    ['v1.time has another format', ({ envelope }) => (envelope.time.format = 'date')],
    ['entries[].sku was removed', ({ fields }) => delete fields.sku],
    ['entries[].units can now be number', ({ fields }) => (fields.units.type = 'number')],
    ['entries[].units can now be null', ({ fields }) => (fields.units = fields.cost)],
    ['entries[].units can now be anything', ({ fields }) => (fields.units = {})],
    ['entries[].id can now be left out', ({ entry }) => entry.required.shift()],
    ['stockType lost the value onHand', ({ fields }) => fields.stockType.enum.shift()],
  ])('catches that %s', (message, edit) => {
    expect(after(edit)).toEqual([expect.stringContaining(message)]);
  });

  it('allows new topics, fields and values, and a field that is no longer ever null', () => {
    const breaks = after(({ channels, channel, fields }) => {
      channels.more = { ...channel, address: 'tallyhouse.more.v1' };
      fields.stockType.enum.push('consigned');
      Object.assign(fields, { note: { type: 'string' }, cost: fields.units });
    });
    expect(breaks).toEqual([]);
  });
});

describe('the comparison of names', () => {
  function after(edit: (names: any) => unknown) {
    const now = release.names;
    edit(now);
    return nameBreaks(release.names, now);
  }

  it.each<[string, (names: any) => unknown]>([
    ['tallyhouse verify was removed.', ({ commands }) => delete commands['tallyhouse verify']],
    ['tallyhouse start lost --demo.', ({ commands }) => (commands['tallyhouse start'].flags = ['--demo <value>'])],
    ['tallyhouse start now needs --port.', ({ commands }) => commands['tallyhouse start'].requiredFlags.push('--port')],
    [
      'tallyhouse backup takes other arguments.',
      ({ commands }) => commands['tallyhouse backup'].arguments.push('<to>'),
    ],
    ['tallyhouse migrate takes other arguments.', ({ commands }) => commands['tallyhouse migrate'].arguments.pop()],
    ['The setting HOST was removed.', ({ settings }) => settings.shift()],
    [
      'tallyhouse.products.v1 is no longer keyed by SKU.',
      ({ eventKeys }) => (eventKeys['tallyhouse.products.v1'] = 'id'),
    ],
  ])('catches that %s', (message, edit) => {
    expect(after(edit)).toEqual([message]);
  });

  it('allows new settings, flags and optional arguments', () => {
    const breaks = after(({ commands, settings }) => {
      settings.push('MORE');
      commands['tallyhouse backup'] = { arguments: ['[file]', '[more]'], flags: ['--quiet'], requiredFlags: [] };
    });
    expect(breaks).toEqual([]);
  });
});
