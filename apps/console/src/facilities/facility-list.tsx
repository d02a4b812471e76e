import type { ReactNode } from 'react';
import { List, Page, Tag, graphql, optionsOf } from '../kit';
import { NewLocation } from './facility-form';

export const FACILITY_ROW = graphql(`
  fragment FacilityRow on Facility {
    facilityUrl
    name
    type
    status
    tracking
    quarantine
    parentFacilityUrl
    location {
      name
    }
  }
`);

export const TYPE_COLUMN = { label: 'Type', field: 'type', kind: 'option' } as const;

export const QUARANTINE_COLUMN = {
  label: 'Quarantine',
  field: 'quarantine',
  render: ({ quarantine }: { quarantine: boolean | null }) => quarantine && <Tag tone="warning">In quarantine</Tag>,
  optional: true,
} as const;

export function FacilityList(): ReactNode {
  return (
    <Page title="Locations and bins" about="Everywhere that stock is kept." actions={<NewLocation />}>
      <List
        label="Locations and bins"
        collection="facility"
        row={FACILITY_ROW}
        empty="A location is a warehouse, a shop or a van: anywhere that holds stock."
        filters={[
          { name: 'type', label: 'Type', options: optionsOf('Facility.type') },
          { name: 'parentFacilityUrl', label: 'Within', pick: 'location' },
          { name: 'status', label: 'Status', options: optionsOf('Facility.status') },
        ]}
        columns={[
          { label: 'Name', field: 'name', link: 'facilityUrl', sort: true },
          TYPE_COLUMN,
          {
            label: 'Within',
            field: 'location.name',
            render: (row) => row.parentFacilityUrl && row.location?.name,
            link: 'parentFacilityUrl',
          },
          { label: 'Tracking', field: 'tracking', kind: 'option' },
          QUARANTINE_COLUMN,
          { label: 'Status', field: 'status', kind: 'status' },
        ]}
      />
    </Page>
  );
}
