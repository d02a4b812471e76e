import { decimal, given, invalid } from '@tallyhouse/domain';
import type { RuleSettings } from './rule.entity';

export function checkServiceLevel<Level extends string | number>(level: Level): Level {
  if (!(Number(level) > 0 && Number(level) < 1))
    throw invalid(`A service level is above 0 and below 1, but this is ${level}. Write 95% as 0.95.`, 'serviceLevel');
  return level;
}

export function edit<Rule extends RuleSettings>(rule: Rule, changes: Partial<RuleSettings>): Rule {
  const edited = { ...rule, ...given(changes) };
  if (edited.method !== 'MIN_MAX') return edited;
  const { minimum, maximum } = edited;
  if (minimum === null || maximum === null)
    throw invalid('MIN_MAX needs both a minimum and a maximum.', minimum === null ? 'minimum' : 'maximum');
  if (decimal.compare(maximum, minimum) < 0)
    throw invalid(`The maximum of ${maximum} is below the minimum of ${minimum}. Raise it.`, 'maximum');
  return edited;
}
