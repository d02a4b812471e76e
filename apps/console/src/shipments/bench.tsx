import { Button, type ButtonProps, Checkbox, Kbd } from '@mantine/core';
import { useLocalStorage } from '@mantine/hooks';
import { type ReactNode, useState } from 'react';
import { flushSync } from 'react-dom';
import {
  DataTable,
  type InputOf,
  LabeledValues,
  type Line,
  LineEditor,
  LinkButton,
  Page,
  Panel,
  type Question,
  type Scanned,
  Tag,
  type Values,
  WriteForm,
  type Written,
  request,
  useFormState,
  warn,
} from '../kit';
import { type BenchOrder, findOrder, ship, unscanned, valuesFor } from './bench-order';
import { askAboutExcess } from './excess';
import { Slip } from './packing-slip';
import { SHIPMENT, type Shipment } from './shipment';

const SHIP_KEY = 'F2';
const SHOWN = 10;
const EMPTY = { type: 'SALES_SHIPMENT', advanceTo: 'SHIPMENT_SHIPPED', order: '', draft: '', lines: [], _order: null };

export const BenchButton = (look: ButtonProps): ReactNode => (
  <LinkButton to="/shipping/bench" role="operator" {...look}>
    Packing bench
  </LinkButton>
);

interface InHandProps {
  order: BenchOrder;
  /** The id of the draft shipment that is being packed, if there is one. */
  draft: string;
  lines: Line[];
  onPutAside: () => void;
}

function InHand({ order, draft, lines, onPutAside }: InHandProps): ReactNode {
  const left = unscanned(lines).length;
  const actions = (
    <>
      <span role="status">
        <Tag tone={left ? 'busy' : 'good'}>{left ? `${left} of ${lines.length} to scan` : 'All checked'}</Tag>
      </span>
      <Button variant="default" size="xs" onClick={onPutAside}>
        Put aside
      </Button>
    </>
  );
  return (
    <Panel title={`Order ${order.orderId}`} actions={actions}>
      <LabeledValues
        of={order}
        values={[
          { label: 'Customer', field: 'customer.name' },
          { label: 'Reference', field: 'reference' },
          { label: 'Draft shipment', render: () => draft },
          { label: 'From', field: 'origin.name' },
          { label: 'Public notes', field: 'publicNotes', wide: true },
          { label: 'Notes for staff', field: 'privateNotes', wide: true },
        ]}
      />
    </Panel>
  );
}

/** One scan box takes both orders and goods, so that no scan is lost while an order opens or ships. */
function Packing(): ReactNode {
  const { form } = useFormState();
  const { getValues } = form;
  const order = form.values['_order'] as BenchOrder | null;

  async function openOrder(code: string, found: Scanned | null): Promise<boolean> {
    const { _order: open, lines } = getValues() as { _order: BenchOrder | null; lines: Line[] };
    if (open && found) return false;
    const scanned = await findOrder(code);
    if (!scanned && found) throw new Error('Scan an order first.');
    if (!scanned) return false;
    if (open?.orderUrl === scanned.orderUrl) return true;
    if (open && lines.some((line) => !line._skip))
      throw new Error(`Order ${open.orderId} is still open. Ship it or put it aside first.`);
    form.setValues(await valuesFor(scanned));
    form.clearErrors();
    return true;
  }

  function putAside(): void {
    form.reset();
    document.querySelector<HTMLElement>('[data-scan-box]')?.focus();
  }

  return (
    <>
      <LineEditor
        title={order ? 'Scan its goods' : 'Scan an order'}
        placeholder={order ? undefined : "An order's number or reference"}
        columns={['packing', 'lotId']}
        intercept={openOrder}
        closed
        autoFocus
      />
      {order && (
        <InHand
          order={order}
          draft={form.values['draft'] as string}
          lines={form.values['lines'] as Line[]}
          onPutAside={putAside}
        />
      )}
    </>
  );
}

function Shipped({ shipments, onPrint }: { shipments: Shipment[]; onPrint: (some: Shipment[]) => void }): ReactNode {
  const all = (
    <Button variant="default" size="xs" onClick={() => onPrint(shipments)}>
      Print all slips
    </Button>
  );
  return (
    <Panel title={`Shipped here: ${shipments.length}`} actions={all} flush>
      <DataTable
        label="Last shipped"
        rows={shipments.slice(-SHOWN).toReversed()}
        columns={[
          { label: 'Shipment', field: 'shipmentId', link: 'shipmentUrl' },
          { label: 'Customer', field: 'party.name', optional: true },
          { label: 'Units', field: 'totalUnits', kind: 'quantity' },
        ]}
        rowActions={(shipment) => (
          <Button variant="default" size="compact-sm" onClick={() => onPrint([shipment])}>
            Print slip
          </Button>
        )}
      />
    </Panel>
  );
}

async function askFirst({ order, lines }: InputOf<'shipmentCreate'>, values: Values): Promise<Question | null> {
  if (!order) throw new Error('Scan an order first.');
  if (!lines.length) throw new Error('Scan its goods first.');
  const missing = unscanned(values['lines'] as Line[]);
  const rest = missing.length > 0 && `Not scanned: ${missing.join(', ')}. That stays outstanding.`;
  const excess = await askAboutExcess('Ship', order, lines);
  if (excess)
    return {
      ...excess,
      text: (
        <>
          {excess.text}
          {rest}
        </>
      ),
    };
  return rest ? { title: 'Ship only part of the order?', yes: 'Ship part', text: rest } : null;
}

export function Bench(): ReactNode {
  const [shipped, setShipped] = useState<Shipment[]>([]);
  const [slips, setSlips] = useState<Shipment[]>([]);
  const [printsEach, setPrintsEach] = useLocalStorage({ key: 'tallyhouse.printsEach', defaultValue: true });

  function printSlips(shipments: Shipment[]): void {
    flushSync(() => setSlips(shipments));
    print();
  }

  async function onShipped([written]: Written[]): Promise<void> {
    const shipment = await request(SHIPMENT, { id: written?.url ?? '' }).then(
      ({ it }) => it,
      () => null,
    );
    if (!shipment)
      return warn(`Shipment ${written?.id} has no slip yet`, 'It has shipped. Print the slip from its page.');
    setShipped((earlier) => [...earlier, shipment]);
    if (printsEach) printSlips([shipment]);
  }

  const about = (
    <>
      Scan an order, then its goods. <Kbd size="xs">{SHIP_KEY}</Kbd> ships it and prints the slip.
    </>
  );
  const choice = (
    <Checkbox
      mr="auto"
      label="Print each slip as it ships"
      checked={printsEach}
      onChange={({ target }) => setPrintsEach(target.checked)}
    />
  );
  return (
    <>
      <div className="no-print">
        <Page title="Packing bench" about={about} back={{ label: 'Shipping', to: '/shipping' }}>
          <WriteForm<'shipmentCreate'>
            mutation={ship}
            initial={EMPTY}
            again
            submit="Ship"
            shortcut={SHIP_KEY}
            ask={askFirst}
            done="Shipped"
            onDone={onShipped}
            secondary={choice}
          >
            <Packing />
          </WriteForm>
          {shipped.length > 0 && <Shipped shipments={shipped} onPrint={printSlips} />}
        </Page>
      </div>
      <div className="print-only">
        {slips.map((shipment) => (
          <Slip key={shipment.shipmentUrl} shipment={shipment} />
        ))}
      </div>
    </>
  );
}
