import { buildsTopic } from '@tallyhouse/contracts';
import { eventItem } from '@tallyhouse/lines';
import { eventOn } from '@tallyhouse/write-path';
import type { Build } from './build.entity';

export const buildEvent = eventOn(buildsTopic, (build: Build, directory) => ({
  status: build.status,
  description: build.description,
  facilityId: String(build.facility),
  output: eventItem({ ...build, lot: build.lot ?? '' }, directory),
  quantity: build.quantity,
  quantityProduced: build.quantityProduced,
  laborCost: build.laborCost,
  overheadCost: build.overheadCost,
  startDateEstimated: build.startDateEstimated,
  completeDateEstimated: build.completeDateEstimated,
  startDate: build.startDateActual,
  completeDate: build.completeDateActual,
  cancelDate: build.cancelDate,
  components: build.components.map((line) => ({ ...eventItem(line, directory), quantity: line.quantity })),
}));
