# The ground shows in the field only at steep angles, so this path is short, wide-beamed and vertically polarised.
source: { frequencyHz: 300.0e6, heightM: 10, beamWidthDeg: 20, polarization: V }
ground: { permittivity: 15, conductivitySPerM: 0.03 }
receivers:
  - { rangeM: 300, heightsM: [2, 6, 10, 14, 18, 22, 26, 30, 34, 38, 42, 46] }
profile: standard
inversion:
  family: fixed
  unknowns:
    permittivity: { min: 3, max: 40 }
    conductivitySPerM: { min: 0, max: 0.3 }
