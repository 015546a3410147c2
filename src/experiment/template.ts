/** An experiment to start from, which runs as it is. */
export function experimentTemplate(title: string, schemaPath: string): string {
  return `# yaml-language-server: $schema=${schemaPath}
# Only \`instances\` and \`solvers\` are required. docs/experiments.md has every key.
title: ${JSON.stringify(title)}
seed: 1

instances:
  # See \`softarc list generators\`. Or use \`catalogue: [cap71]\`, or \`files: "mine/*.wcsp"\`.
  generator: uicop
  # Every combination is run. A parameter is a value, a list or a range.
  params: { n: { from: 8, to: 12 }, d: 4, density: 0.5 }
  replicates: 10

# To add a solver of your own, name its module: \`modules: ./my-solver.ts\`. See docs/extending.md.
solvers:
  # See \`softarc list solvers\`. A list in place of an option's value gives a solver for each.
  - ac-star-2001
  - edac
  - { name: edac-by-degree, use: edac, variableOrder: domain-over-degree }

# Nodes and checks give the same runs on any machine. Seconds are a safety net.
limits: { nodes: 1e6, seconds: 1 min }

# \`--profile smoke\` and \`--profile paper\` change these keys.
profiles:
  smoke: { instances: { params: { n: [6, 7] }, replicates: 3 } }
  paper: { instances: { replicates: 50 } }

# Editing anything below reruns nothing.
figures:
  nodes:
    title: Search effort
    plot: { x: n, y: nodes, log: true }

tables:
  summary: { use: summary }

claims:
  edac-searches-less:
    says: EDAC searches fewer nodes than AC*
    compare: [edac, ac-star-2001]
    metric: nodes
    ratio: { below: 1 }
`;
}
