## The site that `ductwave init` describes, but with the antenna half a metre higher.
source: { frequencyHz: 3.0e9, heightM: 10.5, beamWidthDeg: 3 }
receivers:
  - { rangeM: 5000, heightsM: [2, 10, 20, 30, 40, 50, 60, 70, 80, 90, 100] }
profile: standard
