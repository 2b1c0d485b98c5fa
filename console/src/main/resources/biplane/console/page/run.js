/** @file What the page shows, whether a live run, a result, a plan or what-if cases, read from its JSON. */
import { d3 } from "./d3.js";
import { HeldRoutings, readStep } from "./routings.js";
import { counted, time, UNITS } from "./units.js";

/**
 * @import { Carried, Routings } from "./routings.js"
 * @typedef {Record<string, any>} Json as docs/results.md describes it
 * @typedef {{index: number, name: string, x?: number, y?: number, links: Link[], json: Json}} Router with those it sends on
 * @typedef {{index: number, id: string, from: Router, to: Router, capacity: number, json: Json}} Link
 * @typedef {{index: number, id: string, from: Router, to: Router, json: Json}} Demand
 * @typedef {{at: number, text: string, kind: "event" | "te" | "loop", notable: boolean, json: Json}} Note
 *
 * @typedef {object} Sample
 * @property {number} at seconds into a run, or the number of a case
 * @property {number} peak
 * @property {number} offered
 * @property {number} delivered
 * @property {number} [lost] since the start
 * @property {number} [optimum]
 *
 * @typedef {object} LinkStates
 * @property {string} name
 * @property {number} [lsps]
 * @property {number[]} loads
 * @property {number[]} [capacities] if a fault may have changed them
 * @property {number[]} [reserved]
 * @property {Set<number>} linksDown
 * @property {Set<number>} routersDown
 * @property {boolean} serverDown
 *
 * @typedef {Sample & LinkStates} Frame
 */

export class Run {
  /** @type {Demand[]} */
  demands = [];
  /** @type {Frame[]} */
  frames = [];
  /** @type {Note[]} */
  notes = [];
  /** Changes whenever a live run is extended. */
  revision = 0;
  /** The most by which a live run has fallen behind the clock, in seconds. */
  lag = 0;
  #routerByName;
  #linkById;
  #samples;
  /** @type {Record<Note["kind"], Note[]>} */
  #notes = { event: [], te: [], loop: [] };

