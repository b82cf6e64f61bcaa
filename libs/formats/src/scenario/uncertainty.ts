import { LARGEST_UNCERTAINTY } from '#internal/inversion';
import type { Uncertainty } from 'ductwave/inversion';
import * as z from 'zod';
import { quantity } from './quantities.js';

const sigma = (key: keyof Uncertainty, description: string): z.ZodNumber =>
  quantity([0, LARGEST_UNCERTAINTY[key]], description);

export const uncertaintySchema = z
  .strictObject({
    profile: sigma('profile', "In M units: the scenario's profile against the air at the first step."),
    antennaHeightM: sigma('antennaHeightM', "Of the antenna's height, in metres."),
    receiverHeightM: sigma('receiverHeightM', "Of each receiver's height, in metres."),
    receiverGainDb: sigma('receiverGainDb', "Of each receiver's gain, in decibels."),
    receiverPhaseDeg: sigma('receiverPhaseDeg', "Of each receiver's phase, in degrees."),
    mastRangeM: sigma(
      'mastRangeM',
      "Of each mast's range, in metres. Within an eighth of a wavelength, masts share one phase.",
    ),
    mastLeanDeg: sigma('mastLeanDeg', "Each mast's constant lean along the path, in degrees."),
    mastSwayDeg: sigma(
      'mastSwayDeg',
      "Each mast's lean along the path that is new at each time, in degrees.",
    ),
    waterLevelM: sigma('waterLevelM', 'The tide in metres, where no gauge gives it.'),
    weather: sigma('weather', 'In M units: one reading of a weather sensor.'),
    budgetDb: sigma(
      'budgetDb',
      'Of budgetDbm or of a path loss, in decibels: constant, and learnt. It is 3 when absent.',
    ),
    levelDb: sigma(
      'levelDb',
      'The noise of one reading of power, loss or clutter, in decibels. It is learnt when absent.',
    ),
  })
  .partial()
  .describe(
    'One standard deviation of what this file may have wrong. What is left out is taken to be exact.',
  );
