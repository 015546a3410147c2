import { shownPath } from "../instances/files.ts";
import { publish } from "../library/publish.ts";
import { forEachStored } from "./stored.ts";

export async function figures(names: string[], { results }: { results: string }): Promise<void> {
  await forEachStored(names, results, async (snapshot, study) => {
    for (const file of (await publish(snapshot, results, study)).files) console.log(shownPath(file));
  });
}
