import type { Job, Plate } from "nestwright";
import { addPlates, type Edit } from "../project/edits";
import { missingMaterials } from "../project/materials";
import { blankProject, unitsOf } from "../project/project";
import { isOffcut } from "./stock";

/** Those of the stock, and a new sheet like the job's own if they are only offcuts. A saw takes no shaped offcut. */
function platesOf(material: string | undefined, job: Job, stock: Plate[]): Plate[] {
  const kept = stock.filter(
    (plate) => plate.material === material && plate.quantity !== 0 && !(job.guillotine && plate.outline),
  );
  if (kept.some((plate) => !isOffcut(plate))) return kept;
  const [model] = [...job.plates.filter((plate) => !isOffcut(plate)), ...blankProject(unitsOf(job)).job.plates];
  return [
    ...kept,
    { id: material ?? "Sheet", width: model?.width, height: model?.height, margin: model?.margin, material },
  ];
}

/** Adds plates for each material that has none. */
export const addMissingPlates =
  (stock: Plate[]): Edit =>
  (project) => {
    const plates = missingMaterials(project.job).flatMap((material) => platesOf(material, project.job, stock));
    return plates.length > 0 ? addPlates(plates)(project) : project;
  };
