// The site in headless Chromium, against the native program.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { after, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { BUILD, LAUNCH, chromium, native, rendered, scratch, serve } from "./site.js";
import { settled, shown, until, untilMoved, untilShown } from "./site.js";

const SIZE = "192x108";
const SMALL = `size=${SIZE}&overlay=none`;
const site = await serve(`${BUILD}/web`);
const browser = await chromium.launch(LAUNCH);
after(() => browser.close());

/** Opens the site in a new profile, which lasts as long as the test. Any uncaught error fails that. */
async function visit(t, query, { address = site.address, prepare, state = "running", ...options } = {}) {
  const context = await browser.newContext({ viewport: { width: 384, height: 216 }, ...options });
  const page = await context.newPage();
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  t.after(async () => {
    await context.close();
    assert.deepEqual(errors, []);
  });
  if (prepare) await page.addInitScript(prepare);
  await page.goto(`${address}?${query}`);
  if (state) assert.equal(await settled(page), state, await page.textContent("#message"));
  return page;
}

async function download(page, key) {
  const [file] = await Promise.all([page.waitForEvent("download"), page.keyboard.press(key)]);
  const path = `${scratch}/${file.suggestedFilename()}`;
  await file.saveAs(path);
  return path;
}

/** Ends a recording, and returns its text. */
const recorded = async (page) => readFileSync(await download(page, "Control+q"), "utf8");

function drop(page, files) {
  const listed = Object.entries(files).map(([name, bytes]) => [name, [...Buffer.from(bytes)]]);
  return page.evaluate((listed) => {
    const dataTransfer = new DataTransfer();
    for (const [name, bytes] of listed) dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
    dispatchEvent(new DragEvent("drop", { dataTransfer }));
  }, listed);
}

const untilLinked = (page, pattern) => until(`${pattern} in the address`, () => pattern.test(page.url()));

const fetchedOnDemand = () => site.asked.filter((path) => path.endsWith("on-demand.wasm")).length;

test("the viewer's code is fetched on demand, once", async (t) => {
  const before = fetchedOnDemand();
  const page = await visit(t, `world=model&${SMALL}&frame=30&paused`);
  await untilShown(page, rendered(["model", "--size", SIZE, "--frame", "30"]));
  assert.equal(fetchedOnDemand(), before + 1);
});

test("the panel and a round of the worlds fetch nothing on demand", async (t) => {
  const before = fetchedOnDemand();
  const page = await visit(t, SMALL);
  for (const key of ["Tab", "Tab", "h", "h"]) await page.keyboard.press(key);
  for (const world of ["ring", "chaos", "sea", "dig"]) {
    await page.keyboard.press("n");
    await untilLinked(page, new RegExp(`world=${world}`));
  }
  assert.equal(fetchedOnDemand(), before);
});

test("the player is at most 500 KB gzipped", () => {
  const names = [...readdirSync(`${BUILD}/halcyon-web/site`), "program.wasm"];
  const total = names.reduce((sum, name) => sum + gzipSync(readFileSync(`${BUILD}/web/${name}`)).length, 0);
  assert.ok(total <= 500000, `${total} bytes`);
});

for (const world of ["dream", "ring", "chaos", "sea", "dig"]) {
  test(`the canvas equals render in ${world}, with no code fetched on demand`, async (t) => {
    const before = fetchedOnDemand();
    const page = await visit(t, `world=${world}&seed=7&size=320x181&frame=120&paused&overlay=none`);
    await untilShown(page, rendered([world, "--seed", "7", "--size", "320x181", "--frame", "120"]));
    assert.equal(fetchedOnDemand(), before);
  });
}

test("keys, touch and a gamepad are recorded, and the replay plays natively to the same pixels", async (t) => {
  const page = await visit(t, `world=dream&${SMALL}&record`, { hasTouch: true });
  await page.keyboard.down("a");
  await untilMoved(page, 3);
  await page.keyboard.up("a");
  const devtools = await page.context().newCDPSession(page);
  for (const [type, x] of [["touchStart", 100], ["touchMove", 200], ["touchEnd"]]) {
    await devtools.send("Input.dispatchTouchEvent", { type, touchPoints: x ? [{ x, y: 150 }] : [] });
    await untilMoved(page, 2);
  }
  await page.evaluate(() => {
    const buttons = [0, 0, 1].map((value) => ({ value }));
    navigator.getGamepads = () => [null, { index: 1, axes: [0, 0, 0, -1], buttons }];
    dispatchEvent(new Event("gamepadconnected"));
  });
  await untilMoved(page, 3);
  const text = await recorded(page);
  for (const sign of [/hold left/, /look 50 0/, /sticks 127 0 0 0/, /hold use/, /sticks 0 0 0 127/]) {
    assert.match(text, sign);
  }
  await untilShown(page, rendered(["run.replay", "--size", SIZE]));
  await drop(page, { "run.replay": text });
  await page.waitForSelector("body[data-state=running]", { state: "attached" });
});

