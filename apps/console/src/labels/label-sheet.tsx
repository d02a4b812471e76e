import { Paper, Text } from '@mantine/core';
import { IconBarcode } from '@tabler/icons-react';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { FACILITY_ROW } from '../facilities/facility-list';
import {
  type Arguments,
  Barcode,
  type Collection,
  type Destination,
  Empty,
  Loaded,
  Pager,
  Panel,
  PrintPage,
  type RowFragment,
  SettledInput,
  formatQuantity,
  nodesOf,
  pageOf,
  pagingOf,
  readPage,
  useAddress,
  useParam,
} from '../kit';
import './labels.css';
import { SHORT_CODE } from './short-codes';

/** The most that one print run holds. The rest follow page by page. */
const MAX_LABELS = 1000;

interface Label {
  code: string | null;
  title: string | null | undefined;
  detail: string | null | undefined;
}

interface LabelSheetProps<C extends Collection, Row> {
  collection: C;
  row: RowFragment<Row>;
  where: Arguments<C>;
  labelOf: (row: Row) => Label;
  back: Destination;
}

function LabelSheet<C extends Collection, Row>({
  collection,
  row,
  where,
  labelOf,
  back,
}: LabelSheetProps<C, Row>): ReactNode {
  const address = useAddress();
  const copies = Math.min(MAX_LABELS, Math.max(1, Math.trunc(Number(address.get('copies'))) || 1));
  const args = { ...where, ...pagingOf(address, Math.floor(MAX_LABELS / copies)) };
  const query = useQuery({
    queryKey: ['labels', collection, args],
    queryFn: () => readPage(collection, row, args),
  });
  const copiesInput = (
    <SettledInput
      w={130}
      type="number"
      min={1}
      aria-label="Copies of each"
      leftSection={<Text size="sm">Copies</Text>}
      leftSectionWidth={66}
      placeholder="1"
      value={address.get('copies')}
      onSettle={(text) => address.set({ copies: text })}
    />
  );
  return (
    <PrintPage title="Print labels" about="Each label is 60 by 38 mm." back={back} actions={copiesInput}>
      <Loaded query={query}>
        {(page) => {
          const labels = nodesOf(page).flatMap((each) => Array<Label>(copies).fill(labelOf(each)));
          if (!labels.length)
            return (
              <Panel flush>
                <Empty title="There are no labels to print" icon={IconBarcode} />
              </Panel>
            );
          return (
            <Panel flush>
              <div className="labels">
                {labels.map(({ code, title, detail }, i) => (
                  <Paper key={i} withBorder className="label">
                    <Text size="sm" fw={650} truncate>
                      {title}
                    </Text>
                    <Text size="xs" lineClamp={2}>
                      {detail}
                    </Text>
                    <Barcode value={code ?? ''} />
                  </Paper>
                ))}
              </div>
              <Pager info={page.pageInfo} address={address}>
                {formatQuantity(labels.length)} to print{page.pageInfo.hasNextPage && ', and more on the next page'}
              </Pager>
            </Panel>
          );
        }}
      </Loaded>
    </PrintPage>
  );
}

export function PrintShortCodes(): ReactNode {
  const [code, product, search] = [useParam('code'), useParam('product'), useParam('search')];
  return (
    <LabelSheet
      collection="shortCode"
      row={SHORT_CODE}
      where={{ code: code || null, product: product || null, search }}
      back={{ label: 'Labels', to: '/labels' }}
      labelOf={(each) => ({
        code: each.code,
        title: each.product?.productId,
        detail: [each.packing && `Case of ${each.packing}`, each.lotId && `Lot ${each.lotId}`, each.product?.title]
          .filter(Boolean)
          .join(' · '),
      })}
    />
  );
}

export function PrintBins(): ReactNode {
  const location = useParam('location');
  return (
    <LabelSheet
      collection="facility"
      row={FACILITY_ROW}
      where={{ parentFacilityUrl: location, status: 'FACILITY_ACTIVE', sort: [{ field: 'name' }] }}
      back={{ label: 'Location', to: pageOf(location) ?? '/facilities' }}
      labelOf={(bin) => ({ code: bin.name, title: bin.name, detail: bin.location?.name })}
    />
  );
}
