# yaml-language-server: $schema=../schema.json
include: { path: graphs.include.yaml, with: { problem: random, table: 1 } }
title: Random quantified problems
source: Mak 2011, section 5.3.1
about: >
  Binary costs from 0 to 30, and each variable min or max at random. One node count of Table 5.1,
  printed as "118,40", has lost a digit and is left out.
departs: Node limits stand for the 900 seconds, except for qac-adv-binary. They stop the slower solvers sooner than the thesis did.
instances: { generator: qwcsp, params: { n: [9, 12, 16, 18], d: 5, density: [0.4, 0.6] }, replicates: 20 }
solvers:
  - { use: minimax, limits: { nodes: 5e6 } }
  - { use: alpha-beta, limits: { nodes: 8e6 } }
  - { use: qnc, limits: { nodes: 8e5 } }
  - { use: qac, limits: { nodes: 3e5 } }
  - { use: qac-adv-unary, limits: { nodes: 3e5 } }
  - qac-adv-binary
  - { name: adv-binary-as-printed, use: qac-adv-binary, reading: printed, limits: { nodes: 1e5 } }

profiles:
  smoke: { instances: { params: { n: [5, 6] }, replicates: 3 } }
