# What the loose and the tight classes share. $kind is one of the two words, and $figure the paper's figure.
include: protocol.include.yaml
source: Larrosa and Schiex 2004, section 7.1
departs: Only d 10, which is what the paper plots. Its ranges of n are lost with its figures, so these are ours.

profiles:
  smoke: { instances: { params: { n: [6, 7], d: 4, sample: 3 }, replicates: 3 } }
  paper:
    departs: All nine classes. The paper's ranges of n are lost with its figures, and a run stops after an hour.

figures:
  figure-$figure-$id:
    for: [{ id: time, y: cpu_seconds, name: CPU time }, { id: nodes, y: nodes, name: nodes }]
    title: "Figure $figure: $name on $kind problems"
    plot: { x: n, y: $y, log: true, panel: "e || ', d ' || d" }

tables:
  tightness:
    title: The measured t°, and the tightness used
    query: select distinct e as graph, d, n, metrics.critical_t::int as "t°", metrics.t::int as t from runs order by all
