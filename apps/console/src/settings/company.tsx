import { WEIGHT_UNITS } from '@tallyhouse/domain';
import type { ReactNode } from 'react';
import { CURRENCY_OPTIONS } from '../currencies/money';
import {
  ChangesPanel,
  CheckField,
  Fields,
  FormButton,
  LabeledValues,
  Loaded,
  NumberField,
  Panel,
  type Question,
  type ResultOf,
  SelectField,
  TextField,
  formatCount,
  formatMoney,
  graphql,
  optionsOf,
  plainOptions,
  request,
  useRead,
} from '../kit';
import { Letterhead } from './letterhead';
import { SettingsPage } from './settings-page';

const COMPANY = graphql(`
  query Company {
    company {
      name
      timeZone
      currency
      weightUnit
      costMethod
      approvalThreshold
      completeFilledOrders
    }
  }
`);

const ZONE_CHANGE = graphql(`
  query ZoneChange($timeZone: String!) {
    timeZoneChange(timeZone: $timeZone) {
      postings
      lockedPostings
    }
  }
`);

/** Asks before postings change day. Throws where some are locked, which the API would refuse. */
async function askAboutZone(timeZone: string): Promise<Question | null> {
  const effect = (await request(ZONE_CHANGE, { timeZone })).timeZoneChange;
  if (effect?.lockedPostings)
    throw new Error(
      `In ${timeZone}, ${formatCount(effect.lockedPostings, 'posting')} would move into or out of a locked period. Keep the time zone, or unlock the period first.`,
    );
  if (!effect?.postings) return null;
  return {
    title: `Change the time zone to ${timeZone}?`,
    yes: 'Change time zone',
    text: `${formatCount(effect.postings, 'posting')} would fall on another day. Figures by day and month change with them; quantities and costs do not.`,
  };
}

function Edit({ company, label }: ResultOf<typeof COMPANY> & { label: string }): ReactNode {
  const zones = plainOptions([company?.timeZone ?? 'UTC', 'UTC', ...Intl.supportedValuesOf('timeZone')]);
  return (
    <FormButton
      label={label}
      title="Company"
      role="admin"
      mutation="companyUpdate"
      update
      initial={{ ...company }}
      ask={({ timeZone }) => (timeZone && timeZone !== company?.timeZone ? askAboutZone(timeZone) : null)}
      done="Settings saved"
    >
      <Fields>
        <TextField name="name" label="Company name" required first />
        <SelectField
          name="timeZone"
          label="Time zone"
          description="Where a day begins and ends."
          options={zones}
          required
        />
        <SelectField
          name="currency"
          label="Currency"
          description="Of your books. A change converts nothing."
          options={CURRENCY_OPTIONS}
          required
        />
        <SelectField name="weightUnit" label="Weight unit" options={plainOptions(WEIGHT_UNITS)} required />
        <SelectField
          name="costMethod"
          label="Cost method"
          description="For new products. Those that exist keep theirs."
          options={optionsOf('Company.costMethod')}
          required
        />
        <NumberField
          name="approvalThreshold"
          label="Approval threshold"
          description="A gain or loss worth more needs a manager's approval."
        />
      </Fields>
      <CheckField
        name="completeFilledOrders"
        label="Complete orders once they are filled"
        description="When all of an order has been shipped or received. Otherwise someone presses Complete."
      />
    </FormButton>
  );
}

export function EditCompany({ label }: { label: string }): ReactNode {
  const { data } = useRead(COMPANY, {});
  return data && <Edit company={data.company} label={label} />;
}

export function CompanySettings(): ReactNode {
  return (
    <SettingsPage>
      <Panel title="Company" actions={<EditCompany label="Edit" />}>
        <Loaded query={useRead(COMPANY, {})}>
          {({ company }) =>
            company && (
              <LabeledValues
                of={company}
                listed
                values={[
                  { label: 'Name', field: 'name' },
                  { label: 'Time zone', field: 'timeZone' },
                  { label: 'Currency', field: 'currency' },
                  { label: 'Weight unit', field: 'weightUnit' },
                  { label: 'Cost method of new products', field: 'costMethod', kind: 'option' },
                  { label: 'Filled orders complete themselves', field: 'completeFilledOrders', kind: 'flag' },
                  {
                    label: 'Gains and losses need approval',
                    render: ({ approvalThreshold: over }) => (over === null ? 'Never' : `Above ${formatMoney(over)}`),
                  },
                ]}
              />
            )
          }
        </Loaded>
      </Panel>
      <Letterhead />
      <ChangesPanel of={{ kind: 'company' }} />
    </SettingsPage>
  );
}
