import { Group, Text, ThemeIcon } from '@mantine/core';
import { IconCheck } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { NewLocation } from '../facilities/facility-form';
import { LinkButton, Only, Panel } from '../kit';
import { NewProduct } from '../products/product-form';
import { EditCompany } from '../settings/company';

interface Progress {
  located: boolean;
  listed: boolean;
}

function Step({
  number,
  title,
  about,
  done,
  children,
}: {
  number: number;
  title: string;
  about: string;
  done?: boolean;
  children: ReactNode;
}): ReactNode {
  return (
    <li aria-label={`${title}${done ? ': done' : ''}`}>
      <Group wrap="nowrap" flex="1 1 300px">
        <ThemeIcon radius="xl" size={32} variant={done ? 'filled' : 'default'} fw={600}>
          {done ? <IconCheck size={18} aria-hidden /> : number}
        </ThemeIcon>
        <div>
          <Text fw={600} size="sm">
            {title}
          </Text>
          <Text c="dimmed" size="sm">
            {about}
          </Text>
        </div>
      </Group>
      <Group gap="xs">{children}</Group>
    </li>
  );
}

const importButton = (kind: string): ReactNode => (
  <LinkButton to={`/import?kind=${kind}`} variant="default" role="operator">
    Import a spreadsheet
  </LinkButton>
);

export function GettingStarted({ located, listed }: Progress): ReactNode {
  return (
    <Panel
      title="Three steps to your first stock figures"
      actions={<EditCompany label="Set company name and time zone" />}
      flush
    >
      <ol className="steps">
        <Step
          number={1}
          title="Add a location"
          about="A warehouse, a shop or a van. Bins can come later."
          done={located}
        >
          <NewLocation opens={false} />
        </Step>
        <Step number={2} title="Add your products" about="Each needs only a SKU." done={listed}>
          {importButton('products')}
          <NewProduct opens={false} />
        </Step>
        <Step number={3} title="Enter your opening stock" about="What you hold today, and what it cost.">
          {located && listed && (
            <Only role="operator">
              {importButton('opening-stock')}
              <LinkButton to="/opening-stock">Enter opening stock</LinkButton>
            </Only>
          )}
        </Step>
      </ol>
    </Panel>
  );
}
