import type { ReactNode } from 'react';
import {
  ADDRESS,
  ActiveSwitch,
  DocumentPage,
  FormButton,
  Found,
  LabeledValues,
  LinkButton,
  List,
  Panel,
  type ResultOf,
  formatAddress,
  graphql,
  useRead,
  useRouteId,
  withParams,
} from '../kit';
import { PHYSICAL, StockItems } from '../stock/stock-items';
import { BinFields, LocationFields, NewBin, USES } from './facility-form';
import { FACILITY_ROW, QUARANTINE_COLUMN, TYPE_COLUMN } from './facility-list';

const FACILITY = graphql(
  `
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
          ...PostalAddress
        }
      }
    }
  `,
  [ADDRESS],
);

type Facility = NonNullable<ResultOf<typeof FACILITY>['it']>;

function Actions({ facility }: { facility: Facility }): ReactNode {
  const { facilityUrl, status, type, controlTypeId, parentFacilityUrl, location, quarantine, ...ofLocation } = facility;
  const id = facilityUrl ?? '';
  if (controlTypeId === 'FACILITY_SYSTEM') return null;
  return (
    <>
      <ActiveSwitch kind="facility" id={id} status={status} />
      <FormButton
        label="Edit"
        title={`Edit ${facility.name}`}
        role="manager"
        mutation="facilityUpdate"
        update
        initial={parentFacilityUrl ? { id, name: facility.name, quarantine } : { id, ...ofLocation }}
        done={parentFacilityUrl ? 'Bin saved' : 'Location saved'}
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
        QUARANTINE_COLUMN,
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
          changesOf="facility"
          title={facility.name ?? ''}
          status={facility.status}
          back={{ label: 'Locations and bins', to: '/facilities' }}
          actions={<Actions facility={facility} />}
        >
          <Panel>
            <LabeledValues
              of={facility}
              values={[
                TYPE_COLUMN,
                {
                  label: 'Within',
                  render: (it) => it.parentFacilityUrl && it.location?.name,
                  link: 'parentFacilityUrl',
                },
                { label: 'Tracking', field: 'tracking', kind: 'option' },
                { label: 'Quarantine', render: (it) => it.quarantine && 'Yes' },
                { label: 'Allows negative stock', field: 'allowNegativeStock', kind: 'flag' },
                {
                  label: 'Used for',
                  render: (it) =>
                    USES.filter(({ name }) => it[name])
                      .map(({ label }) => label)
                      .join(', '),
                },
                { label: 'Address', render: (it) => formatAddress(it.address) },
              ]}
            />
          </Panel>
          {!facility.parentFacilityUrl && <Bins location={facility.facilityUrl ?? ''} />}
          <StockItems
            part="stock"
            label="Stock here"
            without={facility.parentFacilityUrl ? ['Location', 'Bin'] : ['Location']}
            where={{ facilityUrl: facility.facilityUrl, type: PHYSICAL }}
            empty="Nothing is held here."
          />
        </DocumentPage>
      )}
    </Found>
  );
}
