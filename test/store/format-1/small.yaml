instances: { generator: uicop, params: { n: [5, 6], d: 3, density: 0.8 }, replicates: 3 }
solvers: [edac, nc]
profiles:
  smoke: { instances: { params: { n: 4 } } }
claims:
  fewer: { says: EDAC searches less than NC, compare: [edac, nc], metric: nodes, ratio: { below: 1 } }
