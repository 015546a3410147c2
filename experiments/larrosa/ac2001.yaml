# yaml-language-server: $schema=../schema.json
include: protocol.include.yaml
title: The 2001 algorithms against the AC3 ones
source: Larrosa and Schiex 2004, section 7
about: >
  A sample of the other experiments' classes. The solver named control is ac-star-2001 again: its time
  ratio shows how far the timing itself can be trusted.
departs: One size from each class.
instances:
  - generator: maxcsp
    params:
      - { n: 22, d: 10, e: [sparse, dense], t: loose }
      - { n: 12, d: 10, e: complete, t: loose }
      - { n: 14, d: 10, e: [sparse, dense], t: tight }
      - { n: 8, d: 10, e: complete, t: tight }
    replicates: 50
  - { generator: max2sat, params: [{ n: 60, ratio: 2 }, { n: 35, ratio: 5 }], replicates: 50 }
solvers: [ac3, ac2001, ac-star-3, ac-star-2001, { name: control, use: ac-star-2001 }]
limits: { nodes: 1e7 }

profiles:
  smoke:
    instances:
      - { generator: maxcsp, params: { n: 7, d: 4, e: sparse, t: [loose, tight], sample: 3 }, replicates: 3 }
      - { generator: max2sat, params: { n: 10, ratio: 5 }, replicates: 3 }
  paper:
    departs: One size from each of the 18 classes, and from both kinds of Max-2SAT.
    instances:
      - generator: maxcsp
        params:
          - { n: 25, d: [5, 10, 15], e: [sparse, dense], t: loose }
          - { n: 16, d: [5, 10, 15], e: complete, t: loose }
          - { n: 18, d: [5, 10, 15], e: [sparse, dense], t: tight }
          - { n: 10, d: [5, 10, 15], e: complete, t: tight }
        replicates: 50
      - { generator: max2sat, params: [{ n: 100, ratio: 2 }, { n: 50, ratio: 5 }], replicates: 50 }

figures:
  time:
    title: CPU time of the AC3 and 2001 algorithms
    plot: &by-class
      x: "coalesce(t || ' ' || e || ', d ' || d, '2SAT, m/n ' || ratio)"
      xTitle: Class
      y: cpu_seconds
      log: true
  nodes: { title: Nodes of the AC3 and 2001 algorithms, plot: { <<: *by-class, y: nodes } }
  checks: { title: Constraint checks of the AC3 and 2001 algorithms, plot: { <<: *by-class, y: checks } }

claims:
  $pair.new-$speed.id:
    for:
      pair: [{ old: ac3, new: ac2001, name: W-AC }, { old: ac-star-3, new: ac-star-2001, name: W-AC* }]
      speed:
        - { id: faster, times: 1 to 2, range: { atLeast: 1, atMost: 2 } }
        - { id: typical, times: typically about 1.3, range: { about: 1.3, within: 1.15 } }
    says: ${pair.name}2001 is $speed.times times as fast as ${pair.name}3
    figure: time
    compare: [$pair.old, $pair.new]
    metric: cpu_seconds
    ratio: $speed.range
  control:
    says: One solver under two names takes the same time, within 10%
    figure: time
    compare: [control, ac-star-2001]
    metric: cpu_seconds
    source: our own control
    ratio: { atLeast: 0.9, atMost: 1.1 }
