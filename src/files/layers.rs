//! Which strokes are cut, which are marks, and which are left out.

use serde::Serialize;

use super::options::{LayerRole, Settings};
use super::refusal::quoted;
use super::sketch::{Purpose, Sketch};
use super::warnings::DrawingWarning;

/// The layers on which our own files have the plate's outline and the parts' labels.
pub(super) const PLATE_LAYER: &str = "NEST_PLATE";
pub(super) const LABEL_LAYER: &str = "NEST_LABELS";

/// Words in a layer's name that tell its role; the first row that matches decides. `*` stands for any ending.
const WORDS: [(LayerRole, &str); 4] = [
    (
        LayerRole::Mark,
        "engrav* etch* score scoring scribe gravur* gravir* grabad* gravac* гравир* bend* biege* pocket*",
    ),
    (
        LayerRole::Cut,
        "cut cuts cutting cutout* cutline* outline* contour* kontur* profile* schnitt* decoupe corte taglio",
    ),
    (
        LayerRole::Ignore,
        "defpoints dim dims dimension* bemass* bemaß* cotation* annotation* anno note notes titleblock viewport* vport* \
         construction hilfslinie* guides centerline* centreline* centermark* constraints tangent unconsumed",
    ),
    (
        LayerRole::Mark,
        "mark marks marking* markier* fold folds folding crease* pliage raster \
         text texts label labels beschrift*",
    ),
];

/// One of a drawing's layers.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Layer {
    /// Its name. In an SVG that is a colour, as "#rrggbb", unless the name of a layer tells its role.
    pub name: String,
    /// The role that it was read with.
    pub role: LayerRole,
    /// Its colour, as "#rrggbb".
    pub color: String,
    /// How many lines, curves and texts are on it.
    pub entities: u32,
}

pub(super) fn role_by_name(name: &str) -> Option<LayerRole> {
    let name = name.to_lowercase();
    let letters: String = name.chars().filter(|c| c.is_alphabetic()).collect();
    if letters == "nestplate" || letters == "nestlabels" {
        return Some(LayerRole::Ignore);
    }
    let words = || name.split(|c: char| !c.is_alphabetic()).chain([letters.as_str()]);
    let is_used =
        |known: &str| words().any(|word| known.strip_suffix('*').map_or(word == known, |it| word.starts_with(it)));
    WORDS.iter().find(|(_, known)| known.split(' ').any(is_used)).map(|(role, _)| *role)
}

/// The role of everything in a sketch.
pub(super) struct Roles {
    /// By the sketch's layer index.
    pub(super) of_layer: Vec<LayerRole>,
    /// The purpose that is cut besides the plain ones, because there are none of those.
    promoted: Option<Purpose>,
}

impl Roles {
    /// Decides, and warns of each guess that keeps a line from being cut.
    pub(super) fn new(sketch: &mut Sketch, settings: &Settings) -> Self {
        let mut purposes = vec![Vec::new(); sketch.layers.len()];
        for stroke in &sketch.strokes {
            if !purposes[stroke.pen.layer].contains(&stroke.purpose) {
                purposes[stroke.pen.layer].push(stroke.purpose);
            }
        }
        let (mut roles, mut guessed) = (Self { of_layer: Vec::new(), promoted: None }, Vec::<usize>::new());
        for (index, (layer, purposes)) in sketch.layers.iter().zip(&purposes).enumerate() {
            let is_ours = [PLATE_LAYER, LABEL_LAYER].iter().any(|name| name.eq_ignore_ascii_case(&layer.name));
            let stated = settings.role_of(&layer.name).or(match purposes[..] {
                _ if layer.hidden => Some(LayerRole::Ignore),
                _ if purposes.contains(&Purpose::Outline) || purposes.contains(&Purpose::Hole) => Some(LayerRole::Cut),
                [Purpose::Mark] => Some(LayerRole::Mark),
                _ => is_ours.then_some(LayerRole::Ignore),
            });
            let role = stated.or(role_by_name(&layer.name)).unwrap_or(if layer.dashed {
                LayerRole::Mark
            } else {
                LayerRole::Cut
            });
            if stated.is_none() && role != LayerRole::Cut && !purposes.is_empty() {
                guessed.push(index);
            }
            roles.of_layer.push(role);
        }
        // A guess must not leave a drawing with nothing to cut.
        let cuts = |roles: &Self| sketch.strokes.iter().any(|it| roles.of(it.pen.layer, it.purpose) == LayerRole::Cut);
        let steps = [
            (Some(LayerRole::Mark), None),
            (None, Some(Purpose::Dashed)),
            (None, Some(Purpose::Spare)),
            (Some(LayerRole::Ignore), None),
        ];
        for (role, promoted) in steps {
            if cuts(&roles) {
                break;
            }
            let (undone, kept): (Vec<_>, _) = guessed.iter().partition(|&&index| Some(roles.of_layer[index]) == role);
            undone.into_iter().for_each(|index| roles.of_layer[index] = LayerRole::Cut);
            (guessed, roles.promoted) = (kept, promoted);
        }
        roles.warn(sketch, &guessed, settings);
        roles
    }

    fn warn(&self, sketch: &mut Sketch, guessed: &[usize], settings: &Settings) {
        for &index in guessed {
            let name = &sketch.layers[index].name;
            let fate = if self.of_layer[index] == LayerRole::Mark { "is marked, not cut" } else { "was left out" };
            let cause = if role_by_name(name).is_some() { "name" } else { "dashed lines" };
            let message = format!("Layer {} {fate}, going by its {cause}. To cut it, set its role.", quoted(name));
            sketch
                .warnings
                .add(DrawingWarning { layer: Some(name.clone()), ..DrawingWarning::new("layer-role", message) });
        }
        let is_demoted =
            |layer: usize, purpose| self.of_layer[layer] == LayerRole::Cut && self.of(layer, purpose) != LayerRole::Cut;
        if sketch.strokes.iter().any(|it| it.purpose == Purpose::Dashed && is_demoted(it.pen.layer, it.purpose)) {
            let message =
                "Dashed lines were taken for bend or centre lines, and kept as marks. Make them solid to cut them.";
            sketch.warnings.say("layer-role", message);
        }
        let known: Vec<_> = sketch.layers.iter().map(|layer| layer.name.to_lowercase()).collect();
        for name in settings.given.layers.keys().filter(|name| !known.contains(&name.to_lowercase())) {
            let message = format!("A role is set for layer {}, which the drawing does not have.", quoted(name));
            sketch
                .warnings
                .add(DrawingWarning { layer: Some(name.clone()), ..DrawingWarning::new("unknown-layer", message) });
        }
    }

    pub(super) fn of(&self, layer: usize, purpose: Purpose) -> LayerRole {
        match (self.of_layer[layer], purpose) {
            (role, _) if Some(purpose) == self.promoted => role,
            (LayerRole::Cut, Purpose::Spare) => LayerRole::Ignore,
            (LayerRole::Cut, Purpose::Dashed | Purpose::Mark | Purpose::Slit) => LayerRole::Mark,
            (role, _) => role,
        }
    }

    /// The layers that have anything on them.
    pub(super) fn listed(&self, sketch: &Sketch) -> Vec<Layer> {
        let used = sketch.layers.iter().zip(&self.of_layer).filter(|(layer, _)| layer.entities > 0);
        used.map(|(it, &role)| Layer { name: it.name.clone(), role, color: it.color.hex(), entities: it.entities })
            .collect()
    }
}
