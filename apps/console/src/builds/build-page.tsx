import { Alert } from '@mantine/core';
import { IconAlertTriangle } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import {
  DocumentLines,
  DocumentPage,
  Figures,
  Found,
  ITEM_COLUMNS,
  LabeledValues,
  PRODUCT_COLUMN,
  Panel,
  formatMoney,
  formatQuantity,
  formatUnitMoney,
  nodesOf,
} from '../kit';
import { TakenFrom } from '../shipments/taken';
import { Availability, Recovered } from './availability';
import { billPage } from './bill';
import { BUILDS, type Build, useBuild } from './build';
import { BuildSteps } from './build-steps';

const WARNINGS: Record<string, string> = {
  '##negativeQuantity': 'A quantity is negative. Correct it before the build can start.',
  '##missingItem': 'It lacks a component of the bill of materials, or has no components.',
  '##quantityMismatch': 'It takes other parts or amounts than the bill of materials lists.',
  '##produceMismatch': 'The units made differ from the plan.',
};

function Summary({ build }: { build: Build }): ReactNode {
  return (
    <Panel>
      <LabeledValues
        of={build}
        values={[
          {
            label: build.disassemble ? 'Takes apart' : 'Makes',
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
          {
            label: build.disassemble ? 'Product cost' : 'Component cost',
            field: 'componentCost',
            kind: 'money',
            cost: true,
          },
          { label: 'Labor cost', field: 'laborCost', kind: 'money', cost: true },
          { label: 'Overhead cost', field: 'overheadCost', kind: 'money', cost: true },
          { label: 'Entered by', field: 'recordCreatedUser.name' },
          { label: 'Serial numbers', render: (it) => it.serialNumbers?.join(', '), wide: true },
          { label: 'Description', field: 'description', wide: true },
        ]}
      />
    </Panel>
  );
}

function Components({ build }: { build: Build }): ReactNode {
  const items = nodesOf(build.itemList);
  if (build.status === 'PRUN_CREATED')
    return build.disassemble ? (
      <Recovered items={items} />
    ) : (
      <Availability needs={items} location={build.location?.facilityUrl} />
    );
  return (
    <>
      <DocumentLines
        title={build.disassemble ? 'Components that come out' : 'Components'}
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

function ByProducts({ build: { byProductList } }: { build: Build }): ReactNode {
  if (!byProductList?.length) return null;
  return (
    <DocumentLines
      title="By-products"
      path="byProducts"
      rows={byProductList}
      columns={[
        PRODUCT_COLUMN,
        ...ITEM_COLUMNS,
        { label: 'Share of cost, %', field: 'costShare', kind: 'quantity' },
        { label: 'Units planned', field: 'units', kind: 'quantity' },
        { label: 'Units made', field: 'unitsProduced', kind: 'quantity' },
        { label: 'Cost', field: 'cost', kind: 'money', cost: true, optional: true },
      ]}
    />
  );
}

function Parts({ build: { partList } }: { build: Build }): ReactNode {
  if (!partList?.length) return null;
  return (
    <DocumentLines
      title="Finished"
      path="parts"
      rows={partList.map((part) => ({ ...part, serials: part.serialNumbers?.join(', ') || null }))}
      columns={[
        { label: 'Date', field: 'date', kind: 'date' },
        { label: 'Lot', field: 'lotId', optional: true },
        { label: 'Serial numbers', field: 'serials', wide: true, optional: true },
        { label: 'Entered by', field: 'user.name' },
        { label: 'Units', field: 'quantity', kind: 'quantity' },
      ]}
    />
  );
}

function Progress({ build }: { build: Build }): ReactNode {
  const isInParts = build.status === 'PRUN_STARTED' && !!build.partList?.length;
  if (build.status !== 'PRUN_COMPLETED' && !isInParts) return null;
  return (
    <Figures
      figures={[
        {
          label: build.disassemble ? 'Units taken apart' : 'Units made',
          value: formatQuantity(build.quantityProduced),
        },
        ...(isInParts ? [{ label: 'Left to finish', value: formatQuantity(build.quantityRemaining) }] : []),
        { label: isInParts ? 'Cost so far' : 'Total cost', value: formatMoney(build.totalCogm), cost: true },
        ...(build.disassemble
          ? []
          : [{ label: 'Cost per unit', value: formatUnitMoney(build.totalCogmPerUnit), cost: true }]),
      ]}
    />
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
            <Progress build={build} />
            <Summary build={build} />
            <Parts build={build} />
            <Components build={build} />
            <ByProducts build={build} />
          </DocumentPage>
        );
      }}
    </Found>
  );
}
