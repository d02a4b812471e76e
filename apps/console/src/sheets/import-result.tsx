import { Group, Stack, Text, ThemeIcon, Title } from '@mantine/core';
import { IconAlertTriangle, IconCheck, IconPlayerPause } from '@tabler/icons-react';
import { type KindName, type Outcome, type Plan, counted, outcomeText, skippedCount } from '@tallyhouse/sheets';
import type { ReactNode } from 'react';
import { LinkButton, Panel } from '../kit';
import { ProblemTable, SkippedButton } from './findings';

const LISTS: Record<KindName, Record<string, string>> = {
  products: { products: '/products' },
  facilities: { facilities: '/facilities' },
  parties: { parties: '/parties' },
  boms: { 'bills of materials': '/boms' },
  'opening-stock': { stock: '/stock' },
  counts: { counts: '/variances', stock: '/stock' },
  orders: { 'sales orders': '/sales-orders', 'purchase orders': '/purchase-orders' },
  shipments: { shipments: '/shipments', stock: '/stock' },
  'supplier-prices': { "suppliers' prices": '/reorder/prices' },
  'reorder-rules': { rules: '/reorder/rules', 'what is due': '/reorder' },
  'exchange-rates': { 'exchange rates': '/settings/rates' },
};

const ENDINGS = {
  done: { title: 'The import is done', color: 'brand', Icon: IconCheck },
  stopped: { title: 'The import was stopped', color: 'gray', Icon: IconPlayerPause },
  refused: { title: 'Part of the file was refused', color: 'red', Icon: IconAlertTriangle },
};

interface ImportResultProps {
  name: KindName;
  file: string;
  plan: Plan;
  outcome: Outcome;
}

export function ImportResult({ name, file, plan, outcome }: ImportResultProps): ReactNode {
  const skipped = skippedCount(plan);
  const { total, done, refused } = outcome;
  const { title, color, Icon } = ENDINGS[refused.length ? 'refused' : done < total ? 'stopped' : 'done'];
  return (
    <Panel flush>
      <Stack role="status" align="center" gap={6} p="xl" ta="center">
        <ThemeIcon variant="light" color={color} size={52} radius="xl">
          <Icon size={26} aria-hidden />
        </ThemeIcon>
        <Title order={2}>{title}</Title>
        <Text size="sm" c="dimmed">
          {outcomeText(outcome)} {skipped > 0 && `${counted(skipped, 'row')} skipped. `}
          {refused.length > 0 && 'Mend the cause and import the rest: nothing posts twice.'}
        </Text>
        <Group gap="xs" mt="xs" justify="center">
          {plan.source && skipped + refused.length > 0 && <SkippedButton file={file} plan={plan} refused={refused} />}
          {Object.entries(LISTS[name]).map(([label, to]) => (
            <LinkButton key={to} to={to} variant="default">
              See {label}
            </LinkButton>
          ))}
        </Group>
      </Stack>
      {refused.length > 0 && <ProblemTable label="Refused" problems={refused} />}
    </Panel>
  );
}
