import type { ReactNode } from 'react';
import { RateField } from '../../currencies/currency-fields';
import { ownRateOf } from '../../currencies/money';
import {
  CheckField,
  Fields,
  FormPage,
  Found,
  LineEditor,
  Panel,
  PostingDate,
  lineOf,
  nodesOf,
  pageOf,
} from '../../kit';
import { titleOf, useReturn } from './return';

export function ReceiveReturn(): ReactNode {
  return (
    <Found query={useReturn()}>
      {(it) => {
        const page = `${pageOf(it.returnUrl)}`;
        const lines = nodesOf(it.itemList)
          .filter((item) => item.quantityOutstanding)
          .map((item) => lineOf(item, { _expected: item.quantityOutstanding }));
        return (
          <FormPage
            title={`Receive return ${it.returnId}`}
            about={[it.customer?.name, `into ${it.location?.name}`].filter(Boolean).join(', ')}
            back={{ label: titleOf(it), to: page }}
            next={page}
            mutation="returnReceive"
            initial={{ id: it.returnUrl, lines, _location: it.location?.location?.facilityUrl }}
            submit="Receive"
            done="Received"
          >
            <LineEditor
              columns={['packing', 'lotId', 'sublocation']}
              locationField="_location"
              inbound
              closed
              autoFocus
            />
            <Panel>
              <Fields>
                <PostingDate />
                <RateField currency={it.currency} placeholder={ownRateOf(it) ?? undefined} />
              </Fields>
              <CheckField
                name="closeShort"
                label="Close the return"
                description="Otherwise it stays open for the rest, and for sorting what came."
              />
            </Panel>
          </FormPage>
        );
      }}
    </Found>
  );
}
