## The sea clutter that a 3 GHz radar sees on one bearing.
## clutter.csv is synthetic: a layer 30 m thick with a deficit of 35 rises from 40 to 70 m along the path, and the noise is 3 dB.
source: { frequencyHz: 3.0e9, heightM: 30, beamWidthDeg: 1 }
receivers: from-measurements
ground: sea
profile: standard

inversion:
  family:
    type: surface-based
    bounds: { baseM: { min: 10, max: 120 }, thicknessM: { min: 10, max: 80 } }
  rangesM: [0, 60000]
