import { Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import logo from './logo.svg';

export function Brand({ company }: { company?: string }): ReactNode {
  return (
    <Group gap={10} wrap="nowrap" miw={0}>
      <img src={logo} alt="" width={30} height={30} />
      <div style={{ minWidth: 0 }}>
        <Text fw={650} lh={1.2}>
          Tallyhouse
        </Text>
        {company && (
          <Text size="xs" c="#a5b4c2" truncate>
            {company}
          </Text>
        )}
      </div>
    </Group>
  );
}
