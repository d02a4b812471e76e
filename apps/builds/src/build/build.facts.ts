import { buildsTopic } from '@tallyhouse/contracts';
import { factsOn, itemFacts } from '@tallyhouse/documents';
import type { Build } from './build.entity';

export const buildFacts = factsOn(buildsTopic, (build: Build, directory) => ({
  status: build.status,
  description: build.description,
  facilityId: String(build.facility),
  output: itemFacts({ ...build, lot: build.lot ?? '' }, directory),
  quantity: build.quantity,
  quantityProduced: build.quantityProduced,
  laborCost: build.laborCost,
  overheadCost: build.overheadCost,
  startDateEstimated: build.startDateEstimated,
  completeDateEstimated: build.completeDateEstimated,
  startDate: build.startDateActual,
  completeDate: build.completeDateActual,
  cancelDate: build.cancelDate,
  components: build.components.map((line) => ({ ...itemFacts(line, directory), quantity: line.quantity })),
}));
