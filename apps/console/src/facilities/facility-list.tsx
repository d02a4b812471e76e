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

// The API says sublocation, and the console says bin.
const TYPES = optionsOf('Facility.type').map((type) =>
  type.value === 'FACILITY_SUBLOCATION' ? { ...type, label: 'Bin' } : type,
);

export const TYPE_COLUMN = {
  label: 'Type',
  field: 'type',
  render: ({ type }: { type: string | null }) => TYPES.find(({ value }) => value === type)?.label,
} as const;

export const QUARANTINE_COLUMN = {
  label: 'Quarantine',
  field: 'quarantine',
  render: ({ quarantine }: { quarantine: boolean | null }) => quarantine && <Tag tone="warning">Quarantined</Tag>,
  optional: true,
} as const;

export function FacilityList(): ReactNode {
  return (
    <Page title="Facilities" about="Locations, and the bins within them." actions={<NewLocation />}>
      <List
        label="Facilities"
        collection="facility"
        row={FACILITY_ROW}
        empty="A location is a warehouse, a shop or a van: anywhere that holds stock."
        filters={[
          { name: 'type', label: 'Type', options: TYPES },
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
