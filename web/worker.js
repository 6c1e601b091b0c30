// Runs the program, off the page's thread. src/platform/web/page.h is the other side of this.
import { keep, loadKept } from "./kept.js";
import { Exit, System } from "./wasi.js";

/** @typedef {{type: string, numbers?: number[], text?: string}} PageEvent */
/** @typedef {[path: string, bytes: Uint8Array][]} Files */
/** @typedef {{canvas: OffscreenCanvas, words: string[], files: Files, keepsLand: boolean}} Start */
/**
 * @typedef {object} Message
 * @property {Start} [start]
 * @property {Files} [files] To add, before the event.
 * @property {PageEvent} [event]
 * @property {[name: string, ...numbers: number[]]} [call] A function of src/app/web/run.c.
 * @property {boolean} [resting]
 * @property {MessagePort} [speaker]
 */

const LINK_PERIOD_MS = 500;
const MOST_HEARD_SAMPLES = 48000;
const EVENT = { NUMBERS: 6, TYPE_AT: 24, TYPE_BYTES: 16, TEXT_AT: 40, TEXT_BYTES: 1024 }; // hc_page_event
const TAKEN_OVER = Symbol();

/** @type {System} */
let system;
/** @type {import("./wasi.js").Calls} */
let program = {};
let run = 0; // the address of the program's hc_web_run, while it runs
let resting = false;
let turning = false; // a turn is due
/** @type {PageEvent[]} */
const events = [];
/** @type {Map<string, Uint8Array>} Offered when the run ends, since every save writes them again. */
const recordings = new Map();
const lines = ["", "", ""]; // unfinished, on each standard stream
let complaint = ""; // the last line on standard error
let link = new URLSearchParams();
let linkDue = 0;
/** @type {MessagePort | undefined} */
let speaker;
let latencySeconds = 0;
/** @type {number[]} */
const heard = [];

/** @param {string} request @param {string} text @param {Uint8Array} [bytes] */
function ask(request, text, bytes) {
  postMessage({ request, text, bytes });
}

/** @param {string} path @param {Uint8Array} bytes */
function written(path, bytes) {
  if (path.startsWith("run.")) recordings.set(path, bytes);
  else if (/^[^/]*\.(png|ini)$/.test(path)) ask("download", path, bytes);
  else keep(path, bytes).catch((cause) => events.push({ type: "notice", text: `Not saved: ${cause}` }));
}

/** @param {number} stream @param {string} text */
function print(stream, text) {
  const whole = (lines[stream] + text).split("\n");
  lines[stream] = whole.pop() ?? "";
  whole.forEach((line) => console.log(line));
  if (stream === 2) complaint = whole.at(-1) ?? complaint;
}

/** @param {number} at */
function takeEvent(at) {
  const event = events.shift();
  if (!event) return false;
  const encoder = new TextEncoder();
  system.bytes(at, EVENT.TEXT_AT + EVENT.TEXT_BYTES).fill(0);
  new Int32Array(system.memory.buffer, at >>> 0, EVENT.NUMBERS).set(event.numbers ?? []);
  encoder.encodeInto(event.type, system.bytes(at + EVENT.TYPE_AT, EVENT.TYPE_BYTES - 1));
  encoder.encodeInto(event.text ?? "", system.bytes(at + EVENT.TEXT_AT, EVENT.TEXT_BYTES - 1));
  return true;
}

/** @param {OffscreenCanvas} canvas @returns {Record<string, (...numbers: number[]) => unknown>} */
function pageImports(canvas) {
  const context = canvas.getContext("2d", { alpha: false });
  /** @type {(at: number, count: number) => Int16Array} */
  const samples = (at, count) => new Int16Array(system.memory.buffer, at >>> 0, count);
  let shown = false;
  return {
    hc_page_take_event: takeEvent,
    hc_page_show: (at, width, height) => {
      if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
      const pixels = new Uint8ClampedArray(system.memory.buffer, at >>> 0, width * height * 4);
      context?.putImageData(new ImageData(pixels, width, height), 0, 0);
      if (!shown) ask("shown", "");
      shown = true;
    },
    hc_page_ask: (request, text) => ask(system.text(request), system.text(text)),
    hc_page_play: (at, count) => speaker?.postMessage(samples(at, count).slice()),
    hc_page_latency_s: () => latencySeconds,
    hc_page_capture: (at, capacity) => {
      const taken = heard.splice(0, capacity);
      samples(at, capacity).set(taken);
      return taken.length;
    },
    hc_page_link: (key, value) => link.append(system.text(key), system.text(value)),
    hc_page_take_over: (address) => {
      run = address;
      throw TAKEN_OVER;
    },
  };
}

