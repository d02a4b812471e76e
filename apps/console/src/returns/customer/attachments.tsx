import { Anchor, Button, FileButton } from '@mantine/core';
import { IconPaperclip } from '@tabler/icons-react';
import { type ReactNode, useRef, useState } from 'react';
import {
  DataTable,
  Only,
  Panel,
  Problem,
  StepButton,
  announce,
  formatQuantity,
  graphql,
  request,
  useWrite,
} from '../../kit';
import { download } from '../../sheets/api';
import type { Return } from './return';

const CONTENT = graphql(`
  query Attachment($id: ID!) {
    returnAttachment(attachmentId: $id) {
      fileName
      content
    }
  }
`);

const MOST_BYTES = 5 * 1024 * 1024;

function base64Of(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve((reader.result as string).replace(/^[^,]*,?/, ''));
    reader.onerror = () => reject(new Error(`${file.name} could not be read.`));
    reader.readAsDataURL(file);
  });
}

/** Always saved, never opened here, since a file may hold a script. */
async function save(id: string): Promise<void> {
  const { returnAttachment: file } = await request(CONTENT, { id });
  if (!file) throw new Error('That file has been removed.');
  download(file.fileName ?? 'attachment', [Uint8Array.from(atob(file.content ?? ''), (each) => each.charCodeAt(0))]);
}

export function Attachments({ of }: { of: Return }): ReactNode {
  const id = of.returnUrl ?? '';
  const { run, busy } = useWrite('returnAttachmentAdd');
  const [problem, setProblem] = useState<string | null>(null);
  const reset = useRef<() => void>(null);

  async function attach(files: File[]): Promise<void> {
    for (const file of files) {
      if (file.size > MOST_BYTES) throw new Error(`${file.name} is larger than 5 MB.`);
      const result = await run({
        id,
        fileName: file.name,
        contentType: file.type || null,
        content: await base64Of(file),
      });
      if (result?.refusal) throw new Error(`${file.name}: ${result.refusal.reason}`);
      announce(`${file.name} attached`);
    }
  }

  function attempt(work: Promise<void>): void {
    setProblem(null);
    void work.catch((error: Error) => setProblem(error.message)).finally(() => reset.current?.());
  }

  const add = (
    <Only role="operator">
      <FileButton multiple resetRef={reset} onChange={(files) => attempt(attach(files))}>
        {(props) => (
          <Button {...props} variant="default" size="xs" loading={busy} leftSection={<IconPaperclip size={14} />}>
            Attach files
          </Button>
        )}
      </FileButton>
    </Only>
  );
  return (
    <Panel title="Attachments" about="Photos and letters, up to 5 MB each." actions={add} flush>
      {problem && <Problem>{problem}</Problem>}
      {!!of.attachments?.length && (
        <DataTable
          label="Attachments"
          rows={of.attachments}
          columns={[
            {
              label: 'File',
              render: (file) => (
                <Anchor component="button" inherit fw={550} onClick={() => attempt(save(file.id))}>
                  {file.fileName}
                </Anchor>
              ),
            },
            { label: 'Size', render: ({ size }) => `${formatQuantity(Math.ceil(size / 1024))} KB` },
            { label: 'Added', field: 'recordCreated', kind: 'date' },
            { label: 'By', field: 'recordCreatedUser.name' },
          ]}
          rowActions={(file) => (
            <StepButton
              label="Remove"
              small
              danger
              mutation="returnAttachmentRemove"
              input={{ id, attachmentId: file.id }}
              confirm={`${file.fileName} will be deleted.`}
              done="File removed"
            />
          )}
        />
      )}
    </Panel>
  );
}
