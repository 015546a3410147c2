// esbuild picks short names by how often each letter occurs in the source, so a new type or a renamed local could
// change them all. It discounts the letters of a variable at each use. One variable that holds every letter a
// different number of times, and is used very often, therefore fixes their order.
const LETTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_$0123456789";
const BALLAST_NAME = [...LETTERS].map((letter, index) => letter.repeat(index + 1)).join("");
const BALLAST = `\n;var ${BALLAST_NAME};ballast(${"ß,".repeat(5000)});`;

/** Text for hashing, not for running. Comments, types, formatting and local names leave no trace in it. */
export async function minified(source: string, loader: "ts" | "js"): Promise<string> {
  const { transform } = await import("esbuild");
  const { code } = await transform(source + BALLAST, {
    loader,
    format: "esm",
    minify: true,
    treeShaking: false,
    legalComments: "none",
    define: { ß: BALLAST_NAME },
    logLevel: "silent",
    tsconfigRaw: { compilerOptions: { useDefineForClassFields: false, verbatimModuleSyntax: true } },
  });
  return code;
}

/** How many calls are using esbuild's process, which the last of them ends. */
let users = 0;

export async function withEsbuild<T>(work: () => Promise<T>): Promise<T> {
  const { stop } = await import("esbuild");
  users++;
  try {
    return await work();
  } finally {
    if (--users === 0) await stop();
  }
}
