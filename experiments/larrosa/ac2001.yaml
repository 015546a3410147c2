# yaml-language-server: $schema=../schema.json
include: protocol.include.yaml
title: The 2001 algorithms against the AC3 ones
source: Larrosa and Schiex 2004, section 7
about: A sample of the other experiments' classes. The control is ac-star-2001 again, and shows how far the timing can be trusted.
departs: One size from each plotted class. Tight dense graphs have d 5.
instances:
  - generator: maxcsp
    params:
      - { n: 22, d: 10, e: [sparse, dense], t: loose }
      - { n: 12, d: 10, e: complete, t: loose }
      - { n: 14, d: 10, e: sparse, t: tight }
      - { n: 22, d: 5, e: dense, t: tight }
      - { n: 8, d: 10, e: complete, t: tight }
    replicates: 50
  - { generator: max2sat, params: [{ n: 60, ratio: 2 }, { n: 35, ratio: 5 }], replicates: 50 }
solvers:
  - { name: ac3, use: printed-ac3 }
  - { name: ac2001, use: printed-ac2001 }
  - { name: ac-star-3, use: printed-ac-star-3 }
  - { name: ac-star-2001, use: printed-ac-star-2001 }
  - { name: control, use: printed-ac-star-2001 }

readings:
  program:
    about: The paper prints its algorithms, but not its C program, which may have been tuned.
    choices:
      printed: {}
      tuned:
        about: softarc's own search, which queues only shrunk variables, stops at the first support and keeps offsets.
        solverOptions: { branching: each-value, variableOrder: domain-over-degree }
        solvers:
          ac3: { use: ac3 }
          ac2001: { use: ac2001 }
          ac-star-3: { use: ac-star-3 }
          ac-star-2001: { use: ac-star-2001 }
          control: { use: ac-star-2001 }

profiles:
  smoke:
    instances:
      - { generator: maxcsp, params: { n: 7, d: 4, e: sparse, t: [loose, tight], sample: 3 }, replicates: 3 }
      - { generator: max2sat, params: { n: 10, ratio: 5 }, replicates: 3 }

columns: { class: "coalesce(t || ' ' || e || ', d ' || d, '2SAT, m/n ' || ratio)" }
figures:
  time:
    title: CPU time of the AC3 and 2001 algorithms
    plot: &by-class { x: class, xTitle: Class, y: cpu_seconds, log: true }
  nodes: { title: Nodes of the AC3 and 2001 algorithms, plot: { <<: *by-class, y: nodes } }
  checks: { title: Checks of the AC3 and 2001 algorithms, plot: { <<: *by-class, y: checks } }

for: { pair: [{ old: ac3, new: ac2001 }, { old: ac-star-3, new: ac-star-2001 }] }
statements:
  - "*": { source: section 7 }
  - 2001-is-faster: The 2001 algorithms are typically faster than the AC3 ones, by up to 2 times, and never slower
    claim $pair.new-faster: cpu_seconds of $pair.old / $pair.new >= 1 and <= 2
  - typical-gain: The 2001 algorithms' typical gain is about 1.3 times
    untestable: The size of a ratio of times belongs to the authors' program and machine.
    claim $pair.new-typical: cpu_seconds of $pair.old / $pair.new about 1.3 within 1.15
  - "*": { ours: true }
  - fair-clock: The timing has no more bias than the intervals allow for
    # The interval already holds the allowance of 1.1, so it fits 1.1² just when the bias is within that allowance.
    claim control: { test: cpu_seconds of control / ac-star-2001 about 1 within 1.21, source: our own control }
