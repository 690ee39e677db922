# A first look: five of the paper's 96 combinations, from 30 to 240 jobs. About a minute on two cores.
instances:
  - benchmark: paper
    combinations: 1,14,36,73,96
    replicas: 1
algorithms: [hica, anneal, ga, pso, edd]
runs: 5
budget: {evaluations: 100000}
bound: {time: 2s}
