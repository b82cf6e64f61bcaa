# Does a link's power follow the evaporation duct, and do its error bars hold? Each seed has its own weather and budget.
scenario: { file: ../power/link.yaml }
history: random
steps: 48
sweep: { noiseDb: 1, seeds: 20 }
