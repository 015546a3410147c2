import { type Command, InvalidArgumentError, Option } from "commander";
import { dataOption, examples, integer, positiveInteger, positiveNumber } from "./arguments.ts";

const INSTANCE =
  "a .wcsp, .cfn, .cnf, .wcnf, .uai, .LG, .qpbo or OR-Library file, a CELAR folder, or a catalogue name";

function formatOption(): Option {
  return new Option("--format <name>", "the input's format (default: by extension, then by content)").choices(
    ["wcsp", "cfn", "cnf", "wcnf", "uai", "lg", "qpbo", "orlib", "celar"],
  );
}

function evidenceOption(): Option {
  return new Option(
    "--evidence <file>",
    "a UAI model's observed values (default: FILE.evid, if it is there)",
  );
}

function noEvidenceOption(): Option {
  return new Option("--no-evidence", "leave FILE.evid unread");
}

function precisionOption(): Option {
  return new Option(
    "--precision <decimals>",
    "what real costs are rounded to, in .uai, .LG and .qpbo (default: 7)",
  ).argParser(integer);
}

function objectiveOption(): Option {
  return new Option(
    "--objective <name>",
    "for CELAR: the cost of broken constraints, the largest frequency, or the number of frequencies (default: max, or the catalogue's)",
  ).choices(["max", "span", "card"]);
}

function solverOption(): Option {
  return new Option("--option <key=value>", "a solver option; give it once for each").argParser(
    (text, before: string[] = []) => [...before, text],
  );
}

function quantifierList(text: string): string[] {
  const quantifiers = text.split(",").map((word) => word.trim().toLowerCase());
  if (quantifiers.every((word) => word === "min" || word === "max")) return quantifiers;
  throw new InvalidArgumentError("It must be a list such as min,max.");
}

