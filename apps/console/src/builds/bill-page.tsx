import { decimal } from '@tallyhouse/domain';
import type { ReactNode } from 'react';
import { useNavigate } from 'react-router-dom';
import {
  DocumentLines,
  DocumentPage,
  Empty,
  Figures,
  Found,
  LinkButton,
  PRODUCT_COLUMN,
  Panel,
  RecordLink,
  StepButton,
  amountOf,
  formatQuantity,
  formatUnitMoney,
  nodesOf,
  useRead,
  useRouteId,
  withParams,
} from '../kit';
import { type Assembly, BILL, billPage } from './bill';
import { BILLS } from './build';

function Steps({ assembly: { productUrl, productId, bom } }: { assembly: Assembly }): ReactNode {
  const navigate = useNavigate();
  const edit = `${billPage(productId)}/edit`;
  if (!bom)
    return (
      <LinkButton to={edit} role="manager">
        Add components
      </LinkButton>
    );
  return (
    <>
      <StepButton
        label="Remove bill"
        danger
        role="manager"
        mutation="bomSet"
        input={{ product: productUrl ?? '', lines: [] }}
        confirm="Builds that exist keep their components."
        done="Bill removed"
        onDone={() => navigate(BILLS.to)}
      />
      <LinkButton to={edit} variant="default" role="manager">
        Edit
      </LinkButton>
      <LinkButton to={withParams('/builds/new', { product: productId, apart: '1' })} variant="default" role="operator">
        Take apart
      </LinkButton>
      <LinkButton to={withParams('/builds/new', { product: productId })} role="operator">
        Build
      </LinkButton>
    </>
  );
}

function Components({ assembly }: { assembly: Assembly }): ReactNode {
  const rows = nodesOf(assembly.bom?.itemList).map((item) => ({
    ...item,
    cost: decimal.multiply(amountOf(item.units), amountOf(item.product?.averageCost)),
  }));
  if (!rows.length)
    return (
      <Panel flush>
        <Empty title="This product has no bill of materials" />
      </Panel>
    );
  const makes = rows.map(({ product, units }) => decimal.divide(amountOf(product?.stockSellable), amountOf(units)));
  return (
    <>
      <Figures
        figures={[
          { label: 'Components', value: formatQuantity(rows.length) },
          {
            label: 'Available stock makes',
            value: formatQuantity(Math.max(0, Math.floor(Math.min(...makes.map(Number))))),
          },
          {
            label: 'Component cost today',
            value: formatUnitMoney(decimal.sum(rows.map(({ cost }) => cost))),
            cost: true,
          },
        ]}
      />
      <DocumentLines
        title="Components of one unit"
        rows={rows}
        columns={[
          PRODUCT_COLUMN,
          { label: 'Packing', field: 'packing', optional: true },
          { label: 'Quantity', field: 'quantity', kind: 'quantity' },
          { label: 'Available', field: 'product.stockSellable', kind: 'quantity' },
          { label: 'Average cost', field: 'product.averageCost', kind: 'unitMoney', cost: true },
          { label: 'Cost', field: 'cost', kind: 'unitMoney', cost: true },
        ]}
      />
    </>
  );
}

export function BillPage(): ReactNode {
  return (
    <Found query={useRead(BILL, { id: useRouteId() })}>
      {(assembly) => (
        <DocumentPage
          changesOf="bom"
          title={`Bill for ${assembly.productId}`}
          about={<RecordLink to={assembly.productUrl}>{assembly.title ?? assembly.productId}</RecordLink>}
          back={BILLS}
          actions={<Steps assembly={assembly} />}
        >
          <Components assembly={assembly} />
        </DocumentPage>
      )}
    </Found>
  );
}
