// Writes dist/ as release/downhill-site-VERSION.zip, without the precompressed twins.

import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { zipSync } from "fflate";

const { version } = JSON.parse(readFileSync("package.json", "utf8"));
const names = readdirSync("dist", { recursive: true, encoding: "utf8" }).filter(
  (name) => statSync(`dist/${name}`).isFile() && !/\.(gz|br)$/.test(name),
);
const files = Object.fromEntries(names.map((name) => [name.replaceAll("\\", "/"), readFileSync(`dist/${name}`)]));
writeFileSync(`release/downhill-site-${version}.zip`, zipSync(files, { level: 9 }));
