## A 6 GHz link over 35 km of sea, which logs the power at two heights.
## link.csv is synthetic: the hourly weather of ../link/buoy.csv, a budget that is 2 dB higher than stated, and 1 dB of noise.
source: { frequencyHz: 6.0e9, heightM: 5, beamWidthDeg: 2 }
receivers:
  - { rangeM: 35000, heightsM: [3, 9] }
ground: sea
profile: standard

budgetDbm: 60
floorDbm: -110
uncertainty: { budgetDb: 2 }
inversion: { family: evaporation }
