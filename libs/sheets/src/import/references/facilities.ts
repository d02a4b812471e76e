import { fold } from '@tallyhouse/domain';
import { allOf } from '../../pages';
import { quoted } from '../../read/cell';
import type { Planner } from '../planner';

export interface Facility {
  facilityId: string;
  facilityUrl: string;
  name: string;
  parentFacilityUrl: string | null;
  status: string;
  tracking: string;
  allowNegativeStock: boolean;
}

const SELECTION = 'facilityId facilityUrl name parentFacilityUrl status tracking allowNegativeStock';

export class Facilities<F extends Facility = Facility> {
  private readonly byName: Map<string, F>;

  private constructor(
    private readonly planner: Planner,
    private readonly all: F[],
  ) {
    const by = (key: 'facilityId' | 'facilityUrl' | 'name'): [string, F][] =>
      all.map((each) => [fold(each[key]), each]);
    this.byName = new Map([...by('facilityId'), ...by('facilityUrl'), ...by('name')]);
  }

  static async load<F extends Facility = Facility>(planner: Planner, more = ''): Promise<Facilities<F>> {
    return new Facilities(
      planner,
      await allOf<F>(planner.api, { list: 'facility', selection: `${SELECTION} ${more}` }),
    );
  }

  /** It goes into a new facility's key, so a name that a renaming has freed can be made again. */
  get count(): number {
    return this.all.length;
  }

  find(name: string): F | undefined {
    return this.byName.get(fold(name));
  }

  locationOf(facility: F): F {
    return this.find(facility.parentFacilityUrl ?? '') ?? facility;
  }

  /** The active facility that a cell names. */
  named(row: number | null, field: string | null, name: string): F | undefined {
    const facility = this.find(name);
    if (facility?.status === 'FACILITY_ACTIVE') return facility;
    const message = facility ? `${facility.name} is inactive.` : `There is no facility ${quoted(name)}.`;
    this.planner.problem(row, field, message, row ? undefined : 'location');
    return undefined;
  }

  /** As `named`. An empty cell means the location that was chosen, or else the company's only one. */
  orDefault(row: number, field: string, name: string | undefined): F | undefined {
    if (name) return this.named(row, field, name);
    const { location } = this.planner.options;
    if (location) return this.named(null, null, location);
    const [only, other] = this.all.filter(
      ({ parentFacilityUrl, status }) => !parentFacilityUrl && status === 'FACILITY_ACTIVE',
    );
    if (only && !other) return only;
    if (this.planner.columnOf(field)) this.planner.problem(row, field, 'The location is empty.', 'location');
    else this.planner.problem(null, null, 'The file names no location. Choose one.', 'location');
    return undefined;
  }

  /** A sublocation, which must be in the facility. */
  within(row: number, name: string | undefined, facility: F | undefined): F | undefined {
    const bin = name ? this.named(row, 'sublocation', name) : undefined;
    if (bin && facility && bin !== facility && bin.parentFacilityUrl !== facility.facilityUrl)
      this.planner.problem(row, 'sublocation', `${bin.name} is not in ${facility.name}.`);
    return bin;
  }
}
