/** @file The panel of tables, with its filter. What the filter lets through is what the map keeps bright. */
import { children, find, showTabs } from "./dom.js";
import { saveCsv } from "./export.js";
import { FilterError, parseFilter } from "./filter.js";
import { hasClasses } from "./service.js";
import { SHEETS } from "./sheets.js";
import { Table } from "./table.js";
import { count, counted } from "./units.js";

/**
 * @import { Focus } from "./map.js"
 * @import { Run } from "./run.js"
 * @import { Choose, Scene, SheetName } from "./scene.js"
 * @typedef {import("./sheets.js").Sheet<any>} Sheet
 */

/** @type {Record<Run["kind"], SheetName[]>} */
const FURTHER_SHEETS = { live: ["Events"], result: ["Events"], cases: ["Cases"], plan: [] };

export class Browser {
  #choose;
  #table;

  /** @param {Choose} choose */
  constructor(choose) {
    this.#choose = choose;
    this.#table = new Table(find("#sheet"), choose);
  }

  /**
   * @param {Scene} scene
   * @returns {Focus | undefined}
   */
  render(scene) {
    const { run, choices } = scene;
    /** @type {SheetName[]} */
    const names = ["Links", "Demands", "Paths", "Routers", ...FURTHER_SHEETS[run.kind]];
    if (run.emulated && hasClasses(run)) {
      names.splice(2, 0, "Classes");
    }
    showTabs(find("#sheet-tabs"), names, choices.sheet, (sheet) => this.#choose({ sheet }));
    const whole = SHEETS[choices.sheet](scene);
    const text = choices.filters[choices.sheet] ?? "";
    this.#drawFilter(choices.sheet, whole, text);

    const { test, named, problem } = tryFilter(text, whole);
    const sheet = test ? { ...whole, rows: whole.rows.filter(test) } : whole;
    const tally = `${test ? `${count(sheet.rows.length)} of ` : ""}${counted(whole.rows.length, whole.noun)}`;
    find("#matches")
      .classed("problem", problem !== undefined)
      .text(problem ?? [tally, whole.caveat].filter(Boolean).join(", "));
    this.#table.render(scene, sheet, named);
    find("#sheet-csv").on("click", () =>
      saveCsv(choices.sheet.toLowerCase(), [
        sheet.columns.map((column) => column.key),
        ...this.#table.sorted(sheet).map((row) => sheet.columns.map((column) => column.value(row))),
      ]),
    );
    return test && focusOn(sheet, run);
  }

  /**
   * @param {SheetName} name
   * @param {Sheet} sheet
   * @param {string} text
   */
  #drawFilter(name, sheet, text) {
    const input = find("#filter")
      .attr("placeholder", `Filter, as in ${sheet.example}`)
      .on("input", () => this.#choose({ filters: { [name]: find("#filter").property("value") } }));
    if (input.property("value") !== text) {
      input.property("value", text);
    }
    const finished = text.replace(/\S*$/, "");
    const suggestions = sheet.columns.map(({ key, unit }) => `${finished}${key}${unit ? ">" : "="}`);
    const list = find("#attributes");
    // An open list of suggestions closes if it is touched.
    if (list.datum() !== suggestions.join()) {
      children(list.datum(suggestions.join()), "option", suggestions).attr("value", (suggestion) => suggestion);
    }
  }
}

/**
 * @param {string} text
 * @param {Sheet} sheet
 * @returns {Partial<ReturnType<typeof parseFilter<any>>> & {problem?: string}}
 */
function tryFilter(text, sheet) {
  try {
    return text.trim() ? parseFilter(text, sheet.columns) : {};
  } catch (error) {
    if (error instanceof FilterError) {
      return { problem: error.message };
    }
    throw error;
  }
}

/**
 * @param {Sheet} sheet
 * @param {Run} run
 * @returns {Focus | undefined}
 */
function focusOn({ rows, links: linksOf, router: routerOf }, run) {
  if (routerOf) {
    const routers = new Set(rows.map((row) => routerOf(row).index));
    const between = run.links.filter(({ from, to }) => routers.has(from.index) && routers.has(to.index));
    return { routers, links: new Set(between.map((link) => link.index)) };
  }
  if (linksOf) {
    /** @type {Set<number>} */
    const links = new Set();
    rows.forEach((row) => linksOf(row).forEach((link) => links.add(link)));
    return {
      links,
      routers: new Set([...links].flatMap((link) => [run.links[link].from.index, run.links[link].to.index])),
    };
  }
  return undefined;
}
