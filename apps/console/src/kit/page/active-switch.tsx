import type { ReactNode } from 'react';
import { StepButton } from './step-button';

const KINDS = {
  product: { on: 'PRODUCT_ACTIVE', off: 'PRODUCT_INACTIVE', role: 'operator' },
  party: { on: 'PARTY_ENABLED', off: 'PARTY_DISABLED', role: 'operator' },
  facility: { on: 'FACILITY_ACTIVE', off: 'FACILITY_INACTIVE', role: 'manager' },
} as const;

interface ActiveSwitchProps {
  kind: keyof typeof KINDS;
  id: string;
  status: string | null;
}

/** Takes a record out of use, or back into it. */
export function ActiveSwitch({ kind, id, status }: ActiveSwitchProps): ReactNode {
  const { on, off, role } = KINDS[kind];
  const active = status === on;
  return (
    <StepButton
      label={active ? 'Deactivate' : 'Reactivate'}
      role={role}
      mutation={`${kind}Update`}
      input={{ id, status: active ? off : on }}
      done={active ? 'Deactivated' : 'Reactivated'}
    />
  );
}
