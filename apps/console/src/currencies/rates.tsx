import type { ReactNode } from 'react';
import {
  DateField,
  Fields,
  FormButton,
  ImportButton,
  List,
  NumberField,
  SelectField,
  StepButton,
  graphql,
  textOf,
  useFormValue,
  useSession,
} from '../kit';
import { SettingsPage } from '../settings/settings-page';
import { CURRENCY_OPTIONS } from './money';

const ROW = graphql(`
  fragment RateRow on ExchangeRate {
    exchangeRateUrl
    currency
    date
    rate
    recordLastUpdatedUser {
      name
    }
  }
`);

function Rate(): ReactNode {
  const home = useSession().company.currency;
  const currency = textOf(useFormValue('currency'));
  return <NumberField name="rate" label={`Rate, in ${home} per ${currency || 'unit'}`} required />;
}

export function ExchangeRates(): ReactNode {
  const home = useSession().company.currency;
  const options = CURRENCY_OPTIONS.filter(({ value }) => value !== home);
  const actions = (
    <>
      <ImportButton kind="exchange-rates" role="manager" />
      <FormButton label="New rate" primary role="manager" mutation="exchangeRateSet" initial={{}} done="Rate saved">
        <Fields>
          <SelectField name="currency" label="Currency" options={options} required first />
          <Rate />
          <DateField name="date" label="From, if not today" />
        </Fields>
      </FormButton>
    </>
  );
  return (
    <SettingsPage>
      <List
        part="rates"
        label="Exchange rates"
        collection="exchangeRate"
        row={ROW}
        sort="-date"
        actions={actions}
        empty={`Your books are in ${home}. To buy or sell in another currency, add what one unit of it is worth.`}
        filters={[
          { name: 'currency', label: 'Currency', options },
          { name: 'date', label: 'Date' },
        ]}
        columns={[
          { label: 'Currency', field: 'currency', sort: true },
          { label: 'Date', field: 'date', kind: 'date', sort: true },
          { label: 'Rate', field: 'rate', render: (row) => `1 ${row.currency} = ${row.rate} ${home}` },
          { label: 'Set by', field: 'recordLastUpdatedUser.name' },
        ]}
        rowActions={({ exchangeRateUrl, currency, date, rate }) => (
          <>
            <FormButton
              label="Edit"
              title={`${currency} from ${date}`}
              small
              role="manager"
              mutation="exchangeRateSet"
              initial={{ currency, date, rate }}
              done="Rate saved"
            >
              <Rate />
            </FormButton>
            <StepButton
              label="Remove"
              small
              danger
              role="manager"
              mutation="exchangeRateRemove"
              input={{ id: exchangeRateUrl ?? '' }}
              confirm="The rate before it then applies. What has been posted keeps its rate."
              done="Rate removed"
            />
          </>
        )}
      />
    </SettingsPage>
  );
}
