export const formatPercent = (value: number | null | undefined): string =>
  value == null ? '—' : `${value.toFixed(1)}%`;