test("a change goes into the address, and that link shows the same scene", async (t) => {
  const page = await visit(t, `${SMALL}&paused&seed=5&palette=off&pixel=2&utm_source=a`);
  await page.keyboard.press("4");
  await page.keyboard.press("r");
  await untilLinked(page, /world=sea&seed=5&preset=\w+.*pixel=2/);
  const preset = new URL(page.url()).searchParams.get("preset");
  await page.reload();
  await settled(page);
  await untilShown(page, rendered(["sea", "--seed", "5", "--preset", preset, "--pixel", "2", "--size", SIZE]));
});

test("text from the address stays text, and names no outside file", async (t) => {
  const markup = "<img src=/marked>";
  site.asked.length = 0;
  const page = await visit(t, `world=${encodeURIComponent(markup)}`, { state: "ended" });
  assert.ok((await page.textContent("#message")).includes(markup));
  for (const query of ["world=model&file=/page.css", `music=${site.address}song.wav`, "replay=../index.html"]) {
    await page.goto(`${site.address}?${query}`);
    assert.equal(await settled(page), "ended", query);
    assert.match(await page.textContent("#message"), /No such file|replay/);
  }
  assert.deepEqual(site.asked.filter((path) => /marked|song/.test(path)), []);
});

test("a dropped model, with its materials, is drawn as render draws it", async (t) => {
  const files = {
    "wedge.mtl": "newmtl red\nKd 1 0.1 0.1\n",
    "wedge.obj": "mtllib wedge.mtl\nusemtl red\nv 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nf 1 3 2\nf 1 2 4\nf 2 3 4\n",
  };
  Object.entries(files).forEach(([name, text]) => writeFileSync(`${scratch}/${name}`, text));
  const page = await visit(t, `${SMALL}&paused`);
  await drop(page, files);
  await untilLinked(page, /world=model/);
  const saved = await download(page, "F12");
  const pixels = execFileSync("convert", [saved, "-depth", "8", "rgb:-"]);
  assert.ok([0, 1].some((frame) => pixels.equals(rendered(["wedge.obj", "--size", SIZE, "--frame", `${frame}`]))));
});

/** Puts an analyser beside the loudspeaker. */
function eavesdrop() {
  const connect = AudioNode.prototype.connect;
  AudioNode.prototype.connect = function (to) {
    if (to instanceof AudioDestinationNode) connect.call(this, (window.analyser = new AnalyserNode(this.context)));
    return connect.call(this, to);
  };
  window.loudestHz = () => {
    const levels = new Float32Array(1024).fill(-Infinity);
    window.analyser?.getFloatFrequencyData(levels);
    return Math.max(...levels) > -70 ? (levels.indexOf(Math.max(...levels)) * 48000) / 2048 : 0;
  };
}

test("sound starts at the first gesture, and dropped MP3s are heard at their pitch", async (t) => {
  const page = await visit(t, `world=chaos&${SMALL}`, { prepare: eavesdrop });
  assert.equal(await page.evaluate(() => window.analyser), undefined);
  await page.keyboard.press("x");
  await until("music", () => page.evaluate(() => window.loudestHz()));
  execFileSync("ffmpeg", ["-v", "error", "-f", "lavfi", "-i", "sine=3000:d=4", "-b:a", "32k", `${scratch}/a.mp3`]);
  const song = readFileSync(`${scratch}/a.mp3`);
  await drop(page, { "a.mp3": song, "b.mp3": song });
  await until("3 kHz", async () => Math.abs((await page.evaluate(() => window.loudestHz())) - 3000) < 30);
});

/** Whether a screenshot of chaos is what the native program draws when it hears nothing. */
async function looksDeaf(page) {
  await untilMoved(page, 10);
  const saved = await download(page, "F12");
  const frame = `${Number(saved.match(/(\d+)\.png/)[1])}`;
  const deaf = rendered(["chaos", "--music", "silence.wav", "--size", SIZE, "--frame", frame]);
  return deaf.equals(execFileSync("convert", [saved, "-depth", "8", "rgb:-"]));
}

test("the microphone moves the picture, once it is allowed", async (t) => {
  execFileSync("sox", ["-D", "-n", "-r", "48000", "-b", "16", `${scratch}/silence.wav`, "trim", "0", "1"]);
  const prepare = () => {
    const ask = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
    const allowed = new Promise((allow) => (window.allow = allow));
    navigator.mediaDevices.getUserMedia = (wishes) => allowed.then(() => ask(wishes));
  };
  const page = await visit(t, `world=chaos&${SMALL}&music=mic`, { prepare });
  assert.ok(await looksDeaf(page));
  await page.evaluate(() => window.allow());
  await until("a picture unlike that of silence", async () => !(await looksDeaf(page)));
});

