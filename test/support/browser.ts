import { execFileSync } from "node:child_process";
import { chromium } from "playwright-core";
import { onTestFinished } from "vitest";

/** The Chromium on PATH, which is closed when the test ends. */
export async function launchChromium() {
  const browser = await chromium.launch({
    executablePath: String(execFileSync("which", ["chromium"])).trim(),
    args: ["--disable-background-networking", "--disable-quic"],
  });
  onTestFinished(() => browser.close());
  return browser;
}
