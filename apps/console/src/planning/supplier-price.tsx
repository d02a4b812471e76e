import type { ReactNode } from 'react';
import { CURRENCY_OPTIONS } from '../currencies/money';
import {
  type Column,
  Fields,
  FormButton,
  NumberField,
  Only,
  PRODUCT_NAME,
  PickerField,
  Repeated,
  type ResultOf,
  SelectField,
  StepButton,
  TextField,
  WholeNumberField,
  graphql,
  useSession,
} from '../kit';

export const SUPPLIER_PRICE = graphql(
  `
    fragment SupplierPriceRow on SupplierPrice {
      rank
      supplierSku
      unitPrice
      currency
      minimumQuantity
      multiple
      leadDays
      measuredLeadDays
      priceBreaks {
        fromQuantity
        unitPrice
      }
      product {
        ...ProductName
      }
      supplier {
        partyUrl
        name
      }
    }
  `,
  [PRODUCT_NAME],
);

export type SupplierPrice = ResultOf<typeof SUPPLIER_PRICE>;

export const TERMS_COLUMNS: Column<SupplierPrice>[] = [
  { label: 'Supplier', field: 'supplier.name', link: 'supplier.partyUrl' },
  { label: 'Rank', field: 'rank', kind: 'quantity', sort: true },
  { label: 'Supplier SKU', field: 'supplierSku', optional: true },
  { label: 'Unit price', field: 'unitPrice', kind: 'unitMoney', cost: true, sort: true },
  { label: 'Currency', field: 'currency', optional: true },
  {
    label: 'Price breaks',
    cost: true,
    optional: true,
    render: ({ priceBreaks }) =>
      priceBreaks?.some(({ fromQuantity }) => Number(fromQuantity)) &&
      priceBreaks.map(({ fromQuantity, unitPrice }) => `${fromQuantity}+: ${unitPrice}`).join('; '),
  },
  { label: 'Minimum quantity', field: 'minimumQuantity', kind: 'quantity', optional: true },
  { label: 'Multiple', field: 'multiple', kind: 'quantity', optional: true },
  { label: 'Lead days', field: 'leadDays', kind: 'quantity', sort: true },
  { label: 'Days taken', field: 'measuredLeadDays', kind: 'quantity' },
];

function TermsFields(): ReactNode {
  return (
    <>
      <Fields>
        <TextField name="supplierSku" label="Supplier SKU" description="It goes on purchase orders." />
        <WholeNumberField name="leadDays" label="Lead days" description="Blank means as measured." />
        <NumberField name="minimumQuantity" label="Minimum quantity" description="The fewest units in an order." />
        <NumberField name="multiple" label="Multiple" description="Blank means the product's case." />
        <WholeNumberField name="rank" label="Rank" description="1 is the first choice." />
        <SelectField name="currency" label="Currency" placeholder="The supplier's" options={CURRENCY_OPTIONS} />
      </Fields>
      <Only cost>
        <Repeated name="priceBreaks" noun="price" blank={{ _needs: 'unitPrice' }}>
          {(path) => (
            <>
              <NumberField name={`${path}.unitPrice`} label="Unit price" />
              <NumberField name={`${path}.fromQuantity`} label="From quantity" placeholder="Any" />
            </>
          )}
        </Repeated>
      </Only>
    </>
  );
}

export function AddSupplierPrice({ product }: { product?: string }): ReactNode {
  const priceBreaks = useSession().seesCosts ? [{ _needs: 'unitPrice' }] : undefined;
  return (
    <FormButton
      label={product ? 'Add supplier' : 'New price'}
      small={!!product}
      primary={!product}
      mutation="supplierPriceSet"
      initial={{ product, priceBreaks }}
      done="Supplier saved"
    >
      <Fields>
        {!product && <PickerField name="product" label="Product" source="product" required first />}
        <PickerField name="supplier" label="Supplier" source="supplier" required first={!!product} />
      </Fields>
      <TermsFields />
    </FormButton>
  );
}

export function SupplierPriceActions({ price }: { price: SupplierPrice }): ReactNode {
  const { product, supplier, priceBreaks, unitPrice, measuredLeadDays, ...terms } = price;
  const pair = { product: product?.productUrl ?? '', supplier: supplier?.partyUrl ?? '' };
  const prices = priceBreaks?.map((each) => ({
    ...each,
    fromQuantity: Number(each.fromQuantity) || '',
    _needs: 'unitPrice',
  }));
  return (
    <>
      <FormButton
        label="Edit"
        title={`${product?.productId} from ${supplier?.name}`}
        small
        mutation="supplierPriceSet"
        update
        initial={{ ...pair, ...terms, priceBreaks: prices }}
        done="Supplier saved"
      >
        <TermsFields />
      </FormButton>
      <StepButton
        label="Remove"
        small
        danger
        mutation="supplierPriceRemove"
        input={pair}
        confirm={`${supplier?.name} will no longer be a supplier of ${product?.productId}. Orders keep their prices.`}
        done="Supplier removed"
      />
    </>
  );
}
