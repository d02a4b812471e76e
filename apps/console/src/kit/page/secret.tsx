import { Alert, Button, Code, Group } from '@mantine/core';
import { useClipboard } from '@mantine/hooks';
import type { ReactNode } from 'react';

interface SecretProps {
  title: string;
  secret: string;
  hideLabel: string;
  onHide: () => void;
}

/** Shows a secret for copying, until the user hides it. */
export function Secret({ title, secret, hideLabel, onHide }: SecretProps): ReactNode {
  const { copy, copied } = useClipboard();
  return (
    <Alert title={title} withCloseButton closeButtonLabel={hideLabel} onClose={onHide}>
      <Group gap="xs">
        <Code fz="sm" style={{ overflowWrap: 'anywhere', userSelect: 'all' }}>
          {secret}
        </Code>
        {isSecureContext && (
          <Button size="compact-sm" onClick={() => copy(secret)}>
            {copied ? 'Copied' : 'Copy'}
          </Button>
        )}
      </Group>
    </Alert>
  );
}
