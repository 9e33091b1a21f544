// Each way to install is tried in an empty folder outside the checkout, from a git repository of the present files.

import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { unzipSync } from "fflate";
import { expect, open, ROOT, staticFiles, test } from "./fixtures.js";

test.describe.configure({ mode: "default", timeout: 300_000 });

const MODULE = "github.com/downhill-playground/downhill";
let scratch;
let repository;

function run(cwd, command, env = {}) {
  const [program, ...args] = command;
  return execFileSync(program, args, {
    cwd,
    encoding: "utf8",
    stdio: "pipe",
    env: { ...process.env, npm_config_prefer_offline: "true", ...env },
  });
}

const emptyFolder = () => mkdtempSync(join(scratch, "user-"));

function released(ending) {
  if (!existsSync(join(repository, "release"))) {
    // Where hard links can be made they spare one install of the tools. The git URL's test makes a real one.
    spawnSync("cp", ["-al", join(ROOT, "node_modules"), repository]);
    run(repository, ["./build.sh", "package", "here"]);
  }
  return join(
    repository,
    "release",
    readdirSync(join(repository, "release")).find((name) => name.endsWith(ending)),
  );
}

test.beforeAll(() => {
  scratch = mkdtempSync(join(tmpdir(), "downhill-"));
  repository = join(scratch, "downhill");
  for (const file of run(ROOT, ["git", "ls-files", "--cached", "--others", "--exclude-standard"]).trim().split("\n")) {
    if (existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(repository, file));
  }
  run(repository, ["git", "init", "--quiet", "--initial-branch=main"]);
  run(repository, ["git", "add", "."]);
  run(repository, [
    "git",
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.invalid",
    "-c",
    "commit.gpgsign=false",
    "commit",
    "-qm",
    "Snapshot",
  ]);
});

test.afterAll(() => rmSync(scratch, { recursive: true, force: true }));

test("the zip @slow", async ({ page, host }) => {
  const folder = emptyFolder();
  for (const [name, content] of Object.entries(unzipSync(readFileSync(released(".zip"))))) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  expect((await open(page, (await host(staticFiles(folder))).url))[0].x[0]).toBeCloseTo(1);
  expect(readFileSync(join(folder, "THIRD-PARTY-NOTICES.txt"), "utf8")).toMatch(
    /The Go Authors[\s\S]*gifenc[\s\S]*lit-html[\s\S]*uplot/,
  );
});

test("the packaged command serves the site that is inside it @slow", async ({ page }) => {
  const command = released(run(ROOT, ["go", "env", "GOHOSTARCH"]).trim());
  const server = spawn(command, ["serve", "--port", "0"], { cwd: emptyFolder() });
  try {
    const [line] = await once(server.stdout, "data");
    expect((await open(page, String(line).match(/http\S+/)[0]))[0].x[0]).toBeCloseTo(1);
  } finally {
    server.kill();
  }
});

for (const [source, address] of [
  ["the tarball", () => released(".tgz")],
  ["a git URL", () => `git+${pathToFileURL(repository)}`],
]) {
  test(`npm install of ${source} @slow`, async ({ page, host }) => {
    const folder = emptyFolder();
    writeFileSync(join(folder, "package.json"), '{"type": "module"}');
    run(folder, ["npm", "install", "--no-audit", "--allow-git=all", address()]);
    writeFileSync(
      join(folder, "index.html"),
      '<script type="module" src="node_modules/downhill-playground/dist/downhill.js"></script><downhill-playground problem="booth"></downhill-playground>',
    );
    expect((await open(page, (await host(staticFiles(folder))).url))[0].x[1]).toBeCloseTo(3);

    writeFileSync(
      join(folder, "use.ts"),
      `import { solve } from "downhill-playground";
      export const x: number[] = (await solve({ problem: "booth" })).x;
      document.querySelector("downhill-playground")?.addEventListener("downhill-step", (event) => event.detail.text.trim());`,
    );
    run(folder, [
      join(ROOT, "node_modules/.bin/tsc"),
      "--strict",
      "--noEmit",
      "--module",
      "nodenext",
      "--target",
      "es2022",
      "use.ts",
    ]);
  });
}

