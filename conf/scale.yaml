# 480,000 short runs, to watch a sweep's own time and memory. With "runs: 50" there are 48,000.
instances:
  - benchmark: paper
    combinations: 73-96
    replicas: 20
algorithms: [edd, pso]
runs: 500
budget: {evaluations: 20}
