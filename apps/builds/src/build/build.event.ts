import { buildsTopic } from '@tallyhouse/contracts';
import { eventItem } from '@tallyhouse/lines';
import { eventOn } from '@tallyhouse/write-path';
import type { Build } from './build.entity';
import { finishedOf, unitsToCome } from './output.rules';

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
  disassemble: build.disassemble,
  quantityFinished: finishedOf(build),
  serialNumbers: build.serialNumbers,
  byProducts: build.byProducts.map((line) => ({
    ...eventItem(line, directory),
    quantity: line.quantity,
    costShare: line.costShare,
  })),
  parts: build.parts.map(({ quantity, lot, serialNumbers, at }) => ({ quantity, lotId: lot, serialNumbers, date: at })),
  toCome: unitsToCome(build).map(({ product, units }) => ({ sku: directory.products.at(product).sku, units })),
  components: build.components.map((line) => ({ ...eventItem(line, directory), quantity: line.quantity })),
}));
