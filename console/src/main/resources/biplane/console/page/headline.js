/** @file What the page says at a glance: what it shows, the main figures of the moment, and the latest events. */
import { child, children, find } from "./dom.js";
import { fairness, hasElastic } from "./service.js";
import { count, counted, figure, percent, points, rate, time, volume } from "./units.js";

/**
 * @import { Frame, Json, Run } from "./run.js"
 * @import { Scene } from "./scene.js"
 * @typedef {{name: string, value: string, note: string, alarming?: boolean}} Tile
 */

/** Hellos and probes come each second, so a longer lag changes what the routers do. */
const TOLERABLE_LAG_S = 1;
const MOST_OTHERS = 2;
/** How long an event stays on the map, in seconds. */
const RECENT_S = 12;

/** @param {Scene} scene */
export function drawHeadline(scene) {
  const { run, frame } = scene;
  const size = [
    counted(run.routers.length, "router"),
    counted(run.links.length, "link"),
    counted(run.demands.length, "demand"),
  ];
  find("#subject").text([...size, ...provenance(run)].join(" · "));

  find("#lag")
    .property("hidden", run.lag <= TOLERABLE_LAG_S)
    .text(`Fell ${time(run.lag)} behind real time`);

  const shown = [...tilesOf(scene), ...fairnessTiles(scene)];
  const tiles = children(find("#tiles"), "div", shown).classed("alarming", (tile) => tile.alarming ?? false);
  child(tiles, "dt").text((tile) => tile.name);
  child(tiles, "dd.value").text((tile) => tile.value);
  child(tiles, "dd.note").text((tile) => tile.note);

  const now = scene.steer && frame === scene.latest ? frame.at + 2 : frame.at;
  const recent = run.notes.filter(({ at }) => at < now && at > now - RECENT_S);
  // The TE server answers an event with several lines, which must not push the event itself out.
  const cause = recent.findLast((note) => note.kind === "event");
  const others = recent.filter((note) => note !== cause).slice(-MOST_OTHERS);
  const latest = recent.filter((note) => note === cause || others.includes(note));
  const items = children(find("#latest"), "li", latest).attr("class", (note) => note.kind);
  child(items, "time").text((note) => time(note.at));
  child(items, "span")
    .text((note) => note.text)
    .attr("title", (note) => note.text);
}

/**
 * What failed in a stored run, or nothing.
 * @param {Run} run
 */
export function failures({ json: { violations = [], expectations = [], plugin_faults = [] } }) {
  const unmet = expectations
    .filter((/** @type {Json} */ expectation) => expectation.failed)
    .map(
      (/** @type {Json} */ { metric, value, t_s }) =>
        `Expectation failed: ${metric} was ${figure(value)} at ${time(t_s)}.`,
    );
  const broken =
    violations.length > 0 ? [`${counted(violations.length, "invariant violation")}. The first: ${violations[0]}`] : [];
  const faulty = plugin_faults.map((/** @type {Json} */ { name, cause }) => `The plug-in '${name}' ${cause}.`);
  return [...faulty, ...unmet, ...broken].join(" ");
}

/** @param {Run} run */
function provenance({ kind, json, frames }) {
  return [
    kind === "cases" && counted(frames.length, "case"),
    json.method,
    json.seed !== undefined && `seed ${json.seed}`,
    json.stopped_early && "stopped early",
  ].filter(Boolean);
}

/**
 * @param {Scene} scene
 * @returns {Tile[]}
 */
function fairnessTiles(scene) {
  if (!scene.run.emulated || !hasElastic(scene.run)) {
    return [];
  }
  const perMessage = scene.run.json.totals?.mbit_per_message;
  return [
    {
      name: "Jain's index",
      value: fairness(scene.run, scene.routing)?.toFixed(3) ?? "–",
      note: perMessage === undefined ? "" : `${volume(perMessage)} a message`,
    },
  ];
}

/**
 * @param {Scene} scene
 * @returns {Tile[]}
 */
function tilesOf({ run, frame, base }) {
  const isRun = run.kind === "live" || run.kind === "result";
  const optimum =
    frame.optimum === undefined ? "" : `${run.kind === "plan" ? "lower bound" : "optimum"} ${percent(frame.optimum)}`;
  const since = (
    /** @type {(frame: Frame) => number | undefined} */ of,
    /** @type {(change: number) => string} */ show,
  ) => {
    const change = base && (of(frame) ?? 0) - (of(base) ?? 0);
    return change === undefined
      ? undefined
      : Math.abs(change) < 1e-4
        ? "no change"
        : show(change).replace(/^\d/, "+$&");
  };
  const unserved = frame.offered - frame.delivered;
  const outages = [
    frame.routersDown.size > 0 && counted(frame.routersDown.size, "router"),
    frame.serverDown && "the TE server",
  ].filter(Boolean);
  return [
    {
      name: "Peak utilisation",
      value: percent(frame.peak),
      note: since((of) => of.peak, points) ?? optimum,
      alarming: frame.peak > 1,
    },
    {
      name: isRun ? "Delivered" : "Routed",
      value: rate(frame.delivered),
      note: since((of) => of.delivered, rate) ?? `of ${rate(frame.offered)}`,
    },
    isRun
      ? { name: "Lost", value: volume(frame.lost ?? 0), note: since((of) => of.lost, volume) ?? "since the start" }
      : {
          name: "Unserved",
          value: rate(unserved),
          note: since((of) => of.offered - of.delivered, rate) ?? "",
          alarming: unserved > 1e-6,
        },
    { name: isRun ? "LSPs" : "Paths", value: count(frame.lsps ?? 0), note: since((of) => of.lsps, count) ?? "" },
    {
      name: "Links down",
      value: count(frame.linksDown.size),
      note: outages.length > 0 ? `and ${outages.join(", ")}` : frame.linksDown.size > 0 ? "each way counts" : "",
      alarming: frame.linksDown.size > 0 || outages.length > 0,
    },
  ];
}
