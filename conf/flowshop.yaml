# The paper's algorithms on its own future work: distributed hybrid flow shops with due dates.
# Here jobs counts orders, of five steps each. A few minutes on a laptop.
instances:
  - {benchmark: flowshop, jobs: 20, machines: 10, replicas: 4}
  - {benchmark: flowshop, jobs: 50, machines: 20, replicas: 4}
  - {benchmark: flowshop, jobs: 100, machines: 30, replicas: 4}
algorithms: [hica, anneal, ga, pso, edd]
runs: 3
budget: {time: 2s}
