/** @file The dialog that injects any fault of docs/scenarios.md into a live run. The run checks what it is sent. */
import { child, children, find } from "./dom.js";

/** @import { Scene } from "./scene.js" */

const PLACE = { type: "", link: "", router: "", for: "10s" };

/**
 * Each fault's keys, with values to start from. One that is left empty is not sent.
 * @type {Record<string, Record<string, string>>}
 */
const FAULTS = {
  "link-down": { link: "?", for: "10s" },
  "link-flap": { link: "?", down: "500ms", up: "500ms", times: "5" },
  "link-silent": { link: "?", for: "10s" },
  "link-one-way": { link: "?", for: "10s" },
  "link-capacity": { link: "?", factor: "0.5", for: "10s" },
  "link-metric": { link: "?", metric: "100", for: "10s" },
  "srlg-down": { srlg: "", for: "10s" },
  partition: { routers: "?", for: "10s" },
  "router-down": { router: "?", for: "10s" },
  "router-restart": { router: "?" },
  "router-freeze": { router: "?", for: "10s" },
  overload: { router: "?", for: "10s" },
  "clock-skew": { router: "?", factor: "0.2", for: "10s" },
  "edge-down": { router: "?", for: "10s" },
  "edge-cost": { router: "?", factor: "2", for: "10s" },
  "core-down": { link: "?", for: "10s" },
  "core-cost": { link: "?", factor: "2", for: "10s" },
  "te-down": { for: "10s" },
  "te-cut": { routers: "", for: "10s" },
  "control-loss": { probability: "0.3", ...PLACE },
  "control-duplicate": { probability: "0.3", ...PLACE },
  "control-delay": { delay: "500ms", ...PLACE },
  "control-reorder": { delay: "500ms", ...PLACE },
  "random-failures": { of: "links", mtbf: "5m", mttr: "5s", for: "60s" },
  scale: { factor: "2", from: "", to: "", for: "10s" },
  heal: { link: "", router: "" },
};

/** @param {Scene} scene */
export function openFaults(scene) {
  const dialog = find("#faults");
  const kind = dialog.select("select").on("change", () => drawFields(scene, kind.property("value")));
  children(kind, "option", Object.keys(FAULTS)).text(String);
  drawFields(scene, kind.property("value"));
  dialog.select("form").on("submit", (event) => {
    if (event.submitter?.value === "inject") {
      const given = [...new FormData(event.target)].filter(([, value]) => value !== "");
      scene.steer?.(Object.fromEntries(given));
    }
  });
  dialog.node().showModal();
}

/**
 * A question mark stands for the link or router that is picked on the map, or else the first.
 * @param {Scene} scene
 * @param {string} kind
 */
function drawFields({ run, choices: { picked } }, kind) {
  const link = run.links[picked?.kind === "link" ? picked.index : 0];
  const router = picked?.kind === "router" ? run.routers[picked.index] : link.from;
  const inList = (/** @type {string} */ name) => name.replace(/[;|,\\]/g, "\\$&");
  /** @type {Record<string, string>} */
  const starts = { link: inList(link.id), routers: inList(router.name), router: router.name };
  const fields = children(find("#faults .fields"), "label", Object.entries(FAULTS[kind]));
  child(fields, "span").text(([key]) => key);
  child(fields, "input")
    .attr("name", ([key]) => key)
    .property("value", ([key, value]) => (value !== "?" ? value : starts[key]));
}
