# Each receiver has a fixed error of gain and phase, which is learnt while an evaporation duct is tracked.
source: { frequencyHz: 10.0e9, heightM: 8, beamWidthDeg: 1.5, polarization: H }
ground: sea
receivers:
  - { rangeM: 15000, heightsM: [4, 8, 12, 16, 20, 24] }
profile: { shape: evaporation, ductHeightM: 10 }
inversion:
  family: evaporation
  unknowns:
    receiverGainDb: { min: -3, max: 3 }
    receiverPhaseDeg: { min: -20, max: 20 }
