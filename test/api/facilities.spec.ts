import { api, unique } from '../support/client';

describe('facilities', () => {
  it('gives a location a transit sublocation that is hidden unless asked for', async () => {
    const name = unique('North');
    const location = await api.write('facilityCreate', { name });
    expect(await api.list('facility', `parentFacilityUrl: "${name}"`, 'name')).toEqual([]);
    expect(
      await api.list(
        'facility',
        `parentFacilityUrl: "${name}", controlTypeId: "System"`,
        'type location { facilityUrl }',
      ),
    ).toEqual([{ type: 'FACILITY_SUBLOCATION', location: { facilityUrl: location } }]);
  });

  it('makes a location and its bins in one bulk mutation', async () => {
    const [parent, name] = [unique('Yard'), unique('Bay')];
    await api.attempt('facilityCreateMany', [{ name: parent }, { name, parent }]);
    expect(await api.list('facility', `parentFacilityUrl: "${parent}"`, 'name')).toEqual([{ name }]);
  });

  it('refuses a name that is taken, in any letter case, even by a simultaneous request', async () => {
    const name = unique('Dock');
    const results = await Promise.all(
      [name, name.toUpperCase(), ` ${name} `].map((each) => api.attempt('facilityCreate', { name: each })),
    );
    expect(results.map(({ code }) => code ?? 'ok').sort()).toEqual(['DUPLICATE', 'DUPLICATE', 'ok']);
  });

  it('keeps to two levels, and addresses to locations', async () => {
    const parent = await api.write('facilityCreate', { name: unique('Site'), address: { city: 'Leeds' } });
    const bin = await api.write('facilityCreate', { name: unique('Bin'), parent });
    expect(await api.attempt('facilityCreate', { name: unique('Box'), parent: bin })).toMatchObject({
      code: 'INVALID_INPUT',
      path: 'parent',
    });
    expect(await api.attempt('facilityUpdate', { id: bin, address: { city: 'York' } })).toMatchObject({
      code: 'INVALID_INPUT',
      path: 'address',
    });
    expect(await api.get('facility', parent, 'address { city }')).toEqual({ address: { city: 'Leeds' } });
  });

  it('lets an inactive facility only be reactivated', async () => {
    const id = await api.write('facilityCreate', { name: unique('Old') });
    await api.write('facilityUpdate', { id, status: 'FACILITY_INACTIVE' });
    expect(await api.attempt('facilityUpdate', { id, name: unique('New') })).toMatchObject({
      code: 'FACILITY_INACTIVE',
    });
    await api.write('facilityUpdate', { id, status: 'FACILITY_ACTIVE' });
    expect(await api.get('facility', id, 'status')).toEqual({ status: 'FACILITY_ACTIVE' });
  });

  it('limits a name to 100 characters', async () => {
    expect(await api.attempt('facilityCreate', { name: 'x'.repeat(101) })).toMatchObject({
      code: 'INVALID_INPUT',
      path: 'name',
    });
  });
});
