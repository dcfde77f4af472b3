import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { ZHANG } from "./cases.js";
import { near } from "./support.js";

const ROOT = resolve(".");

function project(context) {
  const dir = mkdtempSync(join(tmpdir(), "cusplab-"));
  context.after(() => rmSync(dir, { recursive: true }));
  return {
    dir,
    write: (name, text) => writeFileSync(join(dir, name), text),
    run: (program, ...args) =>
      execFileSync(program, args, { cwd: dir, encoding: "utf8", stdio: "pipe" }).trim(),
  };
}

test("the package installs outside the checkout, with types that check", (context) => {
  const { write, run } = project(context);
  write("package.json", '{ "type": "module" }');
  run("npm", "install", "--offline", `./${run("npm", "pack", "--silent", join(ROOT, "pkg"))}`);
  write(
    "use.ts",
    `import { type CaseFile, calculate, recipe } from "cusplab";
     const input = ${JSON.stringify(ZHANG)} satisfies CaseFile;
     export const sa = (): number => calculate(input).finish.sa_nm;
     export const why = (): string | undefined =>
       recipe({ process: "turning", material: "brass", target: { rq_nm: 9 } }).edits[0]?.reason;
     export const volume = (): number => calculate(input).chip.volume_um3;`,
  );
  run(join(ROOT, "node_modules/.bin/tsc"), "--strict", "--module", "nodenext", "use.ts");
  write(
    "main.js",
    `import { readFileSync } from "node:fs";
     import { initSync } from "cusplab";
     import { sa } from "./use.js";
     initSync({ module: readFileSync(new URL(import.meta.resolve("cusplab/cusplab_bg.wasm"))) });
     console.log(sa());`,
  );
  near(Number(run("node", "main.js")), 31.8197, 0.003);
});

test("the crate, as last committed, works from a git URL", (context) => {
  const { dir, write, run } = project(context);
  mkdirSync(join(dir, "src"));
  // The same versions as ours, so that a new release elsewhere cannot fail this test.
  copyFileSync("Cargo.lock", join(dir, "Cargo.lock"));
  write(
    "Cargo.toml",
    `[package]\nname = "user"\nedition = "2024"
     [dependencies]\ncusplab = { git = "${pathToFileURL(ROOT)}" }
     # The same settings as our tests', so that their compiled dependencies serve here too.
     [profile.dev]\ndebug = false\npackage.calamine.overflow-checks = false`,
  );
  write(
    "src/main.rs",
    `fn main() -> cusplab::Result<()> {
       let case = cusplab::Case::from_json(r#"${JSON.stringify(ZHANG)}"#)?;
       println!("{}", cusplab::calculate(&case)?.finish().sa_nm);
       Ok(())
     }`,
  );
  near(Number(run("cargo", "run", "--target-dir", join(ROOT, "target"))), 31.8197, 0.003);
});
