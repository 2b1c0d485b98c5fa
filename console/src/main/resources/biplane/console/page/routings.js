/** @file Which paths each demand takes at a moment. */
import { d3 } from "./d3.js";

/**
 * @typedef {{utilization: number, cost: number, delay_ms: number, loss: number}} Probe
 * @typedef {{demand: number, links: number[], mbps: number, reserved: number, probe?: Probe}} Lsp a backup has no rate
 * @typedef {{router?: number, link?: number, algorithm?: number}} Segment a node or an adjacency segment, by index
 * @typedef {{segments: Segment[], mbps: number}} SegmentList
 * @typedef {{delivered?: number, delay?: number, lost?: number}} Service
 * @typedef {{mbps: number, unserved: number, lsps: Lsp[], segmentLists: SegmentList[]} & Service} Carried
 * @typedef {{at: number, carried: Carried[]}} Routing by the index of the demand
 * @typedef {{at: number, changes: () => [number, Carried][]}} Step what changed since the step before
 * @typedef {{t_s?: number, frame?: number, changes: [number, number, number, any[][], ...any[]][]}} RoutingJson
 * @typedef {{at(moment: number): Routing | undefined, add(step: Step): void}} Routings
 */

/** Enough for the two moments of a comparison, and for going back and forth. */
const MOST_CACHED = 3;

/**
 * A step, which is decoded when it is first needed.
 * @param {RoutingJson} json
 * @returns {Step}
 */
export function readStep(json) {
  /** @type {[number, Carried][] | undefined} */
  let decoded;
  return {
    at: json.t_s ?? json.frame ?? 0,
    changes: () =>
      (decoded ??= json.changes.map((change) => [change[0], readCarried(change)])),
  };
}

/**
 * @param {RoutingJson["changes"][number]} row
 * @returns {Carried}
 */
function readCarried([demand, mbps, unserved, lsps, delivered, delay, lost, lists = []]) {
  return {
    mbps,
    unserved,
    lsps: lsps.map((lsp) => readLsp(demand, lsp)),
    segmentLists: lists.map((/** @type {[Segment[], number]} */ [segments, mbps]) => ({ segments, mbps })),
    delivered: delivered ?? undefined,
    delay: delay ?? undefined,
    lost: lost ?? undefined,
  };
}

/**
 * @param {number} demand
 * @param {any[]} row
 * @returns {Lsp}
 */
function readLsp(demand, [links, mbps, reserved, utilization, cost, delay_ms, loss]) {
  const probe = utilization === undefined ? undefined : { utilization, cost, delay_ms, loss };
  return { demand, links, mbps, reserved, probe };
}

/**
 * @param {Step[]} steps
 * @returns {Routing}
 */
function replay(steps) {
  /** @type {Carried[]} */
  const carried = [];
  for (const step of steps) {
    for (const [demand, change] of step.changes()) {
      carried[demand] = change;
    }
  }
  return { at: steps[steps.length - 1].at, carried };
}

/**
 * @template K, V
 * @param {Map<K, V>} cache
 * @param {K} key
 * @param {V} value
 */
function remember(cache, key, value) {
  cache.delete(key);
  cache.set(key, value);
  [...cache.keys()].slice(0, -MOST_CACHED).forEach((oldest) => cache.delete(oldest));
  return value;
}

/**
 * Routings that the page holds itself.
 * @implements {Routings}
 */
export class HeldRoutings {
  /** @type {Step[]} */
  #steps = [];
  /** @type {Map<number, Routing>} */
  #cache = new Map();

  /** @param {Step} step */
  add(step) {
    this.#steps.push(step);
  }

  /** @param {number} moment */
  at(moment) {
    const count = d3.bisector((/** @type {Step} */ step) => step.at).right(this.#steps, moment);
    return count === 0
      ? undefined
      : remember(this.#cache, count, this.#cache.get(count) ?? replay(this.#steps.slice(0, count)));
  }
}

/**
 * The routings of a large live run, of which the page is told only the times. It fetches one when a view asks for it,
 * and answers with an earlier one meanwhile.
 * @implements {Routings}
 */
export class FetchedRoutings {
  /** @type {number[]} */
  #times = [];
  /** @type {Map<number, Routing | undefined>} */
  #cache = new Map();
  #busy = false;
  #fetch;
  #arrived;

  /**
   * @param {(moment: number) => Promise<RoutingJson | undefined>} fetch
   * @param {() => void} arrived
   */
  constructor(fetch, arrived) {
    this.#fetch = fetch;
    this.#arrived = arrived;
  }

  /** @param {Step} step */
  add(step) {
    this.#times.push(step.at);
  }

  /** @param {number} moment */
  at(moment) {
    const time = this.#times[d3.bisectRight(this.#times, moment) - 1];
    if (this.#cache.has(time)) {
      remember(this.#cache, time, this.#cache.get(time));
    } else if (time !== undefined && !this.#busy) {
      this.#load(time);
    }
    const held = [...this.#cache.values()].filter((routing) => routing && routing.at <= moment);
    return d3.greatest(held, (routing) => routing?.at);
  }

  /** @param {number} time */
  async #load(time) {
    this.#busy = true;
    const json = await this.#fetch(time);
    remember(this.#cache, time, json && replay([readStep(json)]));
    this.#busy = false;
    this.#arrived();
  }
}
