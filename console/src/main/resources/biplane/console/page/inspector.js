/** @file The panel about what is picked: a link and its LSPs, a router and its links, or a demand and its paths. */
import { child, children, find } from "./dom.js";
import { pathColor } from "./palette.js";
import { delayOf, pathUtilization, routersOn } from "./paths.js";
import { endsOf } from "./run.js";
import { cellText, demandSheet, linkSheet, pathSheet, routerSheet } from "./sheets.js";
import { Table } from "./table.js";
import { counted, figure, percent, rate, UNITS } from "./units.js";

/**
 * @import { Carried, Lsp, SegmentList } from "./routings.js"
 * @import { Choose, Scene } from "./scene.js"
 * @typedef {import("./sheets.js").Sheet<any>} Sheet
 * @typedef {{label: string, act: () => void, harmful?: boolean}} Action
 * @typedef {{share: number, color?: string, route: string, lines: string[]}} PathCard with no colour if it is past
 *
 * @typedef {object} Details
 * @property {string} title
 * @property {[string, string][]} facts
 * @property {Action[]} actions
 * @property {string} heading of the table or the cards
 * @property {Sheet} [sheet]
 * @property {PathCard[]} [cards]
 * @property {string[]} [segmentLists]
 */

/** The attributes that the title, the actions or the cards already give. */
const SHOWN_ELSEWHERE = new Set([
  "from",
  "to",
  "name",
  "opposite",
  "up",
  "through",
  "paths",
  "links",
  "hops",
  "x",
  "y",
]);

export class Inspector {
  #panel = find("#inspector");
  #choose;
  #table;

  /** @param {Choose} choose */
  constructor(choose) {
    this.#choose = choose;
    this.#table = new Table(this.#panel.select(".rows"), choose);
    this.#panel.select(".close").on("click", () => choose({ picked: undefined }));
    find("body").on("keydown.inspector", (event) => event.key === "Escape" && choose({ picked: undefined }));
  }

