import { readFileOrCatalogued } from "../instances/catalogue.ts";
import { type FileSettings, writeInstance, writtenFormatOf } from "../instances/instance-files.ts";
import { warn } from "./arguments.ts";

export async function convert(
  given: string,
  out: string,
  { data, format }: FileSettings & { data: string },
): Promise<void> {
  writtenFormatOf(out);
  writeInstance(out, await readFileOrCatalogued(given, data, { format, onWarning: warn }), {
    onWarning: warn,
  });
}
