## A 10 GHz link over 40 km of sea, well beyond the horizon of its two low masts.
source: { frequencyHz: 1.0e10, heightM: 6, beamWidthDeg: 2 }
receivers:
  - { rangeM: 40000, heightsM: [5, 15] }
ground: sea

## One reading of a buoy. It gives the evaporation duct, the waves and the gases.
profile:
  windMPerS: 7
  windHeightM: 4
  temperatureC: 24
  relativeHumidityPercent: 75
  heightM: 4
  seaTemperatureC: 25

budgetDbm: 70
thresholdDbm: -85
