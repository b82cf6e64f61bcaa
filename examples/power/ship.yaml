## A ship sails away from a 3 GHz transmitter on the shore, and logs its range and the power.
## ship.csv is synthetic: M falls by 30 units between 60 and 90 m, and the noise is 2 dB.
source: { frequencyHz: 3.0e9, heightM: 20, beamWidthDeg: 2 }
receivers: from-measurements
ground: sea
profile: standard

budgetDbm: 60
floorDbm: -90
## No family is given, so the kind of duct is chosen by its evidence.
