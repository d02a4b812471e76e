import { Button, Modal, Stack, Text } from '@mantine/core';
import { useDisclosure, useMediaQuery } from '@mantine/hooks';
import type { ReactNode } from 'react';
import {
  Chart,
  LabeledValues,
  Loaded,
  type ResultOf,
  dayFromToday,
  formatQuantity,
  graphql,
  useRead,
  useSession,
} from '../kit';
import { methodName } from './rule';

const OUTLOOK = graphql(`
  query Outlook($url: String!) {
    it: reorderSuggestion(reorderSuggestionUrl: $url) {
      reason
      method
      sellable
      position
      reorderPoint
      maximum
      dailyDemand
      leadDays
      leadDaysSource
      demandHistory(days: 90) {
        date
        units
      }
    }
  }
`);

type Outlook = NonNullable<ResultOf<typeof OUTLOOK>['it']>;

const DAYS_AFTER_ARRIVAL = 30;
const [STOCK, DEMAND] = ['Projected stock', 'Daily demand'];

/** Past demand, then stock as it would go with `quantity` ordered today. All that is to come arrives with it. */
function pointsOf(outlook: Outlook, quantity: number, timeZone: string): ({ day: string } & Record<string, unknown>)[] {
  const [daily, lead] = [Number(outlook.dailyDemand), Number(outlook.leadDays)];
  const ahead = Array.from({ length: lead + DAYS_AFTER_ARRIVAL + 1 }, (_, day) => {
    const supply = day >= lead ? Number(outlook.position) + quantity : Number(outlook.sellable);
    return { day: dayFromToday(timeZone, day), [STOCK]: Math.round((supply - daily * day) * 10) / 10 };
  });
  const past = (outlook.demandHistory ?? []).map(({ date, units }) => ({ day: date ?? '', [DEMAND]: Number(units) }));
  return [...past.slice(0, -1), { day: dayFromToday(timeZone), ...past.at(-1), ...ahead[0] }, ...ahead.slice(1)];
}

function OutlookOf({ url, quantity }: { url: string; quantity: number }): ReactNode {
  const { timeZone } = useSession().company;
  return (
    <Loaded query={useRead(OUTLOOK, { url })}>
      {({ it }) =>
        it && (
          <Stack>
            <Text size="sm">{it.reason}</Text>
            <Chart
              label="Demand over the last 90 days, and projected stock"
              series={[STOCK, DEMAND]}
              points={pointsOf(it, quantity, timeZone)}
              stepped
            />
            <Text size="xs" c="dimmed">
              {quantity > 0 && `The line assumes that ${formatQuantity(quantity)} are ordered today. `}All that is on
              order is drawn as arriving in {formatQuantity(it.leadDays)} days. Stock below zero is demand that would
              have to wait.
            </Text>
            <LabeledValues
              of={it}
              values={[
                { label: 'Method', render: ({ method }) => methodName(method) },
                { label: 'Demand a day', field: 'dailyDemand', kind: 'quantity' },
                { label: 'Lead days', render: () => `${it.leadDays}, ${it.leadDaysSource?.toLowerCase()}` },
                {
                  label: 'Reorder point, maximum',
                  render: () => `${formatQuantity(it.reorderPoint)}, ${formatQuantity(it.maximum)}`,
                },
              ]}
            />
          </Stack>
        )
      }
    </Loaded>
  );
}

/** Opens the chart of one suggestion. */
export function OutlookButton({ url, title, quantity }: { url: string; title: string; quantity: number }): ReactNode {
  const [opened, { open, close }] = useDisclosure();
  const phone = useMediaQuery('(max-width: 47.99em)');
  return (
    <>
      <Button variant="light" size="compact-sm" aria-label={`Chart of ${title}`} onClick={open}>
        Chart
      </Button>
      {opened && (
        <Modal opened onClose={close} title={title} size="xl" fullScreen={phone}>
          <OutlookOf url={url} quantity={quantity} />
        </Modal>
      )}
    </>
  );
}
