# A 10 GHz link over 25 km of sea. The receivers give amplitudes only.
source: { frequencyHz: 10.0e9, heightM: 8, beamWidthDeg: 1.5, polarization: H }
ground: sea
receivers:
  - { rangeM: 25000, heightsM: [2, 4, 6, 8, 10, 13, 16, 19, 22, 26, 30] }
profile: standard
inversion:
  family: evaporation
