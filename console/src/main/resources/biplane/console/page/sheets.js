/** @file The tables of a scene. Every column is an attribute to sort by, filter by and export. */
import { d3 } from "./d3.js";
import { delayOf, lspsOf, movedShare, pathUtilization, routersOn } from "./paths.js";
import { capacity, utilization } from "./run.js";
import { classesOf } from "./service.js";
import { UNITS } from "./units.js";

/**
 * @import { Demand, Frame, Json, Link, Note, Router } from "./run.js"
 * @import { Lsp } from "./routings.js"
 * @import { Choices, Scene, SheetName } from "./scene.js"
 * @import { Class } from "./service.js"
 * @import { Unit } from "./units.js"
 */

/**
 * @template Row
 * @typedef {object} Column
 * @property {string} key its name in a filter and in CSV
 * @property {(row: Row) => unknown} value
 * @property {Unit} [unit] only for numbers
 * @property {string} [title] only for those that a table shows unasked
 */

/**
 * @template Row
 * @typedef {object} Sheet
 * @property {string} noun
 * @property {Row[]} rows
 * @property {Column<Row>[]} columns
 * @property {string} order the key to sort by at first, with a minus sign for the largest first
 * @property {string} example of a filter
 * @property {(row: Row) => Partial<Choices>} choice what a click on a row chooses
 * @property {(row: Row) => number[]} [links] those that stand for a row on the map
 * @property {(row: Row) => Router} [router] likewise
 * @property {string} [caveat]
 */

/** The fields that are about one moment, or that a column already shows. */
const COVERED = new Set([
  "load_mbps",
  "reserved_mbps",
  "up",
  "mbps",
  "unserved_mbps",
  "delivered_mbps",
  "mean_delay_ms",
  "paths",
  "backups",
  "t_s",
  "event",
]);
/** What the JSON leaves out of a demand when it has this value. */
const DEMAND_DEFAULTS = { priority: 7, split: true, elastic: false };

/** @type {WeakMap<object[], {rows: number, examples: Map<string, unknown>}>} */
const surveys = new WeakMap();

/**
 * Adds a column for each further field that the rows' JSON has, so that any attribute can be filtered by.
 * @template Row
 * @param {Column<Row>[]} columns
 * @param {{json: Json}[]} all
 * @param {(row: Row) => Json} jsonOf
 * @param {Json} defaults
 * @returns {Column<Row>[]}
 */
function withFields(columns, all, jsonOf, defaults = {}) {
  const survey = surveys.get(all) ?? { rows: 0, examples: new Map(Object.entries(defaults)) };
  surveys.set(all, survey);
  for (; survey.rows < all.length; survey.rows++) {
    for (const [key, value] of Object.entries(all[survey.rows].json)) {
      if (value !== null && !COVERED.has(key) && [value].flat().every((item) => typeof item !== "object")) {
        survey.examples.set(key, value);
      }
    }
  }
  const further = [...survey.examples].filter(([key]) => !columns.some((column) => column.key === key));
  return columns.concat(
    further.map(([key, example]) => ({
      key,
      value: (row) => jsonOf(row)[key] ?? defaults[key],
      unit: typeof example === "number" ? unitOf(key) : undefined,
    })),
  );
}

/** @param {string} key */
function unitOf(key) {
  const bySuffix = { mbps: UNITS.rate, mbit: UNITS.volume, ms: UNITS.delay, s: UNITS.time, threshold: UNITS.ratio };
  return Object.entries(bySuffix).find(([suffix]) => key.split("_").at(-1) === suffix)?.[1] ?? UNITS.number;
}

/**
 * @template Row
 * @param {(row: Row) => Link | Demand} of
 * @returns {Column<Row>[]}
 */
const ends = (of) => [
  { key: "from", title: "From", value: (row) => of(row).from.name },
  { key: "to", title: "To", value: (row) => of(row).to.name },
];

/**
 * @param {Scene} scene
 * @returns {Sheet<Link>}
 */
export function linkSheet({ run, frame, base }) {
  /** @type {Column<Link>[]} */
  const columns = [
    ...ends((/** @type {Link} */ link) => link),
    { key: "utilization", title: "Utilisation", unit: UNITS.ratio, value: (link) => utilization(frame, link) },
    { key: "load_mbps", title: base ? undefined : "Load", unit: UNITS.rate, value: (link) => frame.loads[link.index] },
    { key: "capacity_mbps", unit: UNITS.rate, value: (link) => capacity(frame, link) },
    { key: "up", value: (link) => !frame.linksDown.has(link.index) },
  ];
  if (frame.reserved) {
    columns.push({ key: "reserved_mbps", unit: UNITS.rate, value: (link) => frame.reserved?.[link.index] });
  }
  if (base) {
    const change = (/** @type {Link} */ link) => utilization(frame, link) - utilization(base, link);
    columns.push(
      { key: "before", unit: UNITS.ratio, value: (link) => utilization(base, link) },
      { key: "change", title: "Change", unit: UNITS.change, value: change },
    );
  }
  return {
    noun: "link",
    rows: run.links,
    columns: withFields(columns, run.links, (link) => link.json),
    order: base ? "-change" : "-utilization",
    example: "utilization>80% capacity>=10G",
    choice: ({ index }) => ({ picked: { kind: "link", index } }),
    links: ({ index }) => [index],
  };
}

