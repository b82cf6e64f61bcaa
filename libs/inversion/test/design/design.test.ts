import { shapeProfile, type Profile } from 'ductwave/atmosphere';
import { expectedError, invert, proposeReceivers } from 'ductwave/inversion';
import { describe, expect, it } from 'vitest';
import { orThrow, refusalOf, scenarioWith } from '../problem/fixtures.js';

const mast = (heightsM: number[], rangeM = 5000) => heightsM.map((heightM) => ({ rangeM, heightM }));

describe('the expected error', () => {
  it('with no readings is the very prior that invert starts from', () => {
    const { priorSigma } = orThrow(expectedError(scenarioWith()));
    const { sigma } = orThrow(invert(scenarioWith(), { time: 0, readings: [] }));
    expect(priorSigma).toEqual(sigma!.map((each) => expect.closeTo(each, 9)));
    expect(priorSigma[0]).toBeGreaterThan(priorSigma[10]);
  });

  it('falls tenfold for 20 dB where the readings decide, and falls with a second frequency', () => {
    const sigmaOf = (snrDb: number, otherFrequenciesHz: number[] = []) =>
      orThrow(
        expectedError(scenarioWith({ family: { type: 'evaporation' } }, { otherFrequenciesHz }), { snrDb }),
      ).parameters[0].sigma!;
    expect(sigmaOf(40) / sigmaOf(60)).toBeCloseTo(10, 1);
    expect(sigmaOf(40, [3e9])).toBeLessThan(sigmaOf(40) / 2);
  });

  it('warns when the profile holds no duct of the shape that is sought', () => {
    const warningsFor = (profile: Profile) =>
      orThrow(expectedError(scenarioWith({ family: { type: 'surface' } }, { profile, uncertainty: {} })))
        .warnings;
    expect(warningsFor(shapeProfile({ shape: 'standard' }))).toEqual([
      expect.stringContaining('Give a typical duct'),
    ]);
    expect(warningsFor(shapeProfile({ shape: 'surface', thicknessM: 30, deficit: 9 }))).toEqual([]);
  });

  it('says what each error of the site costs, and how small it must be to add only a tenth', () => {
    const errorWith = (uncertainty: object) => orThrow(expectedError(scenarioWith({}, { uncertainty })));
    const { perfectSiteRmsSigma, rmsSigma, siteErrors } = errorWith({
      receiverPhaseDeg: 10,
      mastLeanDeg: 0.1,
    });
    expect(siteErrors.map(({ name }) => name)).toEqual(['receiverPhaseDeg', 'mastLeanDeg']);
    expect(perfectSiteRmsSigma).toBeCloseTo(errorWith({}).rmsSigma, 9);
    expect(siteErrors[0].rmsSigmaWithout).toBeCloseTo(siteErrors[1].rmsSigma, 9);
    for (const { name, stated, tolerable, ...alone } of siteErrors) {
      expect(alone.rmsSigma).toBeCloseTo(errorWith({ [name]: stated }).rmsSigma, 9);
      expect(alone.rmsSigma).toBeLessThan(rmsSigma);
      expect(errorWith({ [name]: tolerable }).rmsSigma / perfectSiteRmsSigma).toBeCloseTo(1.1, 1.7);
    }
  });

  it('says that grazing horizontal waves cannot determine the ground', () => {
    const unknowns = { permittivity: { min: 40, max: 90 }, antennaHeightM: { min: 5, max: 15 } };
    const { parameters } = orThrow(expectedError(scenarioWith({ unknowns }, { ground: 'sea' })));
    expect(parameters.map(({ determined }) => determined)).toEqual([false, true]);
  });
});

describe('proposed receivers', () => {
  it('leave a crowded mast for places with less error, under the same noise power', () => {
    const scenario = scenarioWith({}, { receivers: mast([2, 4, 6, 8, 10, 12]) });
    const { current, proposed } = orThrow(proposeReceivers(scenario, { maxHeightM: 100 }));
    expect(proposed.rmsSigma).toBeLessThan(current.rmsSigma / 2);
    expect(proposed.snrDb).toBeGreaterThan(current.snrDb);
    const again = orThrow(
      expectedError({ ...scenario, receivers: proposed.receivers }, { snrDb: proposed.snrDb }),
    );
    expect(again.rmsSigma).toBeCloseTo(proposed.rmsSigma, 5);
  });

  it('stay on their masts, apart and within the limits, and are judged on the same nodes', () => {
    const receivers = [...mast([5, 6, 100], 3000), ...mast([50, 51])];
    const scenario = {
      ...scenarioWith({}, { receivers }),
      inversion: { unknowns: { receiverGainDb: { min: -1, max: 1 } } },
    };
    const { current, proposed } = orThrow(proposeReceivers(scenario, { minHeightM: 20, maxHeightM: 80 }));
    expect(proposed.receivers.map(({ rangeM }) => rangeM)).toEqual([3000, 3000, 3000, 5000, 5000]);
    expect(new Set(proposed.receivers.map((receiver) => JSON.stringify(receiver))).size).toBe(5);
    expect(proposed.receivers.filter(({ heightM }) => heightM < 20 || heightM > 80)).toEqual([]);
    expect(proposed.heightsM).toEqual(current.heightsM);
  });

  it("are refused where only the receivers' own errors are sought", () => {
    const scenario = scenarioWith({
      family: { type: 'fixed' },
      unknowns: { receiverGainDb: { min: -1, max: 1 } },
    });
    expect(refusalOf(proposeReceivers(scenario))).toContain('none of them is sought');
  });

  it.each([
    [{ minHeightM: 60, maxHeightM: 40 }, 'from 60 to 40 m'],
    [{ minHeightM: -1 }, 'from -1 to 100 m'],
    [{ snrDb: NaN }, 'The SNR is NaN'],
  ])('refuse %j', (options, cause) => {
    expect(refusalOf(proposeReceivers(scenarioWith(), options))).toContain(cause);
  });
});
