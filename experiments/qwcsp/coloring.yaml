# yaml-language-server: $schema=../schema.json
include: { path: graphs.include.yaml, with: { problem: coloring, table: 2 } }
title: The graph colouring game
source: Mak 2011, section 5.3.2
about: >
  Two players number the nodes of a random graph in turn. An edge costs more the closer its two numbers are.
departs: Node limits stand for the 900 seconds, except for the two heuristics. They stop the slower solvers sooner than the thesis did.
instances: { generator: coloring, params: { n: [10, 12, 16, 18], d: 4, density: [0.4, 0.6] }, replicates: 20 }
solvers:
  - { use: minimax, limits: { nodes: 3e6 } }
  - { use: alpha-beta, limits: { nodes: 5e6 } }
  - { use: qnc, limits: { nodes: 4e5 } }
  - { use: qac, limits: { nodes: 2e5 } }
  - qac-adv-unary
  - qac-adv-binary
  - { name: adv-binary-as-printed, use: qac-adv-binary, reading: printed, limits: { nodes: 1e5 } }

profiles:
  smoke: { instances: { params: { n: [4, 6] }, replicates: 3 } }
