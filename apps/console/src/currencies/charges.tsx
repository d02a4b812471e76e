import type { ReactNode } from 'react';
import {
  type Line,
  type Needs,
  NumberField,
  Repeated,
  SelectField,
  TextField,
  type Values,
  optionsOf,
  plainOptions,
  textOf,
  useFormValue,
  useSession,
} from '../kit';
import { RateField } from './currency-fields';
import { CURRENCY_OPTIONS, formatIn, useMoney } from './money';

export interface Charge {
  description: string | null;
  amount: number | string | null;
  allocateBy: string | null;
  sku: string | null;
  currency: string | null;
  ownCurrency: string | null;
  ownExchangeRate: string | null;
  amountInCompanyCurrency: number | string | null;
}

/** Saved charges as a form sends them back. Null, for those who may not see them, stays null. */
export const chargeValues = (charges: readonly Charge[] | null): Values[] | null =>
  charges &&
  charges.map(({ description, amount, allocateBy, sku, ownCurrency, ownExchangeRate }) => ({
    description,
    amount,
    allocateBy,
    product: sku,
    currency: ownCurrency,
    exchangeRate: ownExchangeRate,
  }));

export interface ChargeContext {
  /** The document's. */
  currency: string | null;
  /** Its products. By default, those of the form's lines. */
  skus?: string[];
}

interface ChargeListProps extends ChargeContext {
  name: string;
  noun: string;
  example: string;
  /** Whether each is shared over the lines, as on a shipment. */
  shared?: boolean;
}

function ChargeFields({ path, noun, example, shared, currency, skus }: ChargeListProps & { path: string }): ReactNode {
  const lines = (useFormValue('lines') ?? []) as Line[];
  const home = useSession().company.currency;
  const own = textOf(useFormValue(`${path}.currency`));
  const rate = textOf(useFormValue(`${path}.exchangeRate`));
  const products = [...(skus ?? lines.map(({ product }) => product)), textOf(useFormValue(`${path}.product`))];
  return (
    <>
      <TextField
        name={`${path}.description`}
        label={noun.replace(/^./, (first) => first.toUpperCase())}
        placeholder={example}
      />
      <NumberField name={`${path}.amount`} label="Amount" required />
      <SelectField
        name={`${path}.currency`}
        label="Billed in"
        placeholder={currency ?? home}
        options={CURRENCY_OPTIONS}
      />
      {((own && own !== currency) || rate) && (
        <RateField name={`${path}.exchangeRate`} label="Its rate" currency={own || currency} />
      )}
      {shared && (
        <>
          <SelectField
            name={`${path}.allocateBy`}
            label="Shared by"
            options={optionsOf('ShipmentCharge.allocateBy')}
            required
          />
          <SelectField
            name={`${path}.product`}
            label="Borne by"
            placeholder="All products"
            options={plainOptions(products.filter(Boolean))}
          />
        </>
      )}
    </>
  );
}

export function ChargeList(props: ChargeListProps): ReactNode {
  return (
    <Repeated name={props.name} noun={props.noun} blank={{ allocateBy: 'SUBTOTAL' }}>
      {(path) => <ChargeFields {...props} path={path} />}
    </Repeated>
  );
}

interface ChargeColumn extends Needs {
  label: string;
  field: 'sku' | 'amount';
  kind?: 'money';
  optional?: boolean;
  render?: (charge: Charge) => ReactNode;
  detail?: (charge: Charge) => ReactNode;
}

/** A charge's product and amount. One in another currency shows both amounts. */
export function useChargeColumns(cost: boolean | undefined): ChargeColumn[] {
  const { show, isForeign, home } = useMoney();
  return [
    { label: 'Product', field: 'sku', optional: true },
    {
      label: 'Amount',
      field: 'amount',
      kind: 'money',
      cost,
      render: (charge) => show(charge, charge.amount),
      detail: (charge) =>
        isForeign(charge) && charge.amountInCompanyCurrency !== null && formatIn(home, charge.amountInCompanyCurrency),
    },
  ];
}
