# How well does one run of a ship give a raised layer? Each seed has its own.
scenario:
  source: { frequencyHz: 3.0e9, heightM: 20, beamWidthDeg: 2 }
  receivers: from-measurements
  ground: sea
  profile: standard
  budgetDbm: 60
  floorDbm: -90
  inversion:
    family:
      type: surface-based
      bounds:
        { baseM: { min: 10, max: 120 }, thicknessM: { min: 10, max: 80 }, deficit: { min: 10, max: 60 } }
history: random
steps: 2
sweep:
  noiseDb: 2
  method: invert
  seeds: 30
  receivers:
    run: [{ rangeM: { fromM: 8000, toM: 60000, stepM: 250 }, heightsM: [10] }]