export function addInstanceCommands(program: Command): void {
  program
    .command("solve")
    .description("solve one instance; Ctrl-C prints the best so far")
    .argument("<instance>", INSTANCE)
    .option("--solver <name>", "see `softarc list solvers`", "best")
    .option("--module <file>", "a .ts or .js file that exports solvers of your own; its code is run")
    .addOption(solverOption())
    .option("--time-limit <seconds>", "stop after this long", positiveNumber)
    .option("--cpu-limit <seconds>", "stop after this much CPU time", positiveNumber)
    .option("--node-limit <n>", "stop after this many nodes", positiveInteger)
    .option("--check-limit <n>", "stop after this many constraint checks", positiveInteger)
    .option("--quantifiers <list>", "min or max for each variable; a short list repeats", quantifierList)
    .option("--seed <n>", "for the solver's random choices", integer)
    .addOption(formatOption())
    .addOption(evidenceOption())
    .addOption(noEvidenceOption())
    .addOption(precisionOption())
    .addOption(objectiveOption())
    .option("--explain", "if there is no solution, name a minimal set of functions that conflict")
    .option(
      "--strategy",
      "for a quantified problem, give the winner's reply to each move of the other player",
    )
    .option("--trace", "print each step of the search (to stderr, with --json)")
    .option("--json", "print one JSON object")
    .addOption(dataOption())
    .addHelpText(
      "after",
      examples(
        "solve cap71",
        "solve small.cfn --solver bbmb --trace",
        "solve meetings.cfn --explain",
        "solve scen05/ --objective span",
        "solve game.wcsp --quantifiers min,max",
        "solve mine.wcsp.gz --time-limit 60 --json",
        "solve alarm.uai --evidence patient.evid --precision 4",
        "solve mine.cfn --solver edac --option branching=split",
        "solve small.cfn --module my-solver.ts --solver mine",
      ),
    )
    .action(async (instance, options) => (await import("./solve.ts")).solve(instance, options));

  program
    .command("marginals")
    .description("for each value of each variable: its best cost, count or probability")
    .argument("<instance>", INSTANCE)
    .addOption(
      new Option(
        "--semiring <name>",
        "what to work out (default: probabilistic for real costs, else weighted)",
      ).choices(["weighted", "fuzzy", "boolean", "counting", "probabilistic"]),
    )
    .addOption(
      new Option("--method <name>", "bucket elimination, or xAC's estimates (default: exact)").choices([
        "exact",
        "xac",
      ]),
    )
    .option(
      "--iterations <n>",
      "the most that xAC makes (default: 100, or all it needs if it must converge)",
      positiveInteger,
    )
    .option("--damping <share>", "how much of its old value a message keeps, from 0 to below 1 (default: 0)")
    .option("--tolerance <amount>", "xAC has converged once no message moves further (default: 1e-9)")
    .option("--optimum", "with --semiring fuzzy: search for a best assignment alone, at any width")
    .option("--time-limit <seconds>", "give up after this long", positiveNumber)
    .option(
      "--memory-limit <megabytes>",
      "refuse an exact run that needs more (default: 2048)",
      positiveNumber,
    )
    .addOption(formatOption())
    .addOption(evidenceOption())
    .addOption(noEvidenceOption())
    .addOption(precisionOption())
    .addOption(objectiveOption())
    .option("--json", "print one JSON object")
    .addOption(dataOption())
    .addHelpText(
      "after",
      examples(
        "marginals alarm.uai --evidence patient.evid",
        "marginals puzzle.wcsp --semiring counting --json",
        "marginals Grids_15 --method xac --damping 0.5",
        "marginals small.cfn --semiring fuzzy --optimum",
      ),
    )
    .action(async (instance, options) => (await import("./marginals.ts")).showMarginals(instance, options));

  program
    .command("steps")
    .description("write a page on which to step through a search and its cost moves")
    .argument("<instance>", "a file with up to 8 variables of 6 values, and functions on one or two of them")
    .option(
      "--solver <name>",
      "one that shares softarc's search, such as nc, ac-star-2001, vac or xac",
      "edac",
    )
    .addOption(solverOption())
    .option("--out <file>", "the page, which works offline", "steps.html")
    .addOption(formatOption())
    .addOption(dataOption())
    .addHelpText(
      "after",
      examples("steps examples/three-talks.cfn", "steps small.wcsp --solver vac --out vac.html"),
    )
    .action(async (instance, options) => (await import("./steps.ts")).steps(instance, options));

  program
    .command("generate")
    .description("write the instance that an experiment would generate")
    .argument("<generator>", "see `softarc list generators`")
    .argument("[key=value...]", "its parameters")
    .option("--seed <n>", "the experiment's seed", integer, 1)
    .option("--replicate <n>", "which of the instances with these parameters", positiveInteger, 1)
    .option("--out <file>", "a .wcsp, .cfn, .wcnf, .uai or .LG file (default: standard output)")
    .addOption(
      new Option("--format <name>", "for standard output (default: wcsp)").choices([
        "wcsp",
        "cfn",
        "wcnf",
        "uai",
        "lg",
      ]),
    )
    .addHelpText("after", examples("generate skewed n=10 d=5 density=0.5 tightness=0.5 --out small.wcsp"))
    .action(async (name, settings, options) =>
      (await import("./generate.ts")).generate(name, settings, options),
    );

  program
    .command("convert")
    .description("write an instance in another format")
    .argument("<in>", INSTANCE)
    .argument("<out>", "a .wcsp, .cfn, .wcnf, .uai or .LG file, plain or with .gz")
    .addOption(formatOption())
    .addOption(evidenceOption())
    .addOption(noEvidenceOption())
    .addOption(precisionOption())
    .addOption(objectiveOption())
    .addOption(dataOption())
    .addHelpText("after", examples("convert cap71 cap71.cfn", "convert scen06/ scen06.wcsp.gz"))
    .action(async (given, out, options) => (await import("./convert.ts")).convert(given, out, options));

  const data = program
    .command("data")
    .description("the catalogue of real instances")
    .addHelpText("after", examples("data status", "data fetch"));
  data
    .command("status")
    .description("show which instances are here, with their optima and makers")
    .argument("[name...]", "instances or families (default: all)")
    .addOption(dataOption())
    .addHelpText("after", examples("data status", "data status cap71 genetic-linkage"))
    .action(async (names, options) => (await import("./data.ts")).status(names, options));
  data
    .command("fetch")
    .description("download the instances that are missing or damaged; no other command uses the network")
    .argument("[name...]", "instances or families (default: all)")
    .option("--from <dir-or-url>", "a mirror, laid out as the data folder is")
    .addOption(dataOption())
    .addHelpText("after", examples("data fetch", "data fetch cap71 scen06 --from /mnt/benchmarks"))
    .action(async (names, options) => (await import("./data.ts")).fetchData(names, options));
}
