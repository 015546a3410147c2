# yaml-language-server: $schema=../schema.json
include:
  path: tables.include.yaml
  with:
    table: 3
    row: { size: activities, second: resources, third: scenarios }
    qecode: { rows: "true", times: 10 }
    rows: "true"
    large: 12
    limit: { minimax: 8.93e6, alphaBeta: 3.68e7, nc: 2.08e7, ac: 5.85e6, unary: 5.95e6, binary: 5.86e6 }
title: Min-max resource allocation
source: Mak 2011, section 5.3.3
about: Each activity gets 0 to N − 1 units. The thesis prints 1 to N, under which every row would be infeasible, and
  QeCode's node counts confirm the correction. It plays a whole allocation as one move.
departs: The thesis does not publish its costs. Ours are invented, uniform from 0 to 30, so these are not its instances.
  Node limits stand for the 900 seconds.
instances:
  generator: allocation
  params:
    - { activities: 10, resources: 8, scenarios: 7 }
    - { activities: 12, resources: [8, 9], scenarios: 7 }
    - { activities: 13, resources: 9, scenarios: [7, 8] }
  replicates: 20

profiles:
  smoke: { instances: { params: [{ activities: [4, 5], resources: 4, scenarios: 3 }], replicates: 3 } }

for: { order: [adv-unary, adv-binary] }
statements:
  - "*": { untestable: "It rests on the thesis's costs, which are not published." }
  - ac-prunes-90-percent: AC prunes up to 90% of NC's search
    source: section 5.3.3
    claim ac-removes-90-percent:
      says: AC removes up to 90% of NC's nodes (85% to 95%, on its best row)
      query: select max(1 - ac.nodes / nc.nodes) as value from ours ac join ours nc using (cell) where ac.solver = 'qac' and nc.solver = 'qnc'
      test: mean >= 0.85 and <= 0.95 on each
  - static-order-wins: Static order runs faster than both heuristics here, so the best order depends on the problem
    source: section 5.3.4
    claim static-beats-$order-in-time: { test: cpu_seconds of qac / qac-$order < 1, means: arithmetic }
    related static-beats-$order-in-nodes: { test: nodes of qac / qac-$order < 1, means: arithmetic }
  - counts-match: Under the default reading, our node counts are within a factor of 3 of the table's
    ours: true
    claims: nodes-match
