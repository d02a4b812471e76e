import { Group, Text, ThemeIcon, Title } from '@mantine/core';
import { type Icon, IconBuildingWarehouse, IconCheck, IconPackages, IconTag } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { NewLocation } from '../facilities/facility-form';
import { ImportButton, LinkButton, Page, Panel, Tag, useSession } from '../kit';
import { NewProduct } from '../products/product-form';
import { EditCompany } from '../settings/company';

interface StepProps {
  number: number;
  icon: Icon;
  title: string;
  about: string;
  done?: boolean;
  children: ReactNode;
}

function Step({ number, icon, title, about, done, children }: StepProps): ReactNode {
  const Mark = done ? IconCheck : icon;
  return (
    <li className="panel">
      <Group justify="space-between" align="flex-start" mb="xs">
        <ThemeIcon size={44} variant={done ? 'filled' : 'light'}>
          <Mark size={24} stroke={1.6} aria-hidden />
        </ThemeIcon>
        {done ? <Tag tone="good">Done</Tag> : <Tag>Step {number} of 3</Tag>}
      </Group>
      <Title order={2}>{title}</Title>
      <Text c="dimmed" size="sm">
        {about}
      </Text>
      <Group gap="xs" mt="auto" pt="md">
        {children}
      </Group>
    </li>
  );
}

export function GettingStarted({ located, listed }: { located: boolean; listed: boolean }): ReactNode {
  const { name, timeZone } = useSession().company;
  return (
    <Page
      title="Welcome to Tallyhouse"
      about="Three steps lead to your first stock figures. This page then becomes your overview."
    >
      <ol className="steps">
        <Step
          number={1}
          icon={IconBuildingWarehouse}
          title="Add a location"
          about="A warehouse, a shop or a van: anywhere that holds stock. Bins can come later."
          done={located}
        >
          <NewLocation opens={false} />
        </Step>
        <Step
          number={2}
          icon={IconTag}
          title="Add your products"
          about="Each needs only a SKU. Enter them here, or import the spreadsheet that you have."
          done={listed}
        >
          <NewProduct opens={false} />
          <ImportButton kind="products" />
        </Step>
        <Step
          number={3}
          icon={IconPackages}
          title="Enter your opening stock"
          about="What you hold today, and what it cost. Scan it, type it or import it."
        >
          {located && listed ? (
            <>
              <LinkButton to="/opening-stock" role="operator">
                Enter opening stock
              </LinkButton>
              <ImportButton kind="opening-stock" />
            </>
          ) : (
            <Text c="dimmed" size="xs" py={9}>
              This needs a location and a product first.
            </Text>
          )}
        </Step>
      </ol>
      <Panel
        title={name}
        about={`Days begin and end in the time zone ${timeZone}.`}
        actions={<EditCompany label="Set company name and time zone" />}
        flush
      />
    </Page>
  );
}
