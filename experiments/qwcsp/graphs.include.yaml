# What the two experiments on random graphs share. $ordered picks the rows that all value orders solved in full.
include:
  path: tables.include.yaml
  with:
    problem: $problem
    table: $table
    limit: $limit
    rows: $rows
    first: n
    second: d
    third: density
    whole: n <= 10
    large: 16
    times: 100

statements:
  small-counts-match:
    ours: true
    says: "Up to n 12, our node counts are within a factor of 3 of the table's"
    claims: nodes-match-small

claims:
  nodes-match-small:
    says: Up to n 12, each node count is matched within a factor of 3
    query: select [cell, solver] as cell, ours.nodes / thesis.nodes as value from ours join thesis using (cell, solver) where size <= 12 and value > 0
    exact: true
    ratio: { about: 1, within: 3 }
  $pair.id$effort.id:
    for:
      pair:
        - { id: adv-unary-beats-static, a: ADVUnary, b: static order, of: [qac-adv-unary, qac] }
        - { id: adv-binary-beats-static, a: ADVBinary, b: static order, of: [qac-adv-binary, qac] }
        - { id: adv-binary-best, a: ADVBinary, b: ADVUnary, of: [qac-adv-binary, qac-adv-unary] }
      effort:
        - { id: "", metric: nodes, wins: searches less }
        - { id: -in-time, metric: cpu_seconds, wins: is faster }
    <<: &less { means: arithmetic, where: $ordered, ratio: { below: 1 }, figure: table-5-$table }
    says: $pair.a $effort.wins than $pair.b
    compare: $pair.of
    metric: $effort.metric
  printed-adv-binary-best:
    <<: *less
    says: "As printed, ADVBinary searches less than ADVUnary"
    compare: [adv-binary-as-printed, qac-adv-unary]
    metric: nodes
