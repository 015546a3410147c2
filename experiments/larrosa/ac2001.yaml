# yaml-language-server: $schema=../schema.json
title: The 2001 algorithms against the AC3 ones
source: Larrosa and Schiex 2004, section 7
about: >
  A sample of the other experiments' classes. The solver named control is ac-star-2001 again: its time
  ratio shows how far the timing itself can be trusted.
departs: One size from each class.
seed: 2004
instances:
  - generator: maxcsp
    params:
      - { n: 22, d: 10, e: [sparse, dense], t: loose }
      - { n: 12, d: 10, e: complete, t: loose }
      - { n: 14, d: 10, e: [sparse, dense], t: tight }
      - { n: 8, d: 10, e: complete, t: tight }
    replicates: 50
  - generator: max2sat
    params: [{ n: 60, ratio: 2 }, { n: 35, ratio: 5 }]
    replicates: 50
solvers: [ac3, ac2001, ac-star-3, ac-star-2001, { name: control, use: ac-star-2001 }]
solverOptions: { branching: each-value, variableOrder: domain-over-degree }
timing: { minSeconds: 0.02 }
limits: { nodes: 1e7, seconds: 120 }

profiles:
  smoke:
    instances:
      - { generator: maxcsp, params: { n: 7, d: 4, e: sparse, t: [loose, tight], sample: 3 }, replicates: 3 }
      - { generator: max2sat, params: { n: 10, ratio: 5 }, replicates: 3 }
    timing: { minSeconds: 0.001 }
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
    limits: { nodes: null, seconds: 3600 }

figures:
  time:
    title: CPU time of the AC3 and 2001 algorithms
    plot: &by-class
      x: "coalesce(t || ' ' || e || ', d ' || d, '2SAT, m/n ' || ratio)"
      xTitle: Class
      y: cpu_seconds
      log: true
  nodes:
    title: Nodes of the AC3 and 2001 algorithms
    plot: { <<: *by-class, y: nodes }
  checks:
    title: Constraint checks of the AC3 and 2001 algorithms
    plot: { <<: *by-class, y: checks }

claims:
  ac2001-faster:
    says: W-AC2001 is 1 to 2 times as fast as W-AC3
    figure: time
    compare: [ac3, ac2001]
    metric: cpu_seconds
    ratio: { atLeast: 1, atMost: 2 }
  ac2001-typical:
    says: W-AC2001 is typically about 1.3 times as fast as W-AC3
    figure: time
    compare: [ac3, ac2001]
    metric: cpu_seconds
    ratio: { about: 1.3, within: 1.15 }
  ac-star-2001-faster:
    says: W-AC*2001 is 1 to 2 times as fast as W-AC*3
    figure: time
    compare: [ac-star-3, ac-star-2001]
    metric: cpu_seconds
    ratio: { atLeast: 1, atMost: 2 }
  ac-star-2001-typical:
    says: W-AC*2001 is typically about 1.3 times as fast as W-AC*3
    figure: time
    compare: [ac-star-3, ac-star-2001]
    metric: cpu_seconds
    ratio: { about: 1.3, within: 1.15 }
  control:
    says: One solver under two names takes the same time, within 10%
    figure: time
    compare: [control, ac-star-2001]
    metric: cpu_seconds
    source: our own control
    ratio: { atLeast: 0.9, atMost: 1.1 }