/**
 * @param {Scene} scene
 * @returns {Sheet<Demand>}
 */
export function demandSheet({ run, frame, base, routing, baseRouting, routingCaveat }) {
  const carried = (/** @type {Demand} */ demand) => routing?.carried[demand.index];
  const working = (/** @type {Demand} */ demand) => carried(demand)?.lsps.filter((lsp) => lsp.mbps > 0) ?? [];
  const busiest = pathUtilization(run, frame);
  /** @type {Column<Demand>[]} */
  const columns = [
    ...ends((/** @type {Demand} */ demand) => demand),
    { key: "rate_mbps", title: "Rate", unit: UNITS.rate, value: (demand) => carried(demand)?.mbps },
    { key: "unserved_mbps", unit: UNITS.rate, value: (demand) => carried(demand)?.unserved },
    { key: "paths", title: "Paths", unit: UNITS.number, value: (demand) => working(demand).length },
    { key: "utilization", unit: UNITS.ratio, value: (demand) => d3.max(working(demand), busiest) },
    { key: "hops", unit: UNITS.number, value: (demand) => d3.max(working(demand), (lsp) => lsp.links.length) },
    { key: "delay_ms", unit: UNITS.delay, value: (demand) => d3.max(working(demand), (lsp) => delayOf(run, lsp)) },
    {
      key: "through",
      value: (demand) => [...new Set(working(demand).flatMap((lsp) => routersOn(run, lsp).slice(1, -1)))],
    },
  ];
  if (run.emulated) {
    columns.push(
      { key: "delivered_mbps", unit: UNITS.rate, value: (demand) => carried(demand)?.delivered },
      { key: "mean_delay_ms", unit: UNITS.delay, value: (demand) => carried(demand)?.delay },
      { key: "lost_mbit", unit: UNITS.volume, value: (demand) => carried(demand)?.lost },
    );
  }
  if (base) {
    const moved = (/** @type {Demand} */ demand) => movedShare(baseRouting?.carried[demand.index], carried(demand));
    columns.push({ key: "moved", title: "Moved", unit: UNITS.ratio, value: moved });
  }
  return {
    noun: "demand",
    rows: run.demands,
    columns: withFields(columns, run.demands, (demand) => demand.json, DEMAND_DEFAULTS),
    order: base ? "-moved" : "-rate_mbps",
    example: "paths>1 rate>1G",
    choice: ({ index }) => ({ picked: { kind: "demand", index } }),
    links: (demand) => working(demand).flatMap((lsp) => lsp.links),
    caveat: routingCaveat,
  };
}

/**
 * @param {Scene} scene
 * @returns {Sheet<Class>}
 */
function classSheet({ run, routing, routingCaveat }) {
  return {
    noun: "class name",
    rows: classesOf(run, routing),
    columns: [
      { key: "class", title: "Class", value: (row) => row.name },
      { key: "demands", unit: UNITS.number, value: (row) => row.demands.length },
      { key: "rate_mbps", unit: UNITS.rate, value: (row) => row.sent },
      { key: "delivered_mbps", title: "Delivered", unit: UNITS.rate, value: (row) => row.delivered },
      { key: "mean_delay_ms", title: "Delay", unit: UNITS.delay, value: (row) => row.delay },
      { key: "lost_mbit", title: "Lost", unit: UNITS.volume, value: (row) => row.lost },
    ],
    order: "class",
    example: "mean_delay>10ms",
    choice: ({ name }) => ({ sheet: "Demands", filters: { Demands: `class="${name}"` } }),
    caveat: routingCaveat,
  };
}

/**
 * @param {Scene} scene
 * @returns {Sheet<Lsp>}
 */