test("the tarball solves in Node, under esbuild, and in Vite's server and build @slow", async ({ page, host }) => {
  const folder = emptyFolder();
  const write = (name, text) => writeFileSync(join(folder, name), text);
  write("package.json", '{"type": "module"}');
  run(folder, ["npm", "install", "--no-audit", released(".tgz"), "vite@8"]);
  write(
    "main.js",
    `import { solve } from "downhill-playground";
    solve({ problem: "(x - 7)^2" }).then(({ x }) => console.log(globalThis.solved = x[0].toFixed(3)));`,
  );
  const pageOf = (script) => `<script ${script}></script><downhill-playground problem="booth"></downhill-playground>`;
  write("index.html", pageOf('type="module" src="./main.js"'));
  write("bundled.html", pageOf('src="bundle.js"'));
  async function expectWorking(url) {
    expect((await open(page, url))[0].x[1], url).toBeCloseTo(3);
    await expect(page.locator("downhill-chart canvas")).toBeVisible();
    await expect.poll(() => page.evaluate(() => globalThis.solved)).toBe("7.000");
  }

  expect(run(folder, ["node", "main.js"])).toBe("7.000\n");
  const esbuild = [join(ROOT, "node_modules/.bin/esbuild"), "main.js", "--bundle"];
  run(folder, [...esbuild, "--platform=node", "--outfile=server.cjs"]);
  expect(run(folder, ["node", "server.cjs"])).toBe("7.000\n");
  run(folder, [...esbuild, "--outfile=bundle.js"]);
  await expectWorking(`${(await host(staticFiles(folder))).url}bundled.html`);

  const vite = join(folder, "node_modules/.bin/vite");
  run(folder, [vite, "build", "--ssr", "main.js", "--outDir", "rendered"]);
  expect(run(folder, ["node", "rendered/main.js"])).toBe("7.000\n");
  run(folder, [vite, "build"]);
  await expectWorking((await host(staticFiles(join(folder, "dist")))).url);
  const server = spawn(vite, ["--host", "127.0.0.1"], { cwd: folder, env: { ...process.env, NO_COLOR: "1" } });
  try {
    let said = "";
    server.stdout.on("data", (text) => {
      said += text;
    });
    await expect.poll(() => said).toMatch(/http\S+\//);
    await expectWorking(said.match(/http\S+\//)[0]);
  } finally {
    server.kill();
  }
});

test("go install of the command, and a program that imports core @slow", () => {
  const folder = emptyFolder();
  // Git is told where the module really is, and its dependencies come from this machine's module cache.
  const env = {
    GIT_CONFIG_COUNT: "1",
    GIT_CONFIG_KEY_0: `url.${pathToFileURL(repository)}.insteadOf`,
    GIT_CONFIG_VALUE_0: `https://${MODULE}`,
    GOPRIVATE: MODULE,
    GOPROXY: pathToFileURL(join(run(ROOT, ["go", "env", "GOMODCACHE"]).trim(), "cache/download")).href,
    GOSUMDB: "off",
    GOMODCACHE: join(scratch, "modules"),
    // With build.sh's flags, the dependencies need not be compiled again.
    GOFLAGS: `-modcacherw ${process.env.GOFLAGS ?? ""}`,
    GOBIN: folder,
  };
  run(folder, ["go", "install", `${MODULE}/cmd/downhill@main`], env);
  expect(JSON.parse(run(folder, ["./downhill", "solve", "booth", "--json"])).x[1]).toBeCloseTo(3);

  cpSync(join(ROOT, "examples/go/race/main.go"), join(folder, "main.go"));
  run(folder, ["go", "mod", "init", "course"], env);
  run(folder, ["go", "get", `${MODULE}/core@main`], env);
  expect(run(folder, ["go", "run", "."], env).match(/converged at \[1\.00 1\.00\]/g)).toHaveLength(3);
});
