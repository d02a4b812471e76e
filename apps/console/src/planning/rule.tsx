import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import {
  type Column,
  Fields,
  FormButton,
  NumberField,
  PRODUCT_NAME,
  PickerField,
  type ResultOf,
  SelectField,
  type Send,
  StepButton,
  WholeNumberField,
  graphql,
  optionsOf,
  useFormValue,
  write,
} from '../kit';

export const RULE = graphql(
  `
    fragment ReorderRuleRow on ReorderRule {
      method
      minimum
      maximum
      safetyDays
      coverDays
      serviceLevel
      product {
        ...ProductName
      }
      location {
        facilityUrl
        name
      }
    }
  `,
  [PRODUCT_NAME],
);

export type Rule = ResultOf<typeof RULE>;

export const METHODS = optionsOf('ReorderRule.method');

export const methodName = (code: string | null): string | undefined =>
  METHODS.find(({ value }) => value === code)?.label;

export const SETTINGS_COLUMNS: Column<Rule>[] = [
  { label: 'Method', field: 'method', sort: true, render: ({ method }) => methodName(method) },
  { label: 'Minimum', field: 'minimum', kind: 'quantity', optional: true },
  { label: 'Maximum', field: 'maximum', kind: 'quantity', optional: true },
  { label: 'Safety days', field: 'safetyDays', kind: 'quantity', optional: true },
  { label: 'Cover days', field: 'coverDays', kind: 'quantity', optional: true },
  { label: 'Service level', field: 'serviceLevel', kind: 'quantity', optional: true },
];

const USES: Record<string, { about: string; settings: string[] }> = {
  FORECAST: {
    about: 'Keeps enough for the lead time, however lumpy demand is.',
    settings: ['serviceLevel', 'coverDays'],
  },
  VELOCITY: {
    about: "Multiplies the last 30 days' mean demand by the lead and safety days.",
    settings: ['safetyDays', 'coverDays'],
  },
  MIN_MAX: {
    about: 'Orders up to the maximum once the position is down to the minimum.',
    settings: ['minimum', 'maximum'],
  },
  NONE: { about: 'Never suggests this product.', settings: [] },
};

/** What the method does not use is cleared, so that the list shows only figures that count. */
const save: Send = (input: Record<string, unknown>, key) => {
  const used = USES[input['method'] as string]?.settings ?? [];
  const unused = Object.values(USES).flatMap(({ settings }) => settings.filter((name) => !used.includes(name)));
  return write('reorderRuleSet', { ...input, ...Object.fromEntries(unused.map((name) => [name, null])) }, key);
};

function SettingsFields(): ReactNode {
  const { about = '', settings = [] } = USES[useFormValue('method') as string] ?? {};
  const fields = {
    minimum: { label: 'Minimum', required: true },
    maximum: { label: 'Maximum', required: true },
    serviceLevel: { label: 'Service level', placeholder: '0.95', description: 'The chance of not running out.' },
    safetyDays: { label: 'Safety days', placeholder: '0', description: 'Days of demand to keep in hand.' },
    coverDays: { label: 'Cover days', placeholder: '30', description: 'Days of demand that an order covers.' },
  };
  return (
    <>
      <SelectField name="method" label="Method" options={METHODS} required />
      <Text size="sm" c="dimmed">
        {about}
      </Text>
      <Fields>
        {Object.entries(fields).map(([name, props]) => {
          const Field = name.endsWith('Days') ? WholeNumberField : NumberField;
          return settings.includes(name) && <Field key={name} name={name} {...props} />;
        })}
      </Fields>
    </>
  );
}

export function AddRule({ product }: { product?: string }): ReactNode {
  return (
    <FormButton
      label={product ? 'Set rule' : 'New rule'}
      title="Reorder rule"
      small={!!product}
      primary={!product}
      mutation={save}
      initial={{ product, method: 'FORECAST' } as never}
      done="Rule saved"
    >
      <Fields>
        {!product && <PickerField name="product" label="Product" source="product" required first />}
        <PickerField name="location" label="Location" source="location" placeholder="Whole company" />
      </Fields>
      <SettingsFields />
    </FormButton>
  );
}

export function RuleActions({ rule }: { rule: Rule }): ReactNode {
  const { product, location, ...settings } = rule;
  const subject = { product: product?.productUrl ?? '', location: location?.facilityUrl };
  return (
    <>
      <FormButton
        label="Edit"
        title={`Reorder rule of ${product?.productId}${location ? ` at ${location.name}` : ''}`}
        small
        mutation={save}
        update
        initial={{ ...subject, ...settings }}
        done="Rule saved"
      >
        <SettingsFields />
      </FormButton>
      <StepButton
        label="Remove"
        small
        danger
        mutation="reorderRuleRemove"
        input={subject}
        confirm={`${product?.productId} will be reordered by ${location ? "the company's rule, or with none by " : ''}the forecast.`}
        done="Rule removed"
      />
    </>
  );
}
