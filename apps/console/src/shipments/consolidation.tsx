import { Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import {
  Fields,
  FormButton,
  NotesField,
  Page,
  StepButton,
  TextField,
  argumentOf,
  formatCount,
  graphql,
  nodesOf,
  optionsOf,
  readPage,
  useAddress,
} from '../kit';
import { CONSOLIDATION, KINDS, isShipmentType } from './kinds';
import { SHIPMENT_TABS } from './queues';
import { type ShipmentFilters, ShipmentList } from './shipment-list';

const MEMBER = graphql(`
  fragment Member on Shipment {
    shipmentUrl
  }
`);

/** As many as one summary may have. */
const MOST = 1000;

function Consolidate({ where }: { where: Record<string, unknown> }): ReactNode {
  const { data } = useQuery({
    queryKey: ['members', where],
    queryFn: () => readPage('shipment', MEMBER, { ...where, first: MOST }),
  });
  const shipments = nodesOf(data).map(({ shipmentUrl }) => shipmentUrl);
  if (!shipments.length) return null;
  const these = formatCount(shipments.length, 'shipment');
  return (
    <FormButton
      label={`Consolidate ${these}`}
      submit="Consolidate"
      primary
      role="manager"
      opens
      mutation="shipmentConsolidate"
      initial={{ shipments }}
      done="Consolidated"
    >
      <Text size="sm">
        {data?.pageInfo.hasNextPage && `A summary holds ${these} at most, so the rest will stay pending. `}
        They cannot be canceled or repriced until the summary is canceled.
      </Text>
      <Fields>
        <TextField name="shipmentId" label="Number of the summary" placeholder="The next number" first />
        <NotesField name="privateNotes" label="Notes for staff" />
      </Fields>
    </FormButton>
  );
}

/** The filters choose the shipments, and all that they list go into one summary. */
export function Consolidation(): ReactNode {
  const address = useAddress();
  const chosen = address.get('type');
  const type = isShipmentType(chosen) ? chosen : 'SALES_SHIPMENT';
  const arrives = KINDS[type].destination;
  const filters = [
    {
      name: 'type',
      label: 'Type',
      blank: 'Sale',
      options: optionsOf('Shipment.type').filter(({ value }) => value !== 'SALES_SHIPMENT'),
    },
    {
      name: 'consolidationStatus',
      label: 'Show',
      blank: 'Pending',
      options: [{ value: CONSOLIDATION.excluded, label: 'Kept out' }],
    },
    { name: 'party', label: 'Party', pick: 'party' },
    arrives
      ? { name: 'destination', label: 'To', pick: 'location' }
      : { name: 'origin', label: 'From', pick: 'location' },
    arrives ? { name: 'receiveDate', label: 'Received' } : { name: 'shipDate', label: 'Shipped' },
  ] satisfies ShipmentFilters;
  const keptOut = address.get('consolidationStatus') === CONSOLIDATION.excluded;
  const where = {
    ...Object.fromEntries(filters.map((each) => [each.name, argumentOf('shipment', each, address.get(each.name))])),
    search: address.get('search') || undefined,
    type,
    status: arrives ? 'SHIPMENT_DELIVERED' : 'SHIPMENT_SHIPPED',
    consolidationStatus: CONSOLIDATION.pending,
  };
  return (
    <Page
      title="Shipments"
      about="Sum up the finished shipments listed here in one that moves no stock, such as a day's sales for the accounts."
      tabs={SHIPMENT_TABS}
      actions={!keptOut && <Consolidate where={where} />}
    >
      <ShipmentList
        label="Shipments to consolidate"
        where={where}
        filters={filters}
        empty="Shipments wait here once they are shipped or received."
        rowActions={({ shipmentUrl }) => (
          <StepButton
            label={keptOut ? 'Let back in' : 'Keep out'}
            small
            role="manager"
            mutation="shipmentConsolidationExclude"
            input={{ shipments: [shipmentUrl ?? ''], excluded: !keptOut }}
            done={keptOut ? 'Pending again' : 'Kept out'}
          />
        )}
      />
    </Page>
  );
}
