// The commands and snippets in the README and the docs. Each page runs from its top, in a folder of its own.

import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, readdirSync } from "node:fs";
import { delimiter, resolve } from "node:path";
import { distUrl, expect, test } from "./support.js";

const api = await import(new URL("api/index.js", distUrl));
const pages = ["README.md", "crates/js/package/README.md", ...readdirSync("docs").filter((name) => name.endsWith(".md")).map((name) => `docs/${name}`)];

for (const path of pages) {
  const page = readFileSync(path, "utf8").replaceAll("\r\n", "\n");
  // Those with cargo build or fuzz windtally, and one of them runs this test.
  const blocks = [...page.matchAll(/^```(sh|js|json)\n(.*?)^```/gms)].filter(([, , code]) => !/^cargo /m.test(code));

  test(`${path} has working links and snippets`, () => {
    for (const [, target] of page.matchAll(/\]\((?!https?:|#)([^)#]+)/g)) expect(existsSync(resolve(path, "..", target)), target).toBe(true);
    const cwd = test.info().outputPath("page");
    mkdirSync(cwd);
    cpSync(new URL("api", distUrl), `${cwd}/node_modules/windtally`, { recursive: true });
    const env = { ...process.env, PATH: `${resolve("target/debug")}${delimiter}${process.env.PATH}` };
    for (const [, language, input] of blocks) {
      if (language === "sh" && process.platform !== "win32") execFileSync("sh", ["-e"], { cwd, env, input, stdio: "pipe" });
      if (language === "js") execFileSync("node", ["--input-type=module"], { cwd, input, stdio: "pipe" });
      // A snippet that is no whole scenario is some fields of one.
      const whole = () => (input.startsWith("{") ? input : { ...api.example("lincs-average"), ...JSON.parse(`{${input}}`) });
      if (language === "json") expect(api.run(whole()).totals.co2e_kg).toBeGreaterThan(0);
    }
  });
}
