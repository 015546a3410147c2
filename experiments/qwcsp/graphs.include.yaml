# What the two experiments on random graphs share.
include:
  path: tables.include.yaml
  with: { problem: $problem, table: $table, first: n, second: d, third: density, axisFrom: 100, moveNote: "" }

claims:
  $id:
    for:
      - { id: alpha-beta-searches-less, pair: [alpha-beta, minimax], a: Alpha-beta, b: minimax, n: 10 }
      - { id: nc-searches-less, pair: [qnc, alpha-beta], a: NC, b: alpha-beta, n: 12 }
      - { id: ac-searches-less, pair: [qac, qnc], a: AC, b: NC, n: 12 }
      - { id: adv-unary-beats-static, pair: [qac-adv-unary, qac], a: ADVUnary, b: static order, n: 12 }
      - { id: adv-binary-beats-static, pair: [qac-adv-binary, qac], a: ADVBinary, b: static order, n: 12 }
    says: $a searches less than $b, up to n $n
    figure: table-5-$table
    compare: $pair
    metric: nodes
    where: n <= $n
    ratio: { below: 1 }
  alpha-beta-faster:
    says: Alpha-beta is about 100 times faster than minimax, on the rows that QeCode solved
    figure: table-5-$table
    compare: [minimax, alpha-beta]
    metric: cpu_seconds
    where: n <= 10
    ratio: { about: 100, within: 3 }
  adv-binary-best: &best
    says: ADVBinary searches less than ADVUnary
    figure: table-5-$table
    compare: [qac-adv-binary, qac-adv-unary]
    metric: nodes
    ratio: { below: 1 }
  printed-adv-binary-best:
    <<: *best
    says: As printed, ADVBinary searches less than ADVUnary, up to n 12
    compare: [adv-binary-as-printed, qac-adv-unary]
    where: n <= 12
  nodes-match-small:
    says: Up to n 12, each node count is matched within a factor of 3
    figure: nodes
    query: >
      select [cell, solver] as cell, least_nodes / thesis.nodes as low, if(stopped > 0, 'infinity', low) as high
      from ours join thesis using (cell, solver) where thesis.solved = 20 and size <= 12
    exact: true
    ratio: { about: 1, within: 3 }
