# Proves the optimum of each of the paper's 480 instances. datasets/best-known comes from this sweep.
instances:
  - benchmark: paper
    combinations: 1-96
    replicas: 5
algorithms: [exact]
runs: 1
budget: {time: 60s}
