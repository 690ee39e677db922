# The paper's whole experiment (section 4.3): 96 x 5 instances, 5 algorithms, 20 seeds; 48,000 runs.
instances:
  - benchmark: paper
    combinations: 1-96
    replicas: 5
algorithms: [hica, hica1, hica2, pso, ga]
runs: 20
budget: {evaluations: 100000}
