import type { ReactNode } from 'react';
import { List, Page, graphql, optionsOf } from '../kit';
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

export function FacilityList(): ReactNode {
  return (
    <Page title="Facilities" about="Locations, and the bins within them." actions={<NewLocation />}>
      <List
        label="Facilities"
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
          { label: 'Type', field: 'type', kind: 'option' },
          {
            label: 'Within',
            field: 'location.name',
            render: (row) => row.parentFacilityUrl && row.location?.name,
            link: 'parentFacilityUrl',
          },
          { label: 'Tracking', field: 'tracking', kind: 'option' },
          { label: 'Quarantine', field: 'quarantine', render: (row) => row.quarantine && 'Yes', optional: true },
          { label: 'Status', field: 'status', kind: 'status' },
        ]}
      />
    </Page>
  );
}
