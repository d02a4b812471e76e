import type { ReactNode } from 'react';
import { ImportButton, List, PRODUCT_COLUMN, Page } from '../kit';
import { REORDER, TABS } from './planning';
import { AddRule, METHODS, RULE, RuleActions, SETTINGS_COLUMNS } from './rule';

export function RuleList(): ReactNode {
  const actions = (
    <>
      <ImportButton kind="reorder-rules" />
      <AddRule />
    </>
  );
  return (
    <Page
      title={REORDER.label}
      about="A rule with no location is for the whole company. A product with no rule follows the forecast."
      tabs={TABS}
      actions={actions}
    >
      <List
        label="Reorder rules"
        collection="reorderRule"
        row={RULE}
        empty="Every product follows the forecast, which needs no settings."
        filters={[
          { name: 'location', label: 'Location', pick: 'location' },
          { name: 'method', label: 'Method', options: METHODS },
        ]}
        columns={[
          PRODUCT_COLUMN,
          { label: 'Location', field: 'location.name', link: 'location.facilityUrl' },
          ...SETTINGS_COLUMNS,
        ]}
        rowActions={(rule) => <RuleActions rule={rule} />}
      />
    </Page>
  );
}