/**
 * Stands in for the functions that tools/web/split.sh moved out of the program. Each is imported under
 * its place in the function table, where loading them puts the real one. The caller cannot wait for a
 * promise, so the request is synchronous, which a worker may be.
 * @param {string} place @param {unknown[]} values
 */
function callOnDemand(place, values) {
  const request = new XMLHttpRequest();
  request.open("GET", "on-demand.wasm", false);
  request.responseType = "arraybuffer";
  request.send();
  if (request.status !== 200) throw new Error(`on-demand.wasm: the server says ${request.status}`);
  new WebAssembly.Instance(new WebAssembly.Module(request.response), { primary: program });
  const table = /** @type {unknown[]} */ (Object.values(program)).find((it) => it instanceof WebAssembly.Table);
  return table?.get(Number(place))(...values);
}

function describe() {
  const before = link.toString();
  link = new URLSearchParams();
  program.describe(run);
  if (linkDue && link.toString() !== before) ask("link", link.toString());
  linkDue = performance.now() + LINK_PERIOD_MS;
}

// A chain of timers waits at least 4 ms each, which a late frame cannot spare. A message does not.
const alarm = new MessageChannel();
alarm.port1.onmessage = () => {
  turning = Boolean(run) && !resting;
  if (!turning) return;
  if (performance.now() > linkDue) describe();
  const waitSeconds = program.turn(run);
  if (waitSeconds < 0) {
    recordings.forEach((bytes, path) => ask("download", path, bytes));
    run = 0;
  } else if (waitSeconds > 0) setTimeout(() => alarm.port2.postMessage(0), Math.ceil(waitSeconds * 1000));
  else alarm.port2.postMessage(0);
};

function wake() {
  if (!turning) alarm.port2.postMessage(0);
  turning = true;
}

/** @param {Start} start */
async function begin({ canvas, words, files, keepsLand }) {
  const environment = ["XDG_STATE_HOME=/kept", ...(keepsLand ? ["KEEP_LAND=1"] : [])];
  system = new System(["program", ...words], environment, print, written);
  // Not instantiateStreaming, which fails on a server that does not know the file's type.
  const [response, kept] = await Promise.all([fetch("program.wasm"), loadKept()]);
  if (!response.ok) throw new Error(`program.wasm: the server says ${response.status}`);
  /** @type {(_: object, place: string) => (...values: unknown[]) => unknown} */
  const get = (_, place) => (...values) => callOnDemand(place, values);
  const standIns = new Proxy({}, { get });
  const { instance } = await WebAssembly.instantiate(await response.arrayBuffer(), {
    wasi_snapshot_preview1: system.imports(),
    page: pageImports(canvas),
    placeholder: standIns,
    "placeholder.deferred": standIns, // as later versions of wasm-split name it
  });
  program = /** @type {typeof program} */ (instance.exports);
  system.memory = /** @type {WebAssembly.Memory} */ (instance.exports.memory);
  system.folders.add("kept");
  [...files, ...kept].forEach(([path, bytes]) => system.add(path, bytes));
  try {
    program._initialize();
    program.start();
  } catch (thrown) {
    if (thrown === TAKEN_OVER) wake();
    else if (thrown instanceof Exit) ask("ended", thrown.status ? complaint : "");
    else throw thrown;
  }
}

/** @param {MessageEvent<{latencySeconds?: number, heard?: Int16Array}>} message */
function fromSpeaker({ data }) {
  latencySeconds = data.latencySeconds ?? latencySeconds;
  if (data.heard && heard.length < MOST_HEARD_SAMPLES) heard.push(...data.heard);
}

/** @param {MessageEvent<Message>} message */
onmessage = ({ data }) => {
  if (data.start) begin(data.start).catch((cause) => ask("ended", `The program could not start. ${cause}`));
  data.files?.forEach(([path, bytes]) => system.add(path, bytes));
  if (data.event) events.push(data.event);
  const [name, ...numbers] = data.call ?? [""];
  if (name && run) program[name](run, ...numbers);
  if (data.speaker) (speaker = data.speaker).onmessage = fromSpeaker;
  if (data.resting !== undefined) {
    resting = data.resting;
    speaker?.postMessage(new Int16Array());
    wake();
  }
};
