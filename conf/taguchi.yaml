# The paper's parameter study (section 4.2, Table 2): L27 on one instance of combination 14.
instances:
  - benchmark: paper
    combinations: 14
    replicas: 1
algorithms:
  - name: hica
    design: L27
    parameters:
      population: [80, 100, 120]
      imperialists: [5, 6, 7]
      assimilation: [0.6, 0.7, 0.8]
      revolution: [0.2, 0.3, 0.4]
    budget: {evaluations: [80000, 100000, 120000]}
runs: 20
