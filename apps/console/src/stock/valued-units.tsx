import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { formatQuantity, graphql, useRead } from '../kit';

const UNITS = graphql(`
  query ValuedUnits($asOf: Date, $location: [String]) {
    stockViewConnection(
      asOf: $asOf
      location: $location
      type: ["STOCK_ITEM_ON_HAND", "STOCK_ITEM_PACKED", "STOCK_ITEM_IN_TRANSIT"]
    ) {
      summary(groupBy: ["type"]) {
        groups {
          labels
        }
        metrics {
          units
        }
      }
    }
  }
`);

/** Says which units a value of the whole stock includes, since not all of them are on the shelves. */
export function ValuedUnits({ asOf, location }: { asOf?: string; location?: string }): ReactNode {
  const { data } = useRead(UNITS, { asOf: asOf || null, location: location ? [location] : null });
  const summary = data?.stockViewConnection?.summary;
  const parts = summary?.groups?.map(
    ({ labels }, i) => `${formatQuantity(summary.metrics?.units?.[i])} ${labels[0]?.toLowerCase()}`,
  );
  if (!parts?.length) return null;
  return (
    <Text size="sm" c="dimmed">
      Units in this value: {parts.join(', ')}.
    </Text>
  );
}
