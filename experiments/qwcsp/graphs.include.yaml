# What the two experiments on random graphs share. $ordered picks the rows that all value orders solved in full.
include:
  path: tables.include.yaml
  with:
    table: $table
    limit: $limit
    rows: $rows
    row: { size: n, second: d, third: density }
    qecode: { rows: n <= 10, times: 100 }
    large: 16
departs: Node limits stand for the 900 seconds. Minimax and Soft As Hard stop just past the smallest size's tree, since the next is known to pass its limit.

statements:
  - small-counts-match: Up to n 12, our node counts are within a factor of 3 of the table's
    ours: true
    claim nodes-match-small:
      query: select [cell, solver] as cell, ours.nodes / thesis.nodes as value
        from ours join thesis using (cell, solver) where size <= 12 and value > 0
      test: ratio about 1 within 3 on each

# Each of the two experiments makes its own statement of these.
for: { effort: [{ id: "", metric: nodes }, { id: -in-time, metric: cpu_seconds }] }
claims:
  "*": { means: arithmetic, where: $ordered, figure: table-5-$table }
  adv-unary-beats-static$effort.id: $effort.metric of qac-adv-unary / qac < 1
  adv-binary-beats-static$effort.id: $effort.metric of qac-adv-binary / qac < 1
  adv-binary-best$effort.id: $effort.metric of qac-adv-binary / qac-adv-unary < 1
  printed-adv-binary-best: nodes of adv-binary-as-printed / qac-adv-unary < 1
