# Is a 60 m mast enough to follow an elevated layer, or does it take 100 m?
#   ductwave experiment examples/studies/mast.yaml --report mast.html
scenario:
  source: { frequencyHz: 3.0e9, heightM: 10, beamWidthDeg: 3 }
  ground: sea
  receivers:
    - { rangeM: 5000, heightsM: [2, 10, 20, 30, 40, 50, 60, 70, 80, 90, 100] }
  profile: { heightsM: [0, 100], m: [328, 340] }
  inversion:
    nodesM: [0, 10, 20, 30, 40, 50, 60, 70, 80, 90, 100]

# A layer forms, sinks and fades over a day. M at the top node stays at the scenario's.
history:
  - { time: 0, profile: { heightsM: [0, 100], m: [328, 340] } }
  - { time: 8, profile: { heightsM: [0, 60, 80, 100], m: [345, 352, 338, 340] } }
  - { time: 16, profile: { heightsM: [0, 30, 50, 100], m: [346, 350, 334, 340] } }
  - { time: 24, profile: { heightsM: [0, 100], m: [328, 340] } }
steps: 25

sweep:
  snrDb: [20, 30, 40]
  receivers:
    100 m mast: [{ rangeM: 5000, heightsM: [2, 10, 20, 30, 40, 50, 60, 70, 80, 90, 100] }]
    60 m mast: [{ rangeM: 5000, heightsM: [2, 6, 12, 18, 24, 30, 36, 42, 48, 54, 60] }]
  method: [filter, lbfgsb]
  seeds: 4
