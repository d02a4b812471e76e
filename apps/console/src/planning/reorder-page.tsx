import { Button, Group, NativeSelect } from '@mantine/core';
import { IconCircleCheck } from '@tabler/icons-react';
import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import {
  Empty,
  Loaded,
  Notice,
  Only,
  Page,
  Panel,
  Problem,
  RecordLink,
  type Written,
  formatQuantity,
  graphql,
  useAddress,
  useRead,
  useWrite,
} from '../kit';
import { ExportMenu } from '../sheets/export-menu';
import { type DueLines, type Line, type Wanted, groupsOf, makeDrafts, readDue } from './due';
import { DueGroup, type Quantities, quantityOf, readQuantity, unitsOf } from './due-group';
import { REORDER, TABS } from './planning';

const LOCATIONS = graphql(`
  query DueByLocation {
    reorderSuggestionViewConnection(eachLocation: true) {
      summary(groupBy: ["location"]) {
        groups {
          labels
        }
        metrics {
          count
        }
      }
    }
  }
`);

const NOTHING_DUE = (
  <Panel>
    <Empty title="Nothing is due" icon={IconCircleCheck}>
      Stock, with what is on order and on drafts, is above every product's reorder point.
    </Empty>
  </Panel>
);

function Made({ objects }: { objects: Written[] }): ReactNode {
  if (!objects.length) return <Notice role="status">Nothing was made, because none of it is still due.</Notice>;
  return (
    <Notice icon={<IconCircleCheck />} title="Drafts made. Open each to check and commit it." role="status">
      <Group gap="4px 16px">
        {objects.map(({ typename, id, url }) => (
          <RecordLink key={url} to={url}>
            {typename} {id}
          </RecordLink>
        ))}
      </Group>
    </Notice>
  );
}

type Exported = Line & { from: string; units: number };

const EXPORTED: Record<string, (row: Exported) => string | number | null | undefined> = {
  From: ({ from }) => from,
  SKU: ({ due }) => due.product?.productId,
  'Product name': ({ due }) => due.product?.title,
  'Supplier SKU': ({ due, action }) => (action === 'buy' ? due.supplierSku : null),
  Position: ({ due }) => Number(due.position),
  Quantity: ({ units }) => units,
  Reason: ({ due }) => due.reason,
};

function Export({ groups, quantities }: { groups: DueLines[]; quantities: Quantities }): ReactNode {
  const columns = Object.entries(EXPORTED).map(([label, read]) => ({
    label,
    field: undefined,
    read: (row: Exported) => read(row) ?? null,
  }));
  const rows = (): Exported[] =>
    groups.flatMap(({ title, lines }) =>
      lines.map((line) => ({ ...line, from: title, units: unitsOf(line, quantities) })),
    );
  return <ExportMenu choices={[{ run: ({ exportReport }, job) => exportReport('Reorder', columns, rows(), job) }]} />;
}

function DueAt({
  location,
  chooser,
  onMade,
}: {
  location: string;
  chooser: ReactNode;
  onMade: (objects: Written[]) => void;
}): ReactNode {
  const query = useQuery({ queryKey: ['due', location], queryFn: () => readDue(location) });
  const [quantities, setQuantities] = useState<Quantities>({});
  const [problem, setProblem] = useState<string | null>(null);
  const { run, busy } = useWrite(makeDrafts);

  async function order(lines: Line[]): Promise<void> {
    const typed = lines.map((line) => ({ line, quantity: readQuantity(quantityOf(line, quantities)) }));
    const faulty = typed.find(({ quantity }) => quantity === null)?.line.due.product?.productId;
    if (faulty) return setProblem(`The quantity of ${faulty} is not a number. Write it like 12 or 2.5, or 0 for none.`);
    const wanted: Wanted = {
      location,
      lines: typed.flatMap(({ line: { action, due }, quantity }) =>
        quantity && Number(quantity) ? { action, product: due.product?.productUrl ?? '', quantity } : [],
      ),
    };
    if (!wanted.lines.length) return setProblem('Every quantity is zero, so there is nothing to order.');
    const result = await run(wanted);
    if (!result) return;
    setProblem(result.refusal?.reason ?? null);
    if (!result.objects) return;
    onMade(result.objects);
    const done = new Set(lines.map(({ key }) => key));
    setQuantities((all) => Object.fromEntries(Object.entries(all).filter(([key]) => !done.has(key))));
  }

  return (
    <Loaded query={query}>
      {(all) => {
        const groups = groupsOf(all);
        const waits = busy || query.isFetching;
        return (
          <>
            <Group justify="space-between" align="flex-end">
              {chooser}
              {groups.length > 0 && (
                <Group gap="xs">
                  <Export groups={groups} quantities={quantities} />
                  <Only role="operator">
                    <Button
                      loading={busy}
                      disabled={waits}
                      onClick={() => void order(groups.flatMap(({ lines }) => lines))}
                    >
                      Make all drafts
                    </Button>
                  </Only>
                </Group>
              )}
            </Group>
            {problem && <Problem>{problem}</Problem>}
            {!groups.length && NOTHING_DUE}
            {groups.map((group) => (
              <DueGroup
                key={group.key}
                group={group}
                quantities={quantities}
                onChange={(key, text) => setQuantities((others) => ({ ...others, [key]: text }))}
                onOrder={() => void order(group.lines)}
                waits={waits}
              />
            ))}
          </>
        );
      }}
    </Loaded>
  );
}

export function ReorderPage(): ReactNode {
  const address = useAddress();
  const [made, setMade] = useState<Written[] | null>(null);
  return (
    <Page
      title={REORDER.label}
      about="What to buy, build or move, and why. Change any quantity, or set it to 0 to leave it out."
      tabs={TABS}
    >
      {made && <Made objects={made} />}
      <Loaded query={useRead(LOCATIONS, {})}>
        {({ reorderSuggestionViewConnection: due }) => {
          const { groups, metrics } = due?.summary ?? {};
          const counts = new Map(groups?.map(({ labels }, i) => [labels[0] ?? '', metrics?.count?.[i] ?? 0]));
          const names = [...counts.keys()].sort((a, b) => a.localeCompare(b));
          const location = address.get('location') || names[0];
          if (!location) return NOTHING_DUE;
          const chooser = (
            <NativeSelect
              label="Location"
              miw={240}
              value={location}
              data={[...new Set([...names, location])].map((name) => ({
                value: name,
                label: `${name} (${formatQuantity(counts.get(name) ?? 0)} due)`,
              }))}
              onChange={({ target }) => address.set({ location: target.value })}
            />
          );
          const onMade = (objects: Written[]): void => {
            // It stays on this location, though nothing may be due there any more.
            address.set({ location });
            setMade(objects);
          };
          return <DueAt key={location} location={location} chooser={chooser} onMade={onMade} />;
        }}
      </Loaded>
    </Page>
  );
}
