// Between braces or brackets a comma ends a value, so YAML splits 0,5 and 1,000 before any schema sees them.
import { type Document, isPair, isScalar, isSeq, type Scalar, visit } from "yaml";
import { InputError } from "../model/input-error.ts";
import { commaFault } from "../model/typed-numbers.ts";

/** Under these keys a list is a list of values to try, where one number would fit as well. */
const SWEPT = ["params", "solvers", "solverOptions"];

function isPlain(node: unknown): node is Scalar.Parsed {
  return isScalar(node) && node.type === "PLAIN" && node.source !== "";
}

/**
 * Throws at a number that a comma has surely split. Returns the lists that are valid as they stand but may
 * be meant otherwise, such as [0,5]: a doubt for each, by the offset of its key.
 */
export function checkCommas(
  document: Document,
  text: string,
  placeAt: (offset: number) => string,
): Map<number, string> {
  const isSplit = (left: Scalar.Parsed, right: Scalar.Parsed): boolean =>
    /^\d,\d$/.test(text.slice(left.range[1] - 1, right.range[0] + 1));
  const refuse = ({ range: [start] }: Scalar.Parsed): never => {
    const [typed] = /^(?:[^,\]}\n]|(?<=\d),(?=\d))*/.exec(text.slice(start)) ?? [""];
    const reason = commaFault(typed) ?? `the comma in ${typed.trim()} ends the value. Put the text in quotes`;
    throw new InputError(reason, placeAt(start));
  };
  const doubts = new Map<number, string>();
  visit(document, {
    Map(_, { items }) {
      items.slice(1).forEach(({ key, value }, at) => {
        const before = items[at].value;
        if (value === null && isPlain(before) && isPlain(key) && isSplit(before, key)) refuse(before);
      });
    },
    Pair(_, pair, ancestors) {
      if (!isSeq(pair.value) || !isPlain(pair.key)) return;
      const items = pair.value.items.filter(isPlain);
      const splits = items.slice(1).flatMap((right, at) => (isSplit(items[at], right) ? [at] : []));
      if (splits.length === 0 || items.some(({ value }) => typeof value !== "number")) return;
      // Nobody writes an item of a list as 000 or 05, unless all are padded so.
      const padded = splits.find((at) => /^0\d/.test(items[at + 1].source));
      if (padded !== undefined && !/^0\d/.test(items[0].source)) {
        let first = padded;
        while (splits.includes(first - 1)) first--;
        refuse(items[first]);
      }
      const isSwept = ancestors.some((node) => isPair(node) && SWEPT.includes(String(node.key)));
      const isUneven = splits.length < items.length - 1;
      if (!isSwept || !(isUneven || (items.length === 2 && items[0].source === "0"))) return;
      const [left, right] = items.slice(splits[0]).map(({ source }) => source);
      doubts.set(
        pair.key.range[0],
        `the comma makes ${left},${right} two numbers. Write ${left}.${right} for one, or ${left}, ${right} for two`,
      );
    },
  });
  return doubts;
}
