import { fold, invalid } from '@tallyhouse/domain';
import { TYPES, type VarianceType } from '../variance/variance.entity';
import type { ReasonCode } from './reason-code.entity';

export function resolveReason(codes: ReasonCode[], name: string, type: VarianceType, path: string): string {
  const active = codes.filter(({ types }) => types.includes(type)).map(({ id }) => id);
  const reason = active.find((id) => fold(id) === fold(name));
  if (reason) return reason;
  throw invalid(
    `"${name}" is not a reason for a ${TYPES[type].toLowerCase()}. Add it with reasonCodeSet, or use one of: ${active.join(', ')}.`,
    path,
  );
}
