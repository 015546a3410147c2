# yaml-language-server: $schema=../schema.json
title: The race on nine families
about: best against the quickest of toulbar2's defaults, -A -V and -B=1 -O=-3, with one core and 10 seconds each. An
  unproved run counts as 10 seconds. An instance's score is (our seconds + 0.5) ÷ (the rival's + 0.5). best was tuned on
  these instances.
instances:
  - catalogue:
      [genetic linkage, grids, medical diagnosis, dense binary, constraint networks, vision, protein side chains]
  - catalogue: [54_VAC, 503_VAC, 408_VAC, "505", capmp1, capa]
solvers:
  - use: [best, toulbar2]
  - { name: toulbar2-vac, use: toulbar2, args: [-A, -V] }
  - { name: toulbar2-btd, use: toulbar2, args: [-B=1, -O=-3] }
limits: { seconds: 10 }
profiles: { smoke: { instances: { catalogue: [Grids_12, 54_VAC] } } }

columns: { seconds: "if(solved, least(cpu_seconds, 10), 10)", is_ours: solver = 'best' }
views:
  race:
    select instance, any_value(family) as family, avg(seconds) filter (is_ours) as ours, min(seconds) filter (not is_ours) as rival,
    (ours + 0.5) / (rival + 0.5) as score, bool_and(solved) filter (is_ours) as we_prove, bool_or(solved) filter (not is_ours) as they_prove,
    max(cost) filter (is_ours) as our_cost, min(cost) filter (not is_ours) as their_cost
    from runs group by instance
figures: { profile: {}, anytime: {} }
tables:
  solved: {}
  families:
    title: The score of each family
    query: select family, count(*) as instances, round(geomean(score), 2) as score from race group by family order by score
  instances:
    title: CPU seconds and best solutions
    query:
      select family, instance, round(ours, 2) as "best, s", round(rival, 2) as "rival, s", round(score, 2) as score,
      round(our_cost, 3) as "best's cost", round(their_cost, 3) as "rivals' cost" from race order by all

statements:
  - "*": { exact: true, figure: instances }
  - score: The geometric mean of the scores is at most 0.6
    claim score: { query: select geomean(score) as value from race, test: mean <= 0.6 }
  - no-family-lost: No family scores above 1.2
    claim no-family-lost:
      query: select family as cell, geomean(score) as value from race group by family
      test: mean <= 1.2
  - never-behind: best proves whatever a setting proves, and elsewhere its solution is at least as good
    claim never-behind:
      query: select instance, (we_prove or (not they_prove and coalesce(our_cost, 'inf') <= coalesce(their_cost, 'inf')))::int as value from race
      test: mean >= 1
  - proves-more: best proves at least three instances that no setting does
    claim proves-more:
      query: select count(*) filter (we_prove and not they_prove) as value from race
      test: mean >= 3
