import { describeFormats, describeTotals } from '../reads/conventions';
import { allRows, demo } from '../reads/demo';
import { describeFields } from '../reads/fields';
import { describeFilters } from '../reads/filters';
import type { Row } from '../reads/model';
import { build } from '../reads/models/build';
import { facility } from '../reads/models/facility';
import { customerReturn } from '../reads/models/return';
import { shipment } from '../reads/models/shipment';
import { stock } from '../reads/models/stock';
import { stockHistory } from '../reads/models/stock-history';
import { variance } from '../reads/models/variance';
import { describePaging } from '../reads/paging';
import { describeReports } from '../reads/reports';
import { describeSql } from '../reads/sql';
import { describeSummaries, summaryOf } from '../reads/summaries';
import { ownInstance } from '../support/instance';

const instance = ownInstance(['start', '--demo']);

beforeAll(async () => {
  Object.assign(demo, { api: instance.api, ended: new Date() });
  demo.began = new Date((await instance.api.get('facility', 'Riverside Works', 'recordCreated')).recordCreated);
});

describe('the demo', () => {
  it('is loaded by the time that Tallyhouse is ready, and leaves no key of its own in force', async () => {
    expect(instance.output).toContain('Added Emberwick Candle Works');
    const keys = await allRows('apiKey', '', 'name revokedAt');
    expect(keys.filter(({ revokedAt }) => !revokedAt).map(({ name }) => name)).toEqual(['First key']);
  });

  it('adds nothing when it is started again', async () => {
    const entries = () => summaryOf('stockHistory', 'count valuationChange');
    const before = await entries();
    await instance.stop();
    await instance.start();
    expect(instance.output).toContain('no demo data was added');
    expect(await entries()).toEqual(before);
  });
});

describe.each([shipment, build, variance, customerReturn, facility, stock, stockHistory])('$kind', (model) => {
  let rows: Row[];
  beforeAll(async () => void (rows = await allRows(model.kind, '', model.select)));
  describeFields(model);
  describeFilters(model, () => rows);
  describeSummaries(model, () => rows);
});
describe('formats', describeFormats);
describe('summaries', describeTotals);

// These add rows, so they come last.
describe('the reports', () => describeReports(instance));
describe('paging', describePaging);
describe('SQL', () => describeSql(instance));
