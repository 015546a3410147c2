# yaml-language-server: $schema=../experiments/schema.json
title: Parts of my own, against softarc's
modules: ./my-parts.ts
instances: { generator: ring, params: { n: [6, 9, 12] }, replicates: 10 }
solvers: [nc, lonely-variables, { use: descent, sweeps: 5 }]
limits: { seconds: 10 }
tables:
  misses: { use: misses }
