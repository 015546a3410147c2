# yaml-language-server: $schema=../schema.json
title: Quantified problems past the thesis
about: On a quantified problem, best runs alpha-beta between a lower and an upper mini-bucket bound, with the variables
  of each block in min-fill order. The thesis's fastest solver stopped at 18 variables.
seed: 2011
instances:
  - { generator: qwcsp, params: { n: [14, 16, 18], d: 5, density: 0.4 }, replicates: 20 }
  - { generator: qwcsp, params: { n: [20, 22, 24], d: 5, density: 0.4 }, replicates: 8 }
  - { generator: qwcsp, params: { n: [26, 28], d: 5, density: 0.4 }, replicates: 5 }
solvers: [{ use: qac-adv-binary, limits: { nodes: 2e6 } }, best]
limits: { cpuSeconds: 1 min }
timing: { minSeconds: 0.02 }
profiles:
  smoke: { instances: { params: { n: [6, 8] }, replicates: 3 }, timing: { minSeconds: 0.001 } }
  paper: { instances: { params: { density: [0.4, 0.6] } } }

figures:
  time:
    title: CPU time on random quantified problems
    caption: qac-adv-binary is stopped after two million nodes, and best after a minute, so two hollow points say nothing of which solver is faster.
    plot: { x: n, y: cpu_seconds, log: true }
tables:
  summary: {}
  reach:
    title: The instances that best solves within a minute each
    query:
      select n, count(*) as instances, count(*) filter (solved) as solved, round(median(cpu_seconds), 2) as "median seconds"
      from runs where solver = 'best' group by n order by n

statements:
  - a-fifth: On random (18, 5, 0.4), best needs at most a fifth of qac-adv-binary's CPU time
    claim a-fifth: cpu_seconds of best / qac-adv-binary <= 0.2 where n = 18 and density = 0.4
