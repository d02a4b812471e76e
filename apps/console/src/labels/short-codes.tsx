import type { ReactNode } from 'react';
import {
  Fields,
  FormButton,
  LinkButton,
  List,
  LotField,
  PRODUCT_COLUMN,
  PRODUCT_NAME,
  Page,
  PickerField,
  TextField,
  graphql,
  useParam,
  withParams,
} from '../kit';

export const SHORT_CODE = graphql(
  `
    fragment ShortCodeRow on ShortCode {
      code
      packing
      lotId
      recordCreated
      product {
        ...ProductName
      }
    }
  `,
  [PRODUCT_NAME],
);

export function ShortCodes(): ReactNode {
  const [product, search] = [useParam('product'), useParam('search')];
  const actions = (
    <>
      <LinkButton to={withParams('/labels/print', { product, search })} variant="default">
        Print these
      </LinkButton>
      <FormButton
        label="New short code"
        primary
        mutation="shortCodeCreate"
        initial={{ product }}
        done="Short code saved"
      >
        <Fields>
          <PickerField name="product" label="Product" source="product" required first />
          <TextField name="packing" label="Packing" placeholder="12/1" />
          <LotField name="lotId" />
          <TextField name="code" label="Code" description="Leave it blank to have one made." />
        </Fields>
      </FormButton>
    </>
  );
  return (
    <Page title="Labels" about="A short code scans as one product, packing and lot." actions={actions}>
      <List
        label="Short codes"
        collection="shortCode"
        row={SHORT_CODE}
        sort="-recordCreated"
        empty="Make a short code for a case or a lot, and print it as a label."
        filters={[{ name: 'product', label: 'Product', pick: 'product' }]}
        columns={[
          { label: 'Code', field: 'code', sort: true },
          PRODUCT_COLUMN,
          { label: 'Packing', field: 'packing' },
          { label: 'Lot', field: 'lotId' },
          { label: 'Made', field: 'recordCreated', kind: 'date', sort: true },
        ]}
        rowActions={({ code }) => (
          <LinkButton to={withParams('/labels/print', { code })} size="compact-sm" variant="default">
            Print
          </LinkButton>
        )}
      />
    </Page>
  );
}
