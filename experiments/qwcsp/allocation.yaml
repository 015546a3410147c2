# yaml-language-server: $schema=../schema.json
include:
  path: tables.include.yaml
  with:
    problem: allocation
    table: 3
    first: activities
    second: resources
    third: scenarios
    axisFrom: 1000
    moveNote: " (a whole allocation is one move)"
title: Min-max resource allocation
source: Mak 2011, section 5.3.3
about: >
  Each activity gets 0 to N − 1 units. The thesis prints 1 to N, under which every row would be
  infeasible, and QeCode's node counts confirm the correction.
departs: The thesis does not give its costs, so ours are drawn from 0 to 30.
instances:
  generator: allocation
  params:
    - { activities: 10, resources: 8, scenarios: 7 }
    - { activities: 12, resources: 8, scenarios: 7 }
    - { activities: 12, resources: 9, scenarios: 7 }
    - { activities: 13, resources: 9, scenarios: 7 }
    - { activities: 13, resources: 9, scenarios: 8 }
  replicates: 20

profiles:
  smoke: { instances: { params: [{ activities: [4, 5], resources: 4, scenarios: 3 }], replicates: 3 } }

claims:
  $id-searches-less:
    for:
      - { id: alpha-beta, pair: [alpha-beta, minimax], a: Alpha-beta, b: minimax }
      - { id: nc, pair: [qnc, alpha-beta], a: NC, b: alpha-beta }
      - { id: ac, pair: [qac, qnc], a: AC, b: NC }
    says: $a searches less than $b
    figure: table-5-3
    compare: $pair
    metric: nodes
    ratio: { below: 1 }
  alpha-beta-faster:
    says: Alpha-beta is about 10 times faster than minimax, on the rows that QeCode solved
    figure: table-5-3
    compare: [minimax, alpha-beta]
    metric: cpu_seconds
    ratio: { about: 10, within: 3 }
  static-beats-$order.id-in-$effort.id:
    for:
      order: [{ id: adv-unary, name: ADVUnary }, { id: adv-binary, name: ADVBinary }]
      effort:
        - { id: nodes, metric: nodes, wins: searches less }
        - { id: time, metric: cpu_seconds, wins: is faster }
    says: Static order $effort.wins than $order.name
    figure: table-5-3
    compare: [qac, qac-$order.id]
    metric: $effort.metric
    ratio: { below: 1 }
  ac-removes-90-percent:
    says: AC removes up to 90% of NC's nodes (85% to 95%, on its best row)
    figure: table-5-3
    query: >
      select max(removed) as value from (
        select 1 - avg(nodes) filter (solver = 'qac') / avg(nodes) filter (solver = 'qnc') as removed
        from runs group by params having not bool_or(stopped)
      )
    exact: true
    mean: { atLeast: 0.85, atMost: 0.95 }
