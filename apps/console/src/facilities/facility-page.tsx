import type { ReactNode } from 'react';
import {
  DocumentPage,
  LinkButton,
  withParams,
  Facts,
  FormButton,
  Found,
  List,
  Panel,
  type ResultOf,
  StepButton,
  formatAddress,
  graphql,
  useRead,
  useRouteId,
} from '../kit';
import { PHYSICAL, StockItems } from '../stock/stock-items';
import { BinFields, LocationFields, NewBin } from './facility-form';
import { FACILITY_ROW } from './facility-list';

const FACILITY = graphql(`
  query Facility($id: String!) {
    it: facility(facilityUrl: $id) {
      facilityUrl
      name
      status
      type
      controlTypeId
      parentFacilityUrl
      location {
        name
      }
      tracking
      quarantine
      allowNegativeStock
      allowReceiving
      allowShipping
      allowReturns
      allowBuilds
      address {
        street1
        street2
        city
        stateRegion
        postalCode
        country
      }
    }
  }
`);

type Facility = NonNullable<ResultOf<typeof FACILITY>['it']>;

function Actions({ facility }: { facility: Facility }): ReactNode {
  const { facilityUrl, status, type, controlTypeId, parentFacilityUrl, location, quarantine, ...ofLocation } = facility;
  const id = facilityUrl ?? '';
  const active = status === 'FACILITY_ACTIVE';
  if (controlTypeId === 'FACILITY_SYSTEM') return null;
  return (
    <>
      <StepButton
        label={active ? 'Deactivate' : 'Reactivate'}
        role="manager"
        mutation="facilityUpdate"
        input={{ id, status: active ? 'FACILITY_INACTIVE' : 'FACILITY_ACTIVE' }}
        done="Facility saved"
      />
      <FormButton
        label="Edit"
        title={`Edit ${facility.name}`}
        role="manager"
        mutation="facilityUpdate"
        update
        initial={parentFacilityUrl ? { id, name: facility.name, quarantine } : { id, ...ofLocation }}
        done="Facility saved"
      >
        {parentFacilityUrl ? <BinFields /> : <LocationFields />}
      </FormButton>
    </>
  );
}

function Bins({ location }: { location: string }): ReactNode {
  return (
    <List
      part="bins"
      label="Bins"
      collection="facility"
      row={FACILITY_ROW}
      where={{ parentFacilityUrl: location }}
      sort="name"
      actions={
        <>
          <LinkButton to={withParams('/labels/bins', { location })} size="compact-sm" variant="default">
            Print labels
          </LinkButton>
          <NewBin parent={location} />
        </>
      }
      empty="Bins are optional. They say where in a location each item is."
      columns={[
        { label: 'Name', field: 'name', link: 'facilityUrl', sort: true },
        { label: 'Quarantine', field: 'quarantine', kind: 'flag' },
        { label: 'Status', field: 'status', kind: 'status' },
      ]}
    />
  );
}

export function FacilityPage(): ReactNode {
  return (
    <Found query={useRead(FACILITY, { id: useRouteId() })}>
      {(facility) => (
        <DocumentPage
          title={facility.name ?? ''}
          status={facility.status}
          back={{ label: 'Facilities', to: '/facilities' }}
          actions={<Actions facility={facility} />}
        >
          <Panel>
            <Facts
              of={facility}
              facts={[
                { label: 'Type', field: 'type', kind: 'option' },
                {
                  label: 'Within',
                  render: (it) => it.parentFacilityUrl && it.location?.name,
                  link: 'parentFacilityUrl',
                },
                { label: 'Tracking', field: 'tracking', kind: 'option' },
                { label: 'Quarantine', render: (it) => it.quarantine && 'Yes' },
                { label: 'Allows negative stock', field: 'allowNegativeStock', kind: 'flag' },
                { label: 'Receives purchases', field: 'allowReceiving', kind: 'flag' },
                { label: 'Ships sales', field: 'allowShipping', kind: 'flag' },
                { label: 'Takes returns', field: 'allowReturns', kind: 'flag' },
                { label: 'Builds products', field: 'allowBuilds', kind: 'flag' },
                { label: 'Address', render: (it) => formatAddress(it.address) },
              ]}
            />
          </Panel>
          {!facility.parentFacilityUrl && <Bins location={facility.facilityUrl ?? ''} />}
          <StockItems
            part="stock"
            label="Stock here"
            where={{ facilityUrl: facility.facilityUrl, type: PHYSICAL }}
            empty="Nothing is held here."
          />
        </DocumentPage>
      )}
    </Found>
  );
}
