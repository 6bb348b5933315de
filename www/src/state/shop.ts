/** How the open project and the user's stock bear on each other. */
import { batch, computed } from "@preact/signals";
import type { Plate } from "nestwright";
import { addPlates, annotatePlates, changeJob, changePlate, type Edit } from "../project/edits";
import { assumeOnlyMaterial, respellMaterials } from "../project/materials";
import { blankProject, type Project } from "../project/project";
import { jobIn, platesIn } from "../project/units";
import { bookCut, nestKey, platesTaken } from "../shop/cut-job";
import { current, inStock, isOffcut, isUsedUp, keepPlates, keyed, keyOf, unkeyed } from "../shop/stock";
import { addMissingPlates } from "../shop/supply";
import { editShop, shop } from "./shop-storage";
import { amend, edit, job, layout, units } from "./store";

const keptPlates = computed(() => shop.value.plates);

/** The stock, in the project's units. */
export const stock = computed(() => platesIn(units.value, "mm", keptPlates.value));
export const listedStock = computed(() => stock.value.filter((plate) => !isUsedUp(plate)));

/** Whether the nest on screen has been booked as cut. */
export const isCut = computed(() => {
  const nest = layout.value && nestKey(layout.value);
  return shop.value.cutJobs.some((cut) => cut.nest === nest);
});

/** Adds plates to the stock, or changes them there. */
export function keepInStock(plates: Plate[]): void {
  editShop(keepPlates(platesIn("mm", units.peek(), plates)));
}

/** Sheets of other materials stay behind the job's own, for the next job that has those materials. */
function rememberSetup(): void {
  const { meta, plates, ...rules } = job.peek();
  const sheets = plates.filter((plate) => !isOffcut(plate) && !plate.fixed?.length);
  const setup = jobIn("mm", { ...rules, parts: [], plates: sheets });
  editShop((now) => {
    const others = now.setup?.plates.filter((plate) => !sheets.some(({ material }) => material === plate.material));
    return { ...now, setup: { ...setup, plates: [...setup.plates, ...(others ?? [])] } };
  });
}

/** The sheets that the user set last, of every material. */
function usualPlates(): Plate[] {
  const plates = platesIn(units.peek(), "mm", shop.peek().setup?.plates ?? []);
  return plates.map((plate) => current(stock.peek(), plate));
}

/** Spells the parts' materials as the job's plates, the stock or earlier jobs do. */
export const respellAsKept: Edit = (now) => respellMaterials([...stock.peek(), ...usualPlates()])(now);

/** Gives each material that has no plate those of the stock, or else those that it had last. */
export const supplyPlates: Edit = (now) => {
  const kept = stock.peek();
  const usual = usualPlates().filter(
    (plate) => !kept.some((other) => other.material === plate.material && !isOffcut(other)),
  );
  return addMissingPlates([...kept, ...usual])(now);
};

/** Changes the plates or the cutting rules, which the next new project then starts with. */
export function editSetup(change: Edit): void {
  batch(() => {
    edit(change);
    rememberSetup();
  });
}

/** A project with no parts, and the plates and cutting rules that the user set last. */
export function newProject(): Project {
  const [blank, { setup }] = [blankProject(units.peek()), shop.peek()];
  if (!setup) return blank;
  const plates = usualPlates().filter(({ material }) => material === setup.plates[0]?.material);
  return { ...blank, job: { ...jobIn(units.peek(), setup), plates: plates.length > 0 ? plates : blank.job.plates } };
}

/** Changes one of the project's plates, and the stock too if it is from there and is still the same kind of plate. */
export function editPlate(plate: Plate, change: Partial<Plate>): void {
  const kept = inStock(stock.peek(), plate);
  const isAnother = "width" in change || "height" in change || "material" in change;
  if (kept && isAnother) return editSetup(changePlate(plate.id, { ...unkeyed(plate), ...change }));
  batch(() => {
    if (kept) keepInStock([{ ...kept, ...change }]);
    editSetup(changePlate(plate.id, change));
  });
}

/** Puts those of the project's plates in the stock that are not there yet. Returns them all, with their keys. */
export function stockPlates(plates: Plate[]): Plate[] {
  const linked = plates.map((plate) => (keyOf(plate) === undefined ? keyed(plate) : plate));
  const metas = new Map(linked.map(({ id, meta }) => [id, meta]));
  batch(() => {
    keepInStock(linked.filter((plate) => !inStock(stock.peek(), plate)));
    amend(annotatePlates((plate) => (metas.has(plate.id) ? { ...plate, meta: metas.get(plate.id) } : plate)));
    rememberSetup();
  });
  return linked;
}

/** Brings the project's plates up to date with the stock, which other jobs may have drawn on since. */
export function followStock(): void {
  const { plates } = job.peek();
  const fresh = plates.map((plate) => current(stock.peek(), plate));
  if (fresh.some((plate, index) => plate !== plates[index])) amend(changeJob({ plates: fresh }));
}

/** Books the nest on screen as cut. It must be up to date, so that its plates are the project's. */
export function markCut(offcuts: Plate[]): void {
  const nested = layout.peek();
  if (!nested) return;
  const taken = platesTaken(nested);
  batch(() => {
    const linked = stockPlates(taken.map(([plate]) => plate));
    const counts = new Map(linked.map((plate, index) => [keyOf(plate), taken[index]?.[1] ?? 0]));
    editShop(bookCut(nestKey(nested), counts, platesIn("mm", units.peek(), offcuts)));
  });
}

export function takeFromStock(plate: Plate): void {
  editSetup((now) => assumeOnlyMaterial(addPlates([plate])(now)));
}
