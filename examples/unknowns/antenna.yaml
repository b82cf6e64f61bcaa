# The antenna's height and tilt are sought together with a surface duct.
source: { frequencyHz: 3.0e9, heightM: 10, beamWidthDeg: 1.5, tiltDeg: 0, polarization: H }
ground: sea
receivers:
  - { rangeM: 5000, heightsM: [2, 10, 20, 30, 40, 50, 60, 70, 80, 90, 100] }
profile: standard
inversion:
  family: surface
  unknowns:
    antennaHeightM: { min: 8, max: 12 }
    tiltDeg: { min: -0.5, max: 0.5 }
