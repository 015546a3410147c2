# The protocol and the readings that sections 5.2 and 5.3 share.
include: [../gantan.include.yaml, ../printed-edac.include.yaml]
title: Search effort on random $problems
about: Each solver searches with MSAC. Published tree pruning (TP) is not sound, so its runs are audited against EDAC's
  optimum. A run that missed it counts as it finished, which favours xAC. The controls are the sound xac-tp-exact, and
  an OnOff that wakes at any failure, which is against the text.
solvers:
  - use: [edac, vac, xac-tp, xac-tp-onoff]
  - { use: xac-tp-exact, messages: normalised, messageTop: 0, persist: false, limits: { checks: 1e8 } }
  - { name: tp-onoff-any-failure, use: xac-tp-onoff, onAgain: any-failure, limits: { checks: 1e8 } }

readings:
  messages:
    about: Section 3.3 prunes when the marginals stop changing. It does not say what keeps them from growing on a cycle.
    choices:
      normalised: { about: Each message has its minimum subtracted. }
      raw: { about: Messages grow until they reach top., solverOptions: { messages: raw } }
      raw-to-int:
        about: Raw messages grow until they reach Java's largest integer, which section 6.1.1 takes for top.
        solverOptions: { messages: raw, messageTop: 2147483647 }
      raw-kept:
        about: Raw messages pass from a node to its children, as Procedure 15 suggests.
        solverOptions: { messages: raw, persist: true }
        instances: { replicates: 25 }
      at-cap:
        about: Normalised messages count as converged after the 100th iteration.
        againstText: true
        solverOptions: { treeTest: at-cap }
        instances: { replicates: 25 }
  prune-when:
    about: Section 3.3 may prune at any node, but Procedure 14 tests the bound only after an assignment.
    choices:
      always: {}
      after-try: { solverOptions: { treePruneWhen: after-try }, instances: { replicates: 20 } }
  plotted:
    about: Chapter 5 runs TP and TP+OnOff, and speaks of one "xAC". The abstract names TP+OnOff.
    choices:
      tp-onoff: {}
      tp: { claims: { xac-*-edac: { compare: [xac-tp, edac] }, xac-*-vac: { compare: [xac-tp, vac] } } }
  mean:
    about: Chapter 4 plots averages. Chapter 5 has log axes, and does not name its mean.
    choices:
      arithmetic: { claims: { xac-*: { means: arithmetic }, vac-*: { means: arithmetic } } }
      geometric: {}

profiles:
  smoke:
    instances: { params: { n: [6, 7] }, replicates: 3 }
    readings: { messages: normalised, prune-when: always, plotted: tp-onoff, mean: arithmetic }
  paper:
    departs: The instances are generated here. Runs stop after 10^10 checks, or 4 × 10^9 under after-try, and the controls after 10^8.
    limits: { checks: 1e10, seconds: 600 }
    readings:
      messages: { choices: { raw-kept: &all { instances: { replicates: 50 } }, at-cap: *all } }
      prune-when: { choices: { after-try: { <<: *all, limits: { checks: 4e9 } } } }

figures:
  figure-5-$checks:
    title: "Figure 5.$checks: checks on random $problems"
    caption: Hollow points level off at the limit on checks, which is lower for the controls. TP+OnOff may hide TP.
    plot: { x: n, y: checks, log: true }
  figure-5-$nodes: { title: "Figure 5.$nodes: nodes on random $problems", plot: { x: n, y: nodes, log: true } }
tables: { misses: {} }
