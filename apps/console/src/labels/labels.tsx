import { Paper, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import {
  Barcode,
  Empty,
  Fields,
  FormButton,
  LinkButton,
  List,
  Loaded,
  PRODUCT_COLUMN,
  Page,
  PickerField,
  PrintPage,
  SettledInput,
  TextField,
  graphql,
  nodesOf,
  useAddress,
  useParam,
  useRead,
  withParams,
} from '../kit';
import './labels.css';

const ROW = graphql(`
  fragment ShortCodeRow on ShortCode {
    code
    packing
    lotId
    recordCreated
    product {
      productUrl
      productId
      title
    }
  }
`);

const CODES = graphql(
  `
    query Codes($code: [String], $product: [String], $search: String) {
      shortCodeViewConnection(first: 1000, code: $code, product: $product, search: $search) {
        edges {
          node {
            ...ShortCodeRow
          }
        }
        pageInfo {
          hasNextPage
        }
      }
    }
  `,
  [ROW],
);

const BINS = graphql(`
  query Bins($location: String!) {
    facilityViewConnection(
      first: 1000
      parentFacilityUrl: [$location]
      status: ["FACILITY_ACTIVE"]
      sort: [{ field: "name" }]
    ) {
      edges {
        node {
          name
          location {
            name
          }
        }
      }
      pageInfo {
        hasNextPage
      }
    }
  }
`);

const MAX_LABELS = 1000;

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
          <TextField name="lotId" label="Lot" />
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
        row={ROW}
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

interface Label {
  code: string;
  title: string;
  detail: string;
}

function LabelSheet({ labels, more }: { labels: Label[]; more: boolean | undefined }): ReactNode {
  const { get, set } = useAddress();
  const copies = Math.min(MAX_LABELS, Math.max(1, Math.trunc(Number(get('copies'))) || 1));
  const all = labels.flatMap((label) => Array<Label>(copies).fill(label));
  return (
    <PrintPage
      title="Print labels"
      about={more || all.length > MAX_LABELS ? 'Only the first 1,000 labels are shown.' : 'Each label is 60 by 38 mm.'}
      back={{ label: 'Labels', to: '/labels' }}
      actions={
        <SettledInput
          w={130}
          type="number"
          min={1}
          aria-label="Copies of each"
          leftSection={<Text size="sm">Copies</Text>}
          leftSectionWidth={66}
          placeholder="1"
          value={get('copies')}
          onSettle={(text) => set({ copies: text })}
        />
      }
    >
      {!all.length && <Empty title="There are no labels to print" />}
      <div className="labels">
        {all.slice(0, MAX_LABELS).map(({ code, title, detail }, i) => (
          <Paper key={i} withBorder className="label">
            <Text size="sm" fw={650} truncate>
              {title}
            </Text>
            <Text size="xs" lineClamp={2}>
              {detail}
            </Text>
            <Barcode value={code} />
          </Paper>
        ))}
      </div>
    </PrintPage>
  );
}

export function PrintShortCodes(): ReactNode {
  const [code, product, search] = [useParam('code'), useParam('product'), useParam('search')];
  return (
    <Loaded query={useRead(CODES, { code: code ? [code] : null, product: product ? [product] : null, search })}>
      {({ shortCodeViewConnection: codes }) => (
        <LabelSheet
          more={codes?.pageInfo.hasNextPage}
          labels={nodesOf(codes).map((each) => ({
            code: each.code ?? '',
            title: each.product?.productId ?? '',
            detail: [each.packing && `Case of ${each.packing}`, each.lotId && `Lot ${each.lotId}`, each.product?.title]
              .filter(Boolean)
              .join(' · '),
          }))}
        />
      )}
    </Loaded>
  );
}

export function PrintBins(): ReactNode {
  return (
    <Loaded query={useRead(BINS, { location: useParam('location') })}>
      {({ facilityViewConnection: bins }) => (
        <LabelSheet
          more={bins?.pageInfo.hasNextPage}
          labels={nodesOf(bins).map(({ name, location }) => ({
            code: name ?? '',
            title: name ?? '',
            detail: location?.name ?? '',
          }))}
        />
      )}
    </Loaded>
  );
}
