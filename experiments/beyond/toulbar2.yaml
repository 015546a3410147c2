# yaml-language-server: $schema=../schema.json
include: race.include.yaml
title: The race against toulbar2
about: best against toulbar2 with its default options and two other settings, one core each, on the same network with
  duplex links merged. Both times leave out reading the file. Ours includes compiling JavaScript and WebAssembly.
  CELAR7-SUB1 and SUB2 are reconstructions. The longest runs come first, so that both cores stay busy.
instances:
  - catalogue: [CELAR7-SUB4, "404", brock200_4, CELAR7-SUB3, capmo1, capmo3, CELAR6-SUB4, CELAR6-SUB3]
  - catalogue: [graph06, capmo4, capmo2, CELAR7-SUB2, CELAR6-SUB1, CELAR6-SUB2, CELAR7-SUB1]
  - catalogue: [graph05, graph07, graph12, scen09]
solvers:
  - use: [best, toulbar2]
  - { name: toulbar2-vac, use: toulbar2, args: [-A, -V], limits: { seconds: 20 } }
  - { name: toulbar2-btd, use: toulbar2, args: [-B=1, -O=-3], limits: { seconds: 20 } }
limits: { seconds: 120 }
profiles:
  smoke: { instances: { catalogue: [CELAR6-SUB0, cap71, example] } }
  paper: { instances: { replicates: 5 } }

columns: { is_extra: "instance in ('graph05', 'graph07', 'graph12', 'scen09', '404', 'brock200_4')" }
statements:
  - "*": { metric: cpu_seconds, where: not is_extra, figure: ratios }
  - twice-as-fast: On the 13 race instances, best takes at most half of toulbar2's time
    claim twice-as-fast: best / toulbar2 <= 0.5
  - five-times-as-fast: On the 13, best takes at most a fifth of toulbar2's default time
    claim five-times-as-fast: best / toulbar2 <= 0.2
  - thrice-the-quickest: On the 13, best takes at most 0.33 of the time of toulbar2's quickest setting
    claim thrice-the-quickest: best / best(toulbar2, toulbar2-vac, toulbar2-btd) <= 0.33
  - never-much-slower: On none of the 13 does best take over 1.5 times toulbar2's time
    claim never-much-slower: best / toulbar2 <= 1.5 on each
  - "*": { figure: ratios }
  - six-more: On six more instances, best needs at most twice toulbar2's time plus a second
    claim six-more:
      query: select instance as cell, if(theirs.stopped, 0, ours.cpu_seconds / (2 * theirs.cpu_seconds + 1)) as low,
        if(ours.stopped, 'infinity', ours.cpu_seconds / (2 * theirs.cpu_seconds + 1)) as high
        from runs as ours join runs as theirs using (instance, replicate)
        where ours.solver = 'best' and theirs.solver = 'toulbar2' and ours.is_extra
      test: mean <= 1 on each
