# yaml-language-server: $schema=../schema.json
include:
  path: graphs.include.yaml
  with:
    table: 2
    rows: n <= 16
    ordered: n <= 18
    limit: { minimax: 2.5e6, alphaBeta: 4.08e7, nc: 1.32e7, ac: 6.86e6, unary: 4.03e6, binary: 3.55e6 }
title: The graph colouring game
source: Mak 2011, section 5.3.2
about: Two players number the nodes of a random graph in turn. An edge costs more the closer its two numbers are.
instances: { generator: coloring, params: { n: [10, 12, 16, 18], d: 4, density: [0.4, 0.6] }, replicates: 20 }

profiles:
  smoke: { instances: { params: { n: [4, 6] }, replicates: 3 } }
  standard:
    departs: As the paper profile, but with ten instances a row at n 18.
    instances:
      - { generator: coloring, params: { n: [10, 12, 16], d: 4, density: [0.4, 0.6] }, replicates: 20 }
      - { generator: coloring, params: { n: 18, d: 4, density: [0.4, 0.6] }, replicates: 10 }

statements:
  - "*": { source: section 5.3.2, means: arithmetic }
  - ac-six-times-faster: AC is up to six times faster than alpha-beta
    untestable: The size of this ratio rests on what a node costs in the thesis's own program.
    claim ac-speed-up-in-time: cpu_seconds of alpha-beta / qac about 6 at largest n where n <= 16
  - ac-prunes-two-thirds: AC prunes up to two thirds of NC's search
    claim ac-leaves-a-third: nodes of qnc / qac about 3 at largest n where n <= 16
  - adv-binary-fastest: ADVBinary is the fastest value order
    source: section 5.3.4
    claims: adv-binary-*-in-time
    related: [adv-unary-*, adv-binary-beats-static, "*adv-binary-best"]
