# A first look: six of the paper's 96 combinations, from 30 to 240 jobs. About a minute on two cores.
instances:
  - benchmark: paper
    combinations: 1,14,36,73,84,96
    replicas: 2
algorithms: [hica, ga, pso, edd]
runs: 10
budget: {evaluations: 100000}
