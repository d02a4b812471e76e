export const REORDER = { label: 'Reorder', to: '/reorder' };
export const TABS = [
  { ...REORDER, label: 'Due' },
  { label: "Suppliers' prices", to: '/reorder/prices' },
  { label: 'Rules', to: '/reorder/rules' },
];
