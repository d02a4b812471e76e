import { WEIGHT_UNITS } from '@tallyhouse/domain';
import type { ReactNode } from 'react';
import {
  Fields,
  FormButton,
  LabeledValues,
  Loaded,
  NumberField,
  Panel,
  type ResultOf,
  SelectField,
  TextField,
  formatMoney,
  graphql,
  useRead,
} from '../kit';
import { SettingsPage } from './settings-page';

const COMPANY = graphql(`
  query Company {
    company {
      name
      timeZone
      weightUnit
      approvalThreshold
    }
  }
`);

const plain = (values: readonly string[]): { value: string; label: string }[] =>
  [...new Set(values)].map((value) => ({ value, label: value }));

function Edit({ company, label }: ResultOf<typeof COMPANY> & { label: string }): ReactNode {
  const zones = plain([company?.timeZone ?? 'UTC', 'UTC', ...Intl.supportedValuesOf('timeZone')]);
  return (
    <FormButton
      label={label}
      title="Company"
      role="admin"
      mutation="companyUpdate"
      update
      initial={{ ...company }}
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
        <SelectField name="weightUnit" label="Weight unit" options={plain(WEIGHT_UNITS)} required />
        <NumberField
          name="approvalThreshold"
          label="Approval threshold"
          description="A variance worth more needs a second person."
        />
      </Fields>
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
                  { label: 'Weight unit', field: 'weightUnit' },
                  {
                    label: 'Variances need approval',
                    render: ({ approvalThreshold: over }) => (over === null ? 'Never' : `Above ${formatMoney(over)}`),
                  },
                ]}
              />
            )
          }
        </Loaded>
      </Panel>
    </SettingsPage>
  );
}
