# A sweep over files, with a small grid. Paths are relative to this file.
instances:
  - files: [orders.csv, paint-shop.json, machine-shop.xlsx]
algorithms:
  - edd
  - name: hica
    parameters: {population: [20, 100], imperialists: [2, 6]}
runs: 5
budget: {evaluations: 2000}
