import { Checkbox, NativeSelect, SimpleGrid, Stack, TextInput } from '@mantine/core';
import { CODE_PAGES, type ImportOptions, type Kind, type OptionName, type Plan } from '@tallyhouse/sheets';
import type { ReactNode } from 'react';
import { Panel, Picker } from '../kit';

const SWITCHES = {
  createProducts: 'Create unknown products',
  createParties: 'Create unknown customers and suppliers',
  namesAsSkus: 'Use names where there is no SKU',
  openingStock: 'Post quantities as opening stock',
  noWriteOffs: 'Take unpriced negative lines as returns',
  draft: 'Save as drafts',
  asNew: 'Post edited documents as new ones',
  wholeTransfers: 'No transfer arrived in part or was closed short',
  skipBadRows: 'Skip rows with problems, and import the rest',
  plain: 'Match columns by their headings alone',
} as const;

const FALLBACK = 'For rows that have none.';

interface OptionInputsProps {
  kind: Kind;
  plan: Plan;
  options: ImportOptions;
  set: (changes: ImportOptions) => void;
}

export function OptionInputs({ kind, plan, options, set }: OptionInputsProps): ReactNode {
  const has = (field: string): boolean => plan.columns.some((column) => column.field === field);
  const applies: Partial<Record<OptionName, boolean>> = {
    ...(kind.options.includes('openingStock') && !options.openingStock && { location: false, date: false }),
    asNew: !!options.asNew,
    wholeTransfers: !!options.wholeTransfers,
    skipBadRows: true,
    plain: !!plan.recognised || !!options.plain,
    discount: has('discount'),
    weightUnit: has('weight'),
  };
  const takes = (option: OptionName): boolean => applies[option] ?? kind.options.includes(option);
  const select = (
    option: 'type' | 'sheet' | 'encoding' | 'decimal' | 'dateOrder' | 'discount' | 'weightUnit',
    label: string,
    choices: Record<string, string>,
    description?: string,
  ): ReactNode => (
    <NativeSelect
      key={option}
      label={label}
      description={description}
      data={[
        { value: '', label: 'Automatic' },
        ...Object.entries(choices).map(([value, text]) => ({ value, label: text })),
      ]}
      value={options[option] ?? ''}
      onChange={({ target }) => set({ [option]: target.value || undefined })}
    />
  );
  const named = (values: string[], spell = (value: string): string => value): Record<string, string> =>
    Object.fromEntries(values.map((value) => [value, spell(value)]));
  const inputs = [
    takes('product') && (
      <TextInput
        key="product"
        label="Product made"
        description="Its SKU, for a bill that names none."
        value={options.product ?? ''}
        onChange={({ target }) => set({ product: target.value || undefined })}
      />
    ),
    takes('supplier') && (
      <Picker
        key="supplier"
        source="supplier"
        label="Supplier"
        description={FALLBACK}
        value={options.supplier ?? ''}
        onChange={(supplier) => set({ supplier: supplier || undefined })}
      />
    ),
    takes('location') && (
      <Picker
        key="location"
        source="facility"
        label="Location"
        description={FALLBACK}
        value={options.location ?? ''}
        onChange={(location) => set({ location: location || undefined })}
      />
    ),
    takes('type') &&
      select(
        'type',
        'Type',
        named(kind.types ?? [], (type) => type.charAt(0).toUpperCase() + type.slice(1).replace('-', ' ')),
        FALLBACK,
      ),
    takes('date') && (
      <TextInput
        key="date"
        type="date"
        label="Date"
        description={FALLBACK}
        value={options.date ?? ''}
        onChange={({ target }) => set({ date: target.value || undefined })}
      />
    ),
    takes('idPrefix') && (
      <TextInput
        key="idPrefix"
        label="Number prefix"
        description="For numbers already in use."
        value={options.idPrefix ?? ''}
        onChange={({ target }) => set({ idPrefix: target.value || undefined })}
      />
    ),
    takes('weightUnit') && select('weightUnit', 'Weight unit', named(['kg', 'g', 'lb', 'oz']), FALLBACK),
    takes('discount') &&
      select('discount', 'Discounts are', {
        percent: 'Percentages: 15',
        fraction: 'Fractions: 0.15',
        amount: 'Amounts off the line',
      }),
    <TextInput
      key="headerRow"
      type="number"
      min={0}
      label="Header row"
      placeholder="Automatic"
      description="0 if the file has none."
      value={options.headerRow ?? ''}
      onChange={({ target }) => set({ headerRow: target.value ? Number(target.value) : undefined })}
    />,
    (plan.sheets.length > 1 || options.sheet) && select('sheet', 'Sheet', named(plan.sheets)),
    // An answer stays in sight, so that it can be changed.
    (options.encoding ?? plan.format.includes('windows')) && select('encoding', 'Encoding', CODE_PAGES),
    options.decimal && select('decimal', 'Decimal mark', { point: 'Point: 1,234.5', comma: 'Comma: 1.234,5' }),
    options.dateOrder && select('dateOrder', 'Date order', { dmy: 'Day first', mdy: 'Month first' }),
  ].filter(Boolean);
  const switches = (Object.keys(SWITCHES) as (keyof typeof SWITCHES)[]).filter(takes);
  return (
    <Panel title="Options">
      <SimpleGrid cols={2} spacing="sm">
        {inputs}
      </SimpleGrid>
      <Stack gap="xs">
        {switches.map((option) => (
          <Checkbox
            key={option}
            radius="sm"
            label={SWITCHES[option]}
            checked={!!options[option]}
            onChange={({ target }) => set({ [option]: target.checked })}
          />
        ))}
      </Stack>
    </Panel>
  );
}
