instances: { generator: uicop, params: { n: 5, d: 3, density: 0.8 }, replicates: 3 }
solvers: [vac]
timing: { minSeconds: 0.001 }
