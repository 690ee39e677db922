# Annealing beside HICA, at equal evaluations and at equal time, with each one's gap to a lower bound.
instances:
  - benchmark: paper
    combinations: 1-96
    replicas: 1
algorithms:
  - {name: hica, budget: {evaluations: 100000}}
  - {name: anneal, budget: {evaluations: 100000}}
  - {name: hica, budget: {time: 200ms}}
  - {name: anneal, budget: {time: 200ms}}
runs: 5
bound: {time: 3s}
