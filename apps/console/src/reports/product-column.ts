import type { Column } from '../kit';

interface Named {
  productId: string | null;
  title: string | null;
}

/** A linked SKU above its title, for the reports' rows, which hold both themselves. */
export const productColumn = <Row extends Named>(link: (row: Row) => string): Column<Row> =>
  ({ label: 'Product', field: 'productId', detail: 'title', link }) as Column<Row>;