function setHidden(hidden) {
  Object.defineProperty(document, "hidden", { value: hidden, configurable: true });
  document.dispatchEvent(new Event("visibilitychange"));
}

test("a hidden tab rests", async (t) => {
  const page = await visit(t, `world=ring&${SMALL}`);
  await page.evaluate(setHidden, true);
  await until("a still picture", async () => {
    const before = await shown(page);
    await sleep(400);
    return before.equals(await shown(page));
  });
  await page.evaluate(setHidden, false);
  await untilMoved(page);
});

async function keptFiles() {
  const { loadKept } = await import("./kept.js");
  return (await loadKept()).map(([path, bytes]) => [path, [...bytes]]);
}

test("dig takes the mouse, and its land is there at the next visit", async (t) => {
  const page = await visit(t, `world=dig&${SMALL}&autopilot-after=600`);
  await page.mouse.click(190, 100);
  await until("the pointer lock", () => page.evaluate(() => Boolean(document.pointerLockElement)));
  await page.keyboard.down("w");
  await untilMoved(page, 8);
  await page.keyboard.up("w");
  await page.evaluate(setHidden, true);
  await until("a save", async () => (await page.evaluate(keptFiles)).length);
  const [[, bytes]] = await page.evaluate(keptFiles);
  writeFileSync(`${scratch}/kept.dig`, Buffer.from(bytes));
  await page.goto(`${site.address}?world=dig&${SMALL}&autopilot-after=600&paused`);
  await settled(page);
  const words = ["dig", "--set", "autopilot-after=600", "--size", SIZE, "--frame", "1"];
  const expected = rendered([...words, "--set", "save=kept.dig"]);
  assert.ok(!expected.equals(rendered(words)));
  await untilShown(page, expected);
});

test("cardboard is stereo on the full screen, and turning the phone turns the view", async (t) => {
  const page = await visit(t, `world=sea&size=${SIZE}&record`, { hasTouch: true, isMobile: true });
  await page.dispatchEvent("body", "pointermove");
  await page.tap("#cardboard");
  await untilLinked(page, /stereo=side-by-side/);
  assert.ok(await page.evaluate(() => Boolean(document.fullscreenElement)));
  await page.evaluate(() => {
    // Held sideways and upright, then turned 15 degrees to the right and raised by 3.
    for (const angles of [{ alpha: 90, beta: 0, gamma: -90 }, { alpha: 255, beta: 180, gamma: 87 }]) {
      dispatchEvent(new DeviceOrientationEvent("deviceorientation", angles));
    }
  });
  await untilMoved(page, 3);
  assert.match(await recorded(page), /look 101 -20/);
});

test("one script and one element embed a world in another site's page", async (t) => {
  mkdirSync(`${scratch}/blog`);
  const element = `<halcyon-world class="a" world="ring" size="${SIZE}" frame="30" paused overlay="none">`;
  writeFileSync(`${scratch}/blog/index.html`, `<script src="${site.address}embed.js"></script>${element}`);
  const page = await visit(t, "", { ...(await serve(`${scratch}/blog`)), state: null });
  const frame = await (await page.waitForSelector("iframe")).contentFrame();
  await frame.waitForSelector("canvas");
  await untilShown(frame, rendered(["ring", "--size", SIZE, "--frame", "30"]));
});

test("a new game's make web draws what the game does, and brings its files", async (t) => {
  native(["new", "pond"]);
  mkdirSync(`${scratch}/pond/assets`);
  writeFileSync(`${scratch}/pond/assets/a "b" & c.txt`, "text");
  execFileSync("make", ["-s", "all", "web"], { cwd: `${scratch}/pond`, env: { PATH: process.env.PATH } });
  const server = await serve(`${scratch}/pond/site`);
  const page = await visit(t, `${SMALL}&frame=90&paused`, server);
  await untilShown(page, rendered(["--size", SIZE, "--frame", "90"], `${scratch}/pond/pond`));
  assert.ok(server.asked.includes('/files/assets/a "b" & c.txt'));
});

test("the extension asks for nothing, and plays in a new tab", async (t) => {
  const folder = `${BUILD}/web-tab`;
  assert.doesNotMatch(readFileSync(`${folder}/manifest.json`, "utf8"), /permissions/);
  const context = await chromium.launchPersistentContext(`${scratch}/profile`, {
    ...LAUNCH,
    args: [...LAUNCH.args, `--load-extension=${folder}`],
    ignoreDefaultArgs: ["--disable-extensions"],
    viewport: { width: 192, height: 108 },
  });
  t.after(() => context.close());
  const page = await context.newPage();
  await page.goto("chrome://newtab");
  assert.equal(await settled(page), "running");
  await untilMoved(page);
  assert.match(await page.title(), /ring/);
});
