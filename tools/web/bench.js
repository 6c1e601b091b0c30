// Prints the player's size, and each world's processor time a frame beside that of native SSE2.
// Both run `render --hash`; the time of a short run is taken from that of a long one.
import { spawnSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { gzipSync } from "node:zlib";

const BUILD = process.env.BUILD;
const FRAMES = Number(process.env.FRAMES ?? 120);
const ROUNDS = 3; // of which the quickest counts
const { System } = await import(`data:text/javascript;base64,${readFileSync("web/wasi.js").toString("base64")}`);
const module = new WebAssembly.Module(readFileSync(`${BUILD}/wasm/program.wasm`)); // before it is split

function inWasm(words) {
  let printed = "";
  const system = new System(["program", ...words], [], (_, text) => (printed += text), () => {});
  const page = new Proxy({}, { get: () => () => 0 });
  const { exports } = new WebAssembly.Instance(module, { wasi_snapshot_preview1: system.imports(), page });
  system.memory = exports.memory;
  const before = process.cpuUsage();
  try {
    exports._initialize();
    exports.start();
  } catch (thrown) {
    if (thrown.status !== 0) throw new Error(printed, { cause: thrown });
  }
  const { user, system: kernel } = process.cpuUsage(before);
  return { printed, ms: (user + kernel) / 1000 };
}

function natively(words) {
  const command = ["-c", 'TIMEFORMAT="%3U %3S"; time "$@"', "-", `${BUILD}/halcyon`, ...words, "--simd", "sse2"];
  const { stdout, stderr } = spawnSync("bash", command, { encoding: "utf8" });
  const [user, kernel] = stderr.trim().split("\n").at(-1).split(" ").map(Number);
  return { printed: stdout, ms: (user + kernel) * 1000 };
}

const names = [...readdirSync(`${BUILD}/halcyon-web/site`), "program.wasm"];
const sizes = names.map((name) => gzipSync(readFileSync(`${BUILD}/web/${name}`)).length);
console.log(`The player is ${Math.round(sizes.reduce((a, b) => a + b) / 1000)} KB gzipped.`);
for (const world of ["dream", "ring", "chaos", "sea", "dig"]) {
  const words = (frames) => ["render", world, "--size=640x360", "--threads=1", "--hash", `--frames=0:${frames}`];
  const runs = Array.from({ length: ROUNDS }, () =>
    [inWasm, natively].flatMap((run) => [run(words(1)), run(words(1 + FRAMES))]),
  );
  if (runs[0][1].printed !== runs[0][3].printed) throw new Error(`${world}: the hashes differ`);
  const least = (i) => Math.min(...runs.map((run) => run[i].ms));
  const [wasm, sse2] = [0, 2].map((i) => (least(i + 1) - least(i)) / FRAMES);
  console.log(`${world}: ${wasm.toFixed(1)} ms, SSE2 ${sse2.toFixed(1)} ms, ${(wasm / sse2).toFixed(2)} times`);
}
