# yaml-language-server: $schema=../schema.json
title: Warehouse location with mini-buckets
source: Hofstetter and Gralla, section 5.3
about: The solver named tutorial uses the one-variable estimate, and the bbmb solvers real mini-buckets under the
  i-bound in their names, in min-fill order. EDAC stands for the inference-based algorithm of Figure 4.
departs: The tutorial gives costs only for its 2 × 2 run, so the others are drawn from 10 to 50. It stops at 13 variables.
seed: 2005
instances:
  - { generator: uwlp, params: { n: [6, 7, 8, 9, 10, 11, 12, 13, 16, 20, 24, 28, 32] }, replicates: 20 }
  - &worked { generator: uwlp, params: { n: 4, costs: linear } }
labels: { tutorial: Tutorial, edac: EDAC*, bbmb-*: BBMB(*) }
solvers:
  - { name: tutorial, use: bbmb, estimate: one-variable }
  - edac
  - { name: bbmb-$iBound, use: bbmb, iBound: [1, 2, 4, 8, 16] }
limits: { nodes: 1e6, seconds: 120 }
timing: { minSeconds: 0.01 }
profiles:
  smoke:
    instances: [{ generator: uwlp, params: { n: [6, 8] }, replicates: 3 }, *worked]
    timing: { minSeconds: 1 ms }
  paper:
    departs: The sizes and costs are as in the standard profile. A run stops after five minutes.
    limits: { nodes: null, seconds: 5 min }

figures:
  figure-4:
    title: "Figure 4: CPU time on warehouse location"
    plot: { x: n, y: cpu_seconds, log: true, where: n > 4 }
  nodes: { title: Nodes on warehouse location, plot: { x: n, y: nodes, log: true, where: n > 4 } }
  i-bound:
    title: The bound and the effort against the i-bound
    width: 6in
    caption: Means over the instances with the most variables on which every bbmb run finished.
    query: >
      with finished as (select * from runs where solver like 'bbmb-%' qualify not bool_or(stopped) over (partition by n))
      unpivot (
        select split_part(solver, '-', 2)::int as i, any_value(n) as variables,
          avg(100 * metrics.root_bound::double / optimum) as "Root bound (% of optimum)",
          avg(nodes) as Nodes, avg(checks) as "Constraint checks"
        from finished where n = (select max(n) from finished) group by i
      ) on columns(* exclude (i, variables)) into name measure value amount order by all
    chart:
      facet: { field: measure, type: nominal, title: null, sort: descending }
      spec:
        width: 170
        height: 200
        mark: { type: line, point: true, color: "#0072B2" }
        encoding:
          x: { field: i, type: ordinal, title: i-bound, axis: { labelAngle: 0 } }
          y: { field: amount, title: null, axis: { labelExpr: "format(datum.value, '~s')" } }
      resolve: { scale: { y: independent } }

statements:
  - "*": { source: section 5.3.3 }
  - worked-example: The 2 × 2 problem has optimum −50
    source: section 5.3.2
    claim two-by-two: cost of tutorial = -50 on each where costs = 'linear'
  - exponential: The search's effort grows exponentially with the number of variables
    claim exponential-growth: nodes of tutorial grows > 1.2 per n where n between 6 and 13
    related exponential-growth-goes-on: nodes of tutorial grows > 1.2 per n where n between 13 and 24
  - inference-thirty-times: An inference-based algorithm is about 30 times faster
    untestable: The tutorial sets its own Java program's times against those in another paper, on other instances and another machine.
    claim edac-30-times: cpu_seconds of tutorial / edac about 30 within 3 where n between 6 and 13
    claim edac-fewer-nodes: nodes of tutorial / edac about 30 within 3 where n in (12, 13)
  - five-minutes: Past 13 variables a run takes over five minutes
    untestable: It is about the authors' own program and machine.