  /**
   * @param {Json} json
   * @param {Routings} routings
   */
  constructor(json, routings = new HeldRoutings()) {
    this.json = json;
    this.routings = routings;
    this.kind = kindOf(json);
    /** Whether routers ran, so that there are probes and measured deliveries. */
    this.emulated = this.kind === "live" || this.kind === "result";
    /** @type {Router[]} */
    this.routers = routersOf(json).map((router, index) => {
      return { index, name: router.name, x: router.x, y: router.y, links: [], json: router };
    });
    this.#routerByName = d3.index(this.routers, (router) => router.name);
    /** @type {Link[]} */
    this.links = json.links.map((/** @type {Json} */ link, /** @type {number} */ index) => {
      return { ...this.#ends(link, index), capacity: link.capacity_mbps };
    });
    this.links.forEach((link) => link.from.links.push(link));
    this.#linkById = d3.index(this.links, (link) => link.id);
    this.#samples = /** @type {Sample[]} */ ((json.samples ?? []).map(readSample));
    this.extend(json);
    if (this.kind === "plan" || this.kind === "result") {
      this.#conclude(json);
    }
  }

  /** @param {Json} update more demands, frames, routings, decisions or micro-loops, or all the events anew */
  extend({ demands = [], history, events, te = [], micro_loops = [], max_lag_s = this.lag }) {
    this.lag = max_lag_s;
    for (const demand of demands) {
      this.demands.push(this.#ends(demand, this.demands.length));
    }
    for (const frame of history?.frames ?? []) {
      this.frames.push(readFrame(frame, this.frames.length));
    }
    for (const routing of history?.routings ?? []) {
      this.routings.add(readStep(routing));
    }
    this.#notes = {
      event: events?.map(readEvent) ?? this.#notes.event,
      te: this.#notes.te.concat(te.map(readDecision)),
      loop: this.#notes.loop.concat(micro_loops.map(readMicroLoop)),
    };
    this.notes = d3.sort(Object.values(this.#notes).flat(), (note) => note.at);
    this.revision++;
  }

  /** The finest series there is. A long run has more samples than frames. */
  get samples() {
    return this.#samples.length > 0 ? this.#samples : this.frames;
  }

  /**
   * The index of the frame nearest to a moment.
   * @param {number} moment
   */
  frameIndex(moment) {
    return d3.bisector((/** @type {Frame} */ frame) => frame.at).center(this.frames, moment);
  }

  /**
   * A run's paths hold until its next routing. Those of one case say nothing of another.
   * @param {Frame} frame
   */
  routingOf(frame) {
    const routing = this.routings.at(frame.at);
    return this.kind === "cases" && routing?.at !== frame.at ? undefined : routing;
  }

  /** @param {Link} link */
  opposite(link) {
    return this.#linkById.get(link.json.opposite);
  }

  /**
   * @param {Json} json
   * @param {number} index
   */
  #ends(json, index) {
    const router = (/** @type {string} */ name) => /** @type {Router} */ (this.#routerByName.get(name));
    return { index, id: json.id, from: router(json.from), to: router(json.to), json };
  }

  /**
   * The links and demands of a stored file are its last moment, and a plan's only one.
   * @param {Json} json
   */
  #conclude(json) {
    const at = json.duration_s ?? 0;
    const last = this.frames.at(-1);
    if (!last || last.at < at) {
      const offered = d3.sum(this.demands, (demand) => demand.json.mbps);
      const unserved = d3.sum(this.demands, (demand) => demand.json.unserved_mbps);
      this.frames.push({
        at,
        name: time(at),
        peak: d3.max(this.links, (link) => link.json.load_mbps / link.capacity) ?? 0,
        offered,
        delivered: this.#samples.at(-1)?.delivered ?? offered - unserved,
        lost: json.totals?.lost_mbit,
        optimum: json.optimum ?? json.lower_bound ?? undefined,
        lsps: d3.sum(this.demands, (demand) => demand.json.paths?.length),
        loads: this.links.map((link) => link.json.load_mbps),
        reserved: this.links.some((link) => "reserved_mbps" in link.json)
          ? this.links.map((link) => link.json.reserved_mbps ?? 0)
          : undefined,
        linksDown: new Set(this.links.filter((link) => link.json.up === false).map((link) => link.index)),
        routersDown: last?.routersDown ?? new Set(),
        serverDown: last?.serverDown ?? false,
      });
    }
    /** @type {[number, Carried][] | undefined} */
    let end;
    this.routings.add({ at, changes: () => (end ??= this.demands.map((each) => [each.index, this.#carried(each)])) });
  }

  /**
   * @param {Demand} demand
   * @returns {Carried}
   */
  #carried({ index, json }) {
    const lsps = [...(json.paths ?? []), ...(json.backups ?? [])].map((path) => ({
      demand: index,
      links: path.links.map((/** @type {string} */ id) => this.#linkById.get(id)?.index),
      mbps: path.mbps,
      reserved: path.reserved_mbps ?? 0,
      probe: path.probed,
    }));
    const segmentLists = (json.segment_lists ?? []).map((/** @type {Json} */ { segments, mbps }) => ({
      segments: segments.map((/** @type {Json} */ { router, link, algorithm }) => ({
        router: this.#routerByName.get(router)?.index,
        link: this.#linkById.get(link)?.index,
        algorithm,
      })),
      mbps,
    }));
    const service = { delivered: json.delivered_mbps, delay: json.mean_delay_ms, lost: json.lost_mbit };
    return { mbps: json.mbps, unserved: json.unserved_mbps ?? 0, lsps, segmentLists, ...service };
  }
}

/**
 * @param {Frame} frame
 * @param {Link} link
 */
export const capacity = (frame, link) => frame.capacities?.[link.index] ?? link.capacity;

/**
 * @param {Frame} frame
 * @param {Link} link
 */
export const utilization = (frame, link) => frame.loads[link.index] / capacity(frame, link);

/** @param {Link | Demand} between */
export const endsOf = ({ from, to }) => `${from.name} → ${to.name}`;

/**
 * @param {Json} json
 * @returns {"live" | "cases" | "result" | "plan"}
 */
function kindOf(json) {
  if (json.live) {
    return "live";
  }
  if (json.history?.frames[0]?.label !== undefined) {
    return "cases";
  }
  return json.samples ? "result" : "plan";
}

/**
 * @param {Json} json
 * @returns {Json[]}
 */
function routersOf(json) {
  if (json.routers?.length > 0) {
    return json.routers;
  }
  const names = new Set([...json.links, ...json.demands].flatMap((each) => [each.from, each.to]));
  return [...names].map((name) => ({ name }));
}

/**
 * @param {Json} json
 * @param {number} index
 * @returns {Sample}
 */
function readSample(json, index) {
  return {
    at: json.t_s ?? index,
    peak: json.max_utilization,
    offered: json.offered_mbps,
    delivered: json.delivered_mbps,
    lost: json.lost_mbit,
    optimum: json.optimum,
  };
}

/**
 * @param {Json} json
 * @param {number} index
 * @returns {Frame}
 */
function readFrame(json, index) {
  return {
    ...readSample(json, index),
    name: json.label ?? time(json.t_s ?? index),
    lsps: json.lsps,
    loads: json.load_mbps,
    capacities: json.capacity_mbps,
    reserved: json.reserved_mbps,
    linksDown: new Set(json.links_down),
    routersDown: new Set(json.routers_down),
    serverDown: json.te_down ?? false,
  };
}

/**
 * @param {Json} json
 * @returns {Note}
 */
const readEvent = (json) => ({ at: json.t_s, text: json.event, kind: "event", notable: true, json });

/**
 * @param {Json} json
 * @returns {Note}
 */
function readDecision(json) {
  const text = `TE server: ${json.text ?? json.outcome}`;
  return { at: json.t_s, text, kind: "te", notable: json.outcome === "reroute", json };
}

/**
 * @param {Json} json
 * @returns {Note}
 */
function readMicroLoop(json) {
  const routers = [...json.routers, json.routers[0]].join(" → ");
  const lasted = json.duration_s == null ? "until the end" : `for ${UNITS.delay.show(1000 * json.duration_s)}`;
  const text = `Micro-loop ${routers} ${lasted}, toward ${counted(json.destinations.length, "router")}`;
  return { at: json.t_s, text, kind: "loop", notable: true, json };
}
