# Do the error bars hold? Each seed draws its own air, and its own errors of an ordinary site with a tide.
scenario:
  source: { frequencyHz: 3.0e9, heightM: 10, beamWidthDeg: 3 }
  receivers:
    - { rangeM: 5000, heightsM: [2, 10, 20, 30, 40, 50, 60, 70, 80, 90, 100] }
  profile: standard # not used: the first guess is a sounding of the drawn air
  uncertainty:
    profile: 0.5
    antennaHeightM: 0.05
    receiverHeightM: 0.03
    receiverGainDb: 0.5
    receiverPhaseDeg: 5
    mastRangeM: 0.5
    mastLeanDeg: 0.03
    mastSwayDeg: 0.002
    waterLevelM: 0.5
history: random
steps: 30
sweep:
  frequencyHz: [2.6e9, 3.0e9]
  seeds: { from: 201, to: 400 }
