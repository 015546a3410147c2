# What the loose and the tight classes share: $kind is one of the two, and $grown the graphs that have several sizes.
include: pfc.include.yaml
source: Larrosa and Schiex 2004, section 7.1
profiles:
  smoke:
    instances:
      { generator: maxcsp, params: { n: 7, d: 4, e: [sparse, dense, complete], t: $kind, sample: 3 }, replicates: 3 }
    readings: { sizes: pooled }

readings:
  sizes:
    about: The paper gives one ratio for each plot, which may be read over all its sizes or at its largest.
    choices:
      pooled: {}
      largest: { claims: { "*-sparse": &largest { atLargest: n }, "*-dense": *largest, "*-complete": *largest } }

figures:
  figure-$figure-$id:
    for: [{ id: time, y: cpu_seconds, name: CPU time }, { id: nodes, y: nodes, name: nodes }]
    title: "Figure $figure: $name on $kind problems"
    plot: { x: n, y: $y, log: true, panel: "e || ', d ' || d" }
tables:
  tightness:
    title: The measured t°, and the tightness used
    query: select distinct e as graph, d, n, metrics.critical_t::int as "t°", metrics.t::int as t from runs order by all

for: { graph: $grown, solver: [nc, ac2001, pfc-mrdac] }
statements:
  - "*": { source: section 7.1, where: e = '$graph' }
  - $kind-growth: On $kind problems, effort grows exponentially with n
    claim $graph-growth: nodes of ac-star-2001 grows > 1 per n
  - $kind-constant-factor: On $kind problems, the algorithms differ by about a constant factor as n grows
    claim $graph-$solver-keeps-pace: nodes of $solver / ac-star-2001 about 1 within 1.25 per n
  - $kind-other-domains: On $kind problems, d 5 and d 15 give results like those of d 10
    untestable: The paper omits those results, and does not say in what they are alike.
