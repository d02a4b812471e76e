import { Button, Group, Text, Title } from '@mantine/core';
import { IconPrinter } from '@tabler/icons-react';
import JsBarcode from 'jsbarcode';
import { type ReactNode, useEffect, useRef } from 'react';
import { useSession } from '../../session/session';
import { Page, type PageProps } from './page';

/** Code 128, which has only ASCII: any other text is shown without bars. */
export function Barcode({ value, height = 40 }: { value: string; height?: number }): ReactNode {
  const image = useRef<SVGSVGElement>(null);
  const encodable = /^[ -~]+$/.test(value);
  useEffect(() => {
    if (image.current) JsBarcode(image.current, value, { height, width: 1.5, margin: 0, displayValue: false });
  }, [value, height]);
  return (
    <div className="barcode">
      {encodable && <svg ref={image} role="img" aria-label={`Barcode ${value}`} />}
      <span>{value}</span>
    </div>
  );
}

/** A page of which only the children reach the printer. */
export function PrintPage({ actions, ...page }: PageProps): ReactNode {
  const button = (
    <Button leftSection={<IconPrinter size={16} />} onClick={() => print()}>
      Print
    </Button>
  );
  return (
    <div className="print-page">
      <Page
        {...page}
        actions={
          <>
            {actions}
            {button}
          </>
        }
      />
    </div>
  );
}

/** A sheet of paper, headed by the company and the document's barcode. */
export function Sheet({ title, code, children }: { title: string; code?: string; children: ReactNode }): ReactNode {
  const { company } = useSession();
  return (
    <article className="panel sheet">
      <Group justify="space-between" align="flex-start">
        <div>
          <Text fw={550}>{company.name}</Text>
          <Title order={2} fz={26}>
            {title}
          </Title>
        </div>
        {code && <Barcode value={code} />}
      </Group>
      {children}
    </article>
  );
}
