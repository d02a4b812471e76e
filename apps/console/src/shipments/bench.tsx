import { Button, type ButtonProps, Checkbox, Kbd } from '@mantine/core';
import { useLocalStorage } from '@mantine/hooks';
import { type MouseEvent, type ReactNode, useState } from 'react';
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
import { type BenchOrder, type BenchValues, findJob, ship, unscanned, valuesFor } from './bench-order';
import { askAboutExcess } from './excess';
import { Slip } from './packing-slip';
import { SHIPMENT, type Shipment } from './shipment';

const SHIP_KEY = 'F2';
const SHOWN = 10;
const NO_ORDER: BenchValues = { order: '', shipment: '', lines: [], _order: null, _packed: null };
const EMPTY = { type: 'SALES_SHIPMENT', advanceTo: 'SHIPMENT_SHIPPED', ...NO_ORDER };

export const BenchButton = (look: ButtonProps): ReactNode => (
  <LinkButton to="/shipping/bench" role="operator" {...look}>
    Packing bench
  </LinkButton>
);

function InHand({ order }: { order: BenchOrder }): ReactNode {
  const { form } = useFormState();
  const { shipment, lines, _packed: packed } = form.values as BenchValues;
  const left = unscanned(lines).length;
  const ready = packed ? 'Packed' : 'All checked';
  const actions = (
    <>
      <span role="status">
        <Tag tone={left ? 'busy' : 'good'}>{left ? `${left} of ${lines.length} to scan` : ready}</Tag>
      </span>
      <Button variant="default" size="xs" onClick={form.reset}>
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
          { label: packed ? 'Packed shipment' : 'Draft shipment', render: () => shipment },
          { label: 'From', field: 'origin.name' },
          { label: 'Contents', render: () => packed && unscanned(packed).join(', '), wide: true },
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
  const { _order: order, _packed: packed } = form.values as BenchValues;

  async function openOrder(code: string, found: Scanned | null): Promise<boolean> {
    const { _order: open, _packed: isPacked, lines } = getValues() as BenchValues;
    if (open && found && isPacked)
      throw new Error(`Order ${open.orderId} is packed already. Press ${SHIP_KEY} to ship it.`);
    if (open && found) return false;
    const job = await findJob(code);
    if (!job && found) throw new Error('Scan an order first.');
    if (!job) return false;
    if (open && lines.some((line) => !line._skip)) {
      if (open.orderUrl === job.order.orderUrl && !job.shipmentId) return true;
      throw new Error(`Order ${open.orderId} is still open. Ship it or put it aside first.`);
    }
    form.setValues(await valuesFor(job));
    form.clearErrors();
    return true;
  }

  const task = packed ? `It is packed: press ${SHIP_KEY} to ship it` : order ? 'Scan its goods' : 'Scan an order';
  return (
    <>
      <LineEditor
        title={task}
        placeholder={order && !packed ? undefined : "An order's number or reference"}
        columns={['packing', 'lotId']}
        intercept={openOrder}
        closed
        autoFocus
      />
      {order && <InHand order={order} />}
    </>
  );
}

/** A scanner types wherever the cursor is, and its Enter would press the button that was clicked last. */
function backToScanBox({ target, currentTarget }: MouseEvent<HTMLElement>): void {
  const clicked = target as HTMLElement;
  if (!currentTarget.contains(clicked) || clicked.matches('input[type=text]') || getSelection()?.toString()) return;
  currentTarget.querySelector<HTMLElement>('[data-scan-box]')?.focus({ preventScroll: true });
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
  if (values['_packed']) return null;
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
      <div className="no-print" onClick={backToScanBox}>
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
