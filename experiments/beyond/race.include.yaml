# What the two races against toulbar2 share.
solvers: [best, toulbar2]
figures: { cactus: {}, scatter: { scatter: { x: toulbar2, y: best } }, profile: {}, anytime: {} }
tables: { par2: {}, solved: {}, primal-integral: {}, virtual-best: {}, ratios: { use: times } }
