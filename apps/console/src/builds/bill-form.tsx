import type { ReactNode } from 'react';
import { useNavigate } from 'react-router-dom';
import {
  Fields,
  FormPage,
  Found,
  LineEditor,
  Page,
  Panel,
  Picker,
  lineOf,
  nodesOf,
  pageOf,
  useRead,
  useRouteId,
} from '../kit';
import { BILL, billPage } from './bill';
import { BILLS } from './build';

/** The product comes first, so that a bill which it already has is opened and not overwritten. */
export function NewBill(): ReactNode {
  const navigate = useNavigate();
  const open = (url: string): unknown =>
    url && navigate(`${pageOf(url)?.replace('/products/', '/boms/')}/edit`, { replace: true });
  return (
    <Page title="New bill of materials" about="Choose the product, then list its components." back={BILLS}>
      <Panel>
        <Fields>
          <Picker label="Product to make" source="product" value="" onChange={open} autoFocus />
        </Fields>
      </Panel>
    </Page>
  );
}

export function EditBill(): ReactNode {
  return (
    <Found query={useRead(BILL, { id: useRouteId() })}>
      {({ productUrl, productId, title, bom }) => (
        <FormPage
          title={`Components of ${productId}`}
          about={title ?? undefined}
          back={BILLS}
          next={billPage(productId)}
          mutation="bomSet"
          initial={{
            product: productUrl,
            lines: nodesOf(bom?.itemList).map((item) => lineOf(item, { quantity: item.quantity })),
          }}
          submit="Save"
          done="Bill saved"
        >
          <LineEditor title="Components of one unit" columns={['packing']} autoFocus />
        </FormPage>
      )}
    </Found>
  );
}
