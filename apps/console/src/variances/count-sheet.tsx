import { Button, Group, Text } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { type Line, Problem, lineOf, textOf, useFormState } from '../kit';
import { itemKey, keyOfBook, readBook } from './book';

/** Adds a blank line for each item on the books, by bin. It shows no quantities, so that the count is blind. */
export function CountSheet(): ReactNode {
  const { form } = useFormState();
  const facility = textOf(form.values['facility']);
  const listing = useMutation({
    mutationFn: () => readBook(textOf(form.values['_bin']) || facility),
    onSuccess: (book) => {
      const lines = form.getValues()['lines'] as Line[];
      const listed = new Set(
        lines.map((line) => itemKey(line.product, line['sublocation'] || facility, line['lotId'], line['packing'])),
      );
      const walk = (item: (typeof book)[number]): string =>
        `${item.sublocation?.name ?? ''} ${item.product?.productId}`;
      const missing = book
        .filter((item) => !listed.has(keyOfBook(item)))
        .sort((a, b) => walk(a).localeCompare(walk(b), undefined, { numeric: true }));
      form.setValues({
        lines: [...lines, ...missing.map((item) => lineOf(item, { count: '', scope: 'ITEM', _needs: 'count' }))],
      });
    },
  });
  return (
    <>
      <Group gap="sm">
        <Button
          variant="default"
          size="xs"
          disabled={!facility}
          loading={listing.isPending}
          onClick={() => listing.mutate()}
        >
          List what should be here
        </Button>
        <Text size="xs" c="dimmed">
          {listing.data?.length === 0
            ? 'The books have nothing here.'
            : 'A blank count is left alone. Enter 0 for what is gone.'}
        </Text>
      </Group>
      {listing.error && <Problem>{listing.error.message}</Problem>}
    </>
  );
}
