/** A scenario that runs as it is. Every line that starts with `# ` and a key works once uncommented. */
export const starterScenario: string = `## A ductwave scenario. Only source, receivers and profile are needed.
## Each key ends in its unit. To use an option, remove the "# " before it.
version: 1

source:
  frequencyHz: 3.0e9
  heightM: 10
  beamWidthDeg: 3 # half-power width; or pattern: { file: antenna.csv }, or pattern: omnidirectional
  tiltDeg: 0 # upward is positive
  polarization: H # H or V

## One line for each mast. Heights are above the local ground. A run of ranges is rangeM: { fromM, toM, stepM }.
## For a ship, a drone or a radar's clutter, write receivers: from-measurements.
receivers:
  - { rangeM: 5000, heightsM: [2, 10, 20, 30, 40, 50, 60, 70, 80, 90, 100] }

## Modified refractivity M. It rises by 0.118 a metre above the last point. In its place you may write:
##   profile: standard
##   profile: { shape: evaporation, ductHeightM: 15 }
##   profile: { shape: elevated, baseM: 300, thicknessM: 100, deficit: 20 }
##   profile: { file: sounding.txt }
##   profile: { windMPerS: 7, windHeightM: 4, temperatureC: 24, relativeHumidityPercent: 75, heightM: 4, seaTemperatureC: 25 }
profile:
  heightsM: [0, 50, 300]
  m: [330, 328, 357]

## Also sea, fresh-water, wet-ground, medium-dry-ground, very-dry-ground,
## a rough { material: sea, waveHeightM: 2 }, or { permittivity: 70, conductivitySPerM: 6.4 }.
ground: conductor

## Ground height along the path, or { file: path.csv }.
# terrain: { rangesM: [0, 2500, 5000], heightsM: [0, 8, 0] }

## The weather at the ground decides what the gases absorb. Or give the loss in gases and rain yourself.
# surfaceWeather: { pressureHPa: 1013, temperatureC: 15, relativeHumidityPercent: 60 }
# absorptionDbPerKm: 0.007

## The transmitted power plus both antennas' gains. Add thresholdDbm, the least that a receiver needs, for a margin.
# budgetDbm: 60

## The least power that a receiver reports. A reading at or under it is only a bound.
# floorDbm: -110

## Relative error of the field at the receivers. The mesh is chosen to meet it.
# tolerance: 1.0e-3

## Any part of the mesh can be fixed instead. topM includes the absorber.
# mesh: { dxM: 50, dzM: 0.25, topM: 250, pade: [7, 8] }

## One standard deviation of what this file may have wrong, for track, invert, design and experiment.
## These suit a careful survey of a stiff mast. Put in your own: ductwave design shows which of them matter.
uncertainty:
  profile: 0.5 # M units, against the air at the first step; about 8 with no sounding
  antennaHeightM: 0.05
  receiverHeightM: 0.03
  receiverGainDb: 0.5
  receiverPhaseDeg: 5
  mastRangeM: 0.5
  mastLeanDeg: 0.03
  mastSwayDeg: 0.002
  ## Add waterLevelM: 0.5 for a tide that no gauge gives, and weather: 0.7 for the M units of a sensor.
  ## For readings in decibels, budgetDb: 2 is the error of budgetDbm, and levelDb: 1 the noise of one reading.

## Most receivers' I and Q make a longer path lower the phase. If yours do:
# iqConvention: engineering

## For track and invert. M at the top node is held at the profile's value, and results are relative to it.
## family: auto chooses the kind of duct, and rangesM: [0, 5000] lets the air change along the path.
# inversion:
#   nodesM: [0, 10, 20, 30, 40, 50, 60, 70, 80, 90, 100]
#   snrDb: 30 # estimated from the data when absent
#   unknowns: { tiltDeg: { min: -1, max: 1 } }
`;