  /** @param {Scene} scene */
  render(scene) {
    const { picked } = scene.choices;
    const panel = this.#panel.property("hidden", !picked);
    if (!picked) {
      return;
    }
    const describe = { link: describeLink, router: describeRouter, demand: describeDemand }[picked.kind];
    const details = describe(scene, picked.index, this.#choose);
    const { title, facts, actions, heading, sheet, cards = [], segmentLists = [] } = details;
    panel.select("h2").text(title);
    children(panel.select(".actions"), "button", actions)
      .classed("harmful", (action) => action.harmful ?? false)
      .text((action) => action.label)
      .on("click", (_, action) => action.act());
    const pairs = children(panel.select(".facts"), "div", facts);
    child(pairs, "dt").text(([name]) => name);
    child(pairs, "dd")
      .text(([, value]) => value)
      .attr("title", ([, value]) => value);
    children(panel.select(".segment-lists").property("hidden", !segmentLists.length), "li", segmentLists).text(String);
    panel.select("h3").text(heading);
    this.#drawCards(cards);
    panel.select(".rows").property("hidden", !sheet?.rows.length);
    if (sheet) {
      this.#table.render(scene, sheet);
    }
  }

  /** @param {PathCard[]} cards */
  #drawCards(cards) {
    const current = cards.filter((card) => card.color && card.share > 0);
    children(this.#panel.select(".split").property("hidden", current.length === 0), "span", current)
      .style("width", (card) => `${100 * card.share}%`)
      .style("background", (card) => card.color ?? null);
    const items = children(this.#panel.select(".paths"), "li", cards)
      .classed("past", (card) => !card.color)
      .style("--path", (card) => card.color ?? null);
    child(items, "strong").text((card) => card.route);
    children(items, "p", (card) => card.lines).text(String);
  }
}

/**
 * @template Row
 * @param {import("./sheets.js").Sheet<Row>} sheet
 * @param {Row} row
 * @returns {[string, string][]}
 */
function factsOf({ columns }, row) {
  const nameOf = (/** @type {string} */ key) =>
    key
      .replace(/_(mbps|ms)$/, "")
      .replaceAll("_", " ")
      .replace("utiliz", "utilis");
  return columns
    .filter((column) => !SHOWN_ELSEWHERE.has(column.key))
    .map((column) => /** @type {[string, string]} */ ([nameOf(column.key), cellText(column, row)]))
    .filter(([, text]) => text !== "");
}

/**
 * Steering acts on the network as it is now, whichever moment is shown.
 * @param {Scene} scene
 * @param {"link" | "router"} kind
 * @param {unknown} name as a scenario's event gives it
 * @param {boolean} isDown
 * @returns {Action[]}
 */
function failOrRestore({ steer }, kind, name, isDown) {
  if (!steer) {
    return [];
  }
  const act = () => steer({ do: `${kind}-${isDown ? "up" : "down"}`, [kind]: name });
  return [{ label: `${isDown ? "Restore" : "Fail"} ${kind}`, act, harmful: !isDown }];
}

/**
 * @param {Scene} scene
 * @param {number} index
 * @param {Choose} choose
 * @returns {Details}
 */
function describeLink(scene, index, choose) {
  const { run, frame, latest } = scene;
  const link = run.links[index];
  const opposite = run.opposite(link);
  const paths = pathSheet(scene);
  const crossing = paths.rows.filter((lsp) => lsp.links.includes(index));
  const failedEnd = [link.from, link.to].find((router) => latest.routersDown.has(router.index));
  return {
    title: `${endsOf(link)}${frame.linksDown.has(index) ? " (down)" : ""}`,
    facts: factsOf(linkSheet(scene), link),
    actions: [
      ...(opposite
        ? [{ label: "Other way", act: () => choose({ picked: { kind: "link", index: opposite.index } }) }]
        : []),
      ...(failedEnd
        ? failOrRestore(scene, "router", failedEnd.name, true)
        : failOrRestore(scene, "link", [link.id], latest.linksDown.has(index))),
    ],
    heading: [`${counted(crossing.length, paths.noun)} on it`, paths.caveat].filter(Boolean).join(", "),
    sheet: { ...paths, rows: crossing },
  };
}

/**
 * @param {Scene} scene
 * @param {number} index
 * @returns {Details}
 */
function describeRouter(scene, index) {
  const router = scene.run.routers[index];
  return {
    title: `${router.name}${scene.frame.routersDown.has(index) ? " (down)" : ""}`,
    facts: factsOf(routerSheet(scene), router),
    actions: failOrRestore(scene, "router", router.name, scene.latest.routersDown.has(index)),
    heading: `${counted(router.links.length, "link")} from it`,
    sheet: { ...linkSheet(scene), rows: router.links },
  };
}

/**
 * @param {Scene} scene
 * @param {number} index
 * @returns {Details}
 */
function describeDemand(scene, index) {
  const { run, frame, base } = scene;
  const demand = run.demands[index];
  const busiest = pathUtilization(run, frame);
  const now = scene.routing?.carried[index];
  const before = scene.baseRouting?.carried[index];
  const card = (/** @type {Lsp} */ lsp, /** @type {Carried} */ { mbps }) => {
    const share = lsp.mbps / (mbps || 1);
    const load = lsp.mbps > 0 ? `${percent(share)}, ${rate(lsp.mbps)}` : "backup";
    return { share, load, route: routersOn(run, lsp).join(" → ") };
  };
  const cards = (now?.lsps ?? []).map((lsp, i) => {
    const { load, ...rest } = card(lsp, /** @type {Carried} */ (now));
    const reserved = lsp.reserved > 0 ? [`${rate(lsp.reserved)} reserved`] : [];
    const line = [load, ...reserved, UNITS.delay.show(delayOf(run, lsp)), `busiest link ${percent(busiest(lsp))}`];
    return { ...rest, color: pathColor(i), lines: [line.join(" · "), ...(run.emulated ? [probeLine(lsp)] : [])] };
  });
  const working = cards.filter(({ share }) => share > 0).length;
  const backups = cards.length - working;
  const past = (before?.lsps ?? []).map((lsp) => {
    const { load, ...rest } = card(lsp, /** @type {Carried} */ (before));
    return { ...rest, lines: [`${load} at ${base?.name}`] };
  });
  return {
    title: `Demand ${endsOf(demand)}`,
    facts: factsOf(demandSheet(scene), demand),
    segmentLists: (now?.segmentLists ?? []).map((list) => segmentListText(run, list, now?.mbps)),
    actions: [],
    heading: [counted(working, "path"), backups && counted(backups, "backup"), scene.routingCaveat]
      .filter(Boolean)
      .join(", "),
    cards: [...cards, ...past],
  };
}

/**
 * @param {Scene["run"]} run
 * @param {SegmentList} list
 * @param {number} [demandMbps]
 */
function segmentListText(run, { segments, mbps }, demandMbps) {
  const names = segments.map(({ router = 0, link, algorithm }) => {
    if (link !== undefined) {
      return `link ${endsOf(run.links[link])}`;
    }
    return run.routers[router].name + (algorithm ? ` (algorithm ${algorithm})` : "");
  });
  return `Segments ${names.join(", ")}: ${percent(mbps / (demandMbps || 1))}, ${rate(mbps)}`;
}

/** @param {Lsp} lsp */
function probeLine({ probe }) {
  if (!probe) {
    return "No probe has been answered.";
  }
  const { utilization, delay_ms, loss, cost } = probe;
  return `Probes: utilisation ${percent(utilization)} · delay ${UNITS.delay.show(delay_ms)} · loss ${percent(loss)} · cost ${figure(cost)}`;
}
