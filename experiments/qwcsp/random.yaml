# yaml-language-server: $schema=../schema.json
include:
  path: graphs.include.yaml
  with:
    table: 1
    rows: n <= 12
    ordered: n <= 12
    limit: { minimax: 4.4e6, alphaBeta: 3.46e7, nc: 1.2e7, ac: 5.18e6, unary: 2.9e6, binary: 2.77e6 }
title: Random quantified problems
source: Mak 2011, section 5.3.1
about: Binary costs from 0 to 30, and each variable min or max at random. One node count of Table 5.1, printed as
  "118,40", has lost a digit and is left out.
instances: { generator: qwcsp, params: { n: [9, 12, 16, 18], d: 5, density: [0.4, 0.6] }, replicates: 20 }

profiles:
  smoke: { instances: { params: { n: [5, 6] }, replicates: 3 } }
  standard:
    departs: As the paper profile, but with six instances a row at n 16, and one at n 18. The figures' code has two at n
      16. NC with a fixed sum gets alpha-beta's limit, so that it finishes.
    instances:
      - &small { generator: qwcsp, params: { n: [9, 12], d: 5, density: [0.4, 0.6] }, replicates: 20 }
      - { generator: qwcsp, params: { n: 16, d: 5, density: [0.4, 0.6] }, replicates: 6 }
      - &largest { generator: qwcsp, params: { n: 18, d: 5, density: [0.4, 0.6] } }
    readings:
      algorithms:
        choices:
          figures:
            instances: &fewer
              - *small
              - { generator: qwcsp, params: { n: 16, d: 5, density: [0.4, 0.6] }, replicates: 2 }
              - *largest
          figures-fixed-sum: { instances: *fewer, solvers: { qnc: { limits: { nodes: 3.46e7 } } } }

statements:
  - "*": { source: section 5.3.4 }
  - qecode-stalls: QeCode cannot solve even moderately sized instances
    source: section 5.3.1
    untestable: That is QeCode on the thesis's machine. At its node rate, the whole tree at n 12 would take over 13 hours.
  - heuristics-beat-static: ADVUnary and ADVBinary both run faster than static order
    claims: "*-beats-static-in-time"
    related: "*-beats-static"
  - adv-binary-solves-most: ADVBinary solves the most instances of row (18, 5, 0.4)
    untestable: Its lead is one instance in 20, and the instances are not published.
    related: "*adv-binary-best*"
