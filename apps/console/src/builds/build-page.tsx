import { Alert } from '@mantine/core';
import { IconAlertTriangle } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import {
  DocumentLines,
  DocumentPage,
  Figures,
  Found,
  LabeledValues,
  PRODUCT_COLUMN,
  Panel,
  formatMoney,
  formatQuantity,
  formatUnitMoney,
  nodesOf,
} from '../kit';
import { TakenFrom } from '../shipments/taken';
import { Availability } from './availability';
import { billPage } from './bill';
import { BUILDS, type Build, useBuild } from './build';
import { BuildSteps } from './build-steps';

const WARNINGS: Record<string, string> = {
  '##negativeQuantity': 'A quantity is negative. Correct it before the build can start.',
  '##missingItem': 'It lacks a component of the bill of materials, or has no components.',
  '##quantityMismatch': 'It takes other parts or amounts than the bill of materials lists.',
  '##produceMismatch': 'The units made differ from the plan. They carry the whole cost.',
};

function Summary({ build }: { build: Build }): ReactNode {
  return (
    <Panel>
      <LabeledValues
        of={build}
        values={[
          {
            label: 'Makes',
            field: 'productToProduce.productId',
            detail: 'productToProduce.title',
            link: 'productToProduce.productUrl',
          },
          { label: 'Units planned', field: 'quantityToProduce', kind: 'quantity' },
          {
            label: 'Bill of materials',
            render: (it) => it.productToProduce?.bom && 'View',
            link: (it) => billPage(it.productToProduce?.productId),
          },
          { label: 'Location', field: 'location.name', link: 'location.facilityUrl' },
          { label: 'Into bin', field: 'sublocationToProduce.name', link: 'sublocationToProduce.facilityUrl' },
          { label: 'Lot', field: 'lotIdToProduce' },
          { label: 'Expires', field: 'expiryDate', kind: 'date' },
          { label: 'Packing', field: 'packingToProduce' },
          { label: 'Planned start', field: 'startDateEstimated', kind: 'date' },
          { label: 'Started', field: 'startDateActual', kind: 'date' },
          { label: 'Planned completion', field: 'completeDateEstimated', kind: 'date' },
          { label: 'Completed', field: 'completeDateActual', kind: 'date' },
          { label: 'Canceled', field: 'cancelDate', kind: 'date' },
          { label: 'Component cost', field: 'componentCost', kind: 'money', cost: true },
          { label: 'Labor cost', field: 'laborCost', kind: 'money', cost: true },
          { label: 'Overhead cost', field: 'overheadCost', kind: 'money', cost: true },
          { label: 'Entered by', field: 'recordCreatedUser.name' },
          { label: 'Description', field: 'description', wide: true },
        ]}
      />
    </Panel>
  );
}

function Components({ build }: { build: Build }): ReactNode {
  const items = nodesOf(build.itemList);
  if (build.status === 'PRUN_CREATED') return <Availability needs={items} location={build.location?.facilityUrl} />;
  return (
    <>
      <DocumentLines
        title="Components"
        path="components"
        rows={items}
        columns={[
          PRODUCT_COLUMN,
          { label: 'Units', field: 'units', kind: 'quantity' },
          { label: 'Cost', field: 'cost', kind: 'money', cost: true, optional: true },
        ]}
      />
      <TakenFrom picks={build.pickList} />
    </>
  );
}

export function BuildPage(): ReactNode {
  return (
    <Found query={useBuild()}>
      {(build) => {
        const warning = !build.cancelDate && WARNINGS[build.validation ?? ''];
        return (
          <DocumentPage
            changesOf="build"
            title={build.title ?? ''}
            status={build.status}
            back={BUILDS}
            actions={<BuildSteps build={build} />}
          >
            {warning && (
              <Alert color="yellow" icon={<IconAlertTriangle />} p="sm">
                {warning}
              </Alert>
            )}
            {build.status === 'PRUN_COMPLETED' && (
              <Figures
                figures={[
                  { label: 'Units made', value: formatQuantity(build.quantityProduced) },
                  { label: 'Total cost', value: formatMoney(build.totalCogm), cost: true },
                  { label: 'Cost per unit', value: formatUnitMoney(build.totalCogmPerUnit), cost: true },
                ]}
              />
            )}
            <Summary build={build} />
            <Components build={build} />
          </DocumentPage>
        );
      }}
    </Found>
  );
}