export function pathSheet({ run, frame, routing, routingCaveat }) {
  const demandOf = (/** @type {Lsp} */ lsp) => run.demands[lsp.demand];
  const share = (/** @type {Lsp} */ lsp) => lsp.mbps / (routing?.carried[lsp.demand].mbps || 1);
  /** @type {Column<Lsp>[]} */
  const columns = [
    ...ends(demandOf),
    { key: "rate_mbps", title: "Rate", unit: UNITS.rate, value: (lsp) => lsp.mbps },
    { key: "share", title: "Share", unit: UNITS.ratio, value: share },
    { key: "hops", title: "Hops", unit: UNITS.number, value: (lsp) => lsp.links.length },
    { key: "utilization", unit: UNITS.ratio, value: pathUtilization(run, frame) },
    { key: "delay_ms", unit: UNITS.delay, value: (lsp) => delayOf(run, lsp) },
    { key: "through", value: (lsp) => routersOn(run, lsp).slice(1, -1) },
    { key: "links", value: (lsp) => lsp.links.map((link) => run.links[link].id) },
    { key: "backup", value: (lsp) => lsp.mbps === 0 },
  ];
  if (frame.reserved) {
    columns.push({ key: "reserved_mbps", unit: UNITS.rate, value: (lsp) => lsp.reserved });
  }
  if (run.emulated) {
    columns.push(
      { key: "probe_utilization", unit: UNITS.ratio, value: (lsp) => lsp.probe?.utilization },
      { key: "probe_delay_ms", unit: UNITS.delay, value: (lsp) => lsp.probe?.delay_ms },
      { key: "probe_loss", unit: UNITS.ratio, value: (lsp) => lsp.probe?.loss },
      { key: "probe_cost", unit: UNITS.number, value: (lsp) => lsp.probe?.cost },
    );
  }
  return {
    noun: run.emulated ? "LSP" : "path",
    rows: lspsOf(routing),
    columns: withFields(columns, run.demands, (lsp) => demandOf(lsp).json, DEMAND_DEFAULTS),
    order: "-rate_mbps",
    example: "hops>3 delay>10ms",
    choice: (lsp) => ({ picked: { kind: "demand", index: lsp.demand } }),
    links: (lsp) => lsp.links,
    caveat: routingCaveat,
  };
}

/**
 * @param {Scene} scene
 * @returns {Sheet<Router>}
 */
export function routerSheet({ run, frame }) {
  /** @type {Column<Router>[]} */
  const columns = [
    { key: "name", title: "Router", value: (router) => router.name },
    { key: "links", title: "Links", unit: UNITS.number, value: (router) => router.links.length },
    {
      key: "utilization",
      title: "Busiest link",
      unit: UNITS.ratio,
      value: ({ links }) => d3.max(links, (link) => utilization(frame, link)),
    },
    {
      key: "sent_mbps",
      title: "Sends",
      unit: UNITS.rate,
      value: ({ links }) => d3.sum(links, (link) => frame.loads[link.index]),
    },
    { key: "up", value: (router) => !frame.routersDown.has(router.index) },
  ];
  return {
    noun: "router",
    rows: run.routers,
    columns: withFields(columns, run.routers, (router) => router.json),
    order: "-sent_mbps",
    example: "links>3",
    choice: ({ index }) => ({ picked: { kind: "router", index } }),
    router: (router) => router,
  };
}

/**
 * @param {Scene} scene
 * @returns {Sheet<Note>}
 */
function eventSheet({ run }) {
  /** @type {Column<Note>[]} */
  const columns = [
    { key: "t_s", title: "Time", unit: UNITS.time, value: (note) => note.at },
    { key: "text", title: "What happened", value: (note) => note.text },
    { key: "kind", value: (note) => note.kind },
  ];
  const after = (/** @type {Note} */ note) => run.frames.find((frame) => frame.at > note.at)?.at;
  return {
    noun: "event",
    rows: run.notes.filter((note) => note.at <= run.frames[run.frames.length - 1].at + 1),
    columns: withFields(columns, run.notes, (note) => note.json),
    order: run.kind === "live" ? "-t_s" : "t_s",
    example: "kind=event down",
    choice: (note) => ({ at: after(note) }),
  };
}

/**
 * @param {Scene} scene
 * @returns {Sheet<Frame>}
 */
function caseSheet({ run }) {
  return {
    noun: "case",
    rows: run.frames,
    columns: [
      { key: "case", title: "Case", value: (frame) => frame.name },
      { key: "utilization", title: "Peak", unit: UNITS.ratio, value: (frame) => frame.peak },
      { key: "optimum", unit: UNITS.ratio, value: (frame) => frame.optimum },
      { key: "offered_mbps", unit: UNITS.rate, value: (frame) => frame.offered },
      { key: "unserved_mbps", title: "Unserved", unit: UNITS.rate, value: (frame) => frame.offered - frame.delivered },
    ],
    order: "-utilization",
    example: "utilization>100%",
    choice: ({ at }) => ({ at }),
  };
}

/** @type {Record<SheetName, (scene: Scene) => Sheet<any>>} */
export const SHEETS = {
  Links: linkSheet,
  Demands: demandSheet,
  Classes: classSheet,
  Paths: pathSheet,
  Routers: routerSheet,
  Events: eventSheet,
  Cases: caseSheet,
};

/**
 * @template Row
 * @param {Column<Row>} column
 * @param {Row} row
 */
export function cellText({ value, unit }, row) {
  const cell = value(row);
  if (unit && typeof cell === "number") {
    return unit.show(cell);
  }
  return [cell ?? []].flat().join(", ");
}
