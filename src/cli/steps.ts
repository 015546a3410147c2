import { extname } from "node:path";
import { readFileOrCatalogued } from "../instances/catalogue.ts";
import { writeWhole } from "../instances/files.ts";
import type { FileSettings } from "../instances/instance-files.ts";
import { InputError } from "../model/input-error.ts";
import { recordSteps } from "../report/steps/record-steps.ts";
import { stepsPage } from "../report/steps/steps-page.ts";
import { oneLine, plural } from "../report/text.ts";
import { configureSolver } from "../solvers/registry.ts";
import { parseSettings, warn } from "./arguments.ts";

interface StepsOptions extends Pick<FileSettings, "format"> {
  readonly solver: string;
  readonly option?: string[];
  readonly out: string;
  readonly data: string;
}

export async function steps(
  given: string,
  { solver, option = [], out, data, format }: StepsOptions,
): Promise<void> {
  if (!/^\.html?$/i.test(extname(out))) throw new InputError("the page's name must end in .html", out);
  const configured = configureSolver(solver, parseSettings(option));
  const network = await readFileOrCatalogued(given, data, { format, onWarning: warn });
  const frames = recordSteps(network, configured);
  writeWhole(out, stepsPage(network, solver, frames));
  console.log(oneLine(`${out}: ${plural(frames.length, "step")}. ${frames[frames.length - 1].caption}`));
}
