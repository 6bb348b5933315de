//! Borders and sheet outlines, which would make holes of the parts inside them.

use super::curve::{encloses, is_convex};
use super::region::Region;
use super::tree::Tree;
use crate::files::layer_names::{has_word, role_by_name};
use crate::files::options::LayerRole;
use crate::files::sketch::Sketch;
use crate::files::warnings::{DrawingWarning, Warnings};
use crate::geom::Rect;

/// Words in the name of a frame's layer.
const FRAME_WORDS: &str = "frame* border* sheet sheets stock bed rahmen* blatt*";

/// The same for words that may as well name a part.
const PLATE_WORDS: &str = "plate* material* board*";

/// Millimetres. The usual sheets of wood, plastic and metal.
const STOCK_SIZES: [[f64; 2]; 9] = [
    [2440.0, 1220.0],
    [2400.0, 1200.0],
    [2500.0, 1250.0],
    [2000.0, 1000.0],
    [3000.0, 1500.0],
    [3050.0, 1525.0],
    [3050.0, 2050.0],
    [2800.0, 2070.0],
    [1525.0, 1525.0],
];

/// What is longer than this share of a frame may be a part in it. What is shorter is a hole or a letter.
const SIZEABLE: f64 = 0.08;

/// Parts that were laid out on a sheet cover more than this share of it.
const PACKED: f64 = 0.3;

/// The inner line of a double border encloses more than this share of the outer.
const DOUBLE_BORDER: f64 = 0.8;

/// How sure it is that a rectangle is a frame. One with holes is a common part, so there must be some sign.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Evidence {
    None,
    /// Enough if next to nothing lies outside the frames.
    Weak,
    /// The same, and enough inside a border.
    Fair,
    Strong,
}

pub(super) struct Frames<'a> {
    tree: &'a Tree,
    /// The contours that lie directly in each.
    children: Vec<Vec<usize>>,
    /// Indices into the tree, the largest first.
    found: Vec<usize>,
}

impl<'a> Frames<'a> {
    /// With `has_hairlines` every contour is doubled, so holes within holes mean nothing.
    pub(super) fn new(tree: &'a Tree, sketch: &Sketch, has_hairlines: bool) -> Self {
        let mut frames = Self { tree, children: tree.children(), found: Vec::new() };
        let is_candidate =
            |&k: &usize| tree.regions[k].is_rectangle() && tree.regions[k].contour.purpose.word().is_none();
        let rectangles: Vec<_> =
            frames.outermost().filter(is_candidate).map(|k| (k, frames.evidence(k, sketch, has_hairlines))).collect();
        let with = |least: Evidence| {
            let mut sizes: Vec<&Region> =
                rectangles.iter().filter(|it| it.1 >= least).map(|it| &tree.regions[it.0]).collect();
            sizes.dedup_by(|a, b| is_same_size(a, b));
            // A sheet that is empty, or holds plain parts, is known by its neighbour.
            let is_frame = |&k: &usize| sizes.iter().any(|size| is_same_size(size, &tree.regions[k]));
            rectangles.iter().map(|it| it.0).filter(is_frame).collect::<Vec<_>>()
        };
        let area = |list: &[usize]| list.iter().map(|&k| tree.regions[k].area).sum::<f64>();
        let suspects = with(Evidence::Weak);
        let is_nearly_all = area(&suspects) > 0.9 * area(&frames.outermost().collect::<Vec<_>>());
        frames.found = if is_nearly_all || surrounds_all(&tree.regions) { suspects } else { with(Evidence::Strong) };
        frames
    }

    fn outermost(&self) -> impl Iterator<Item = usize> + use<'a> {
        let tree = self.tree;
        (0..tree.regions.len()).filter(move |&k| tree.depths[k] == 0)
    }

    fn evidence(&self, k: usize, sketch: &Sketch, has_hairlines: bool) -> Evidence {
        let (frame, regions) = (&self.tree.regions[k], &self.tree.regions);
        let inner = || self.children[k].iter().map(|&child| &regions[child]);
        let layer = &sketch.layers[frame.contour.pen.layer].name;
        let has_own_layer = inner().all(|region| region.contour.pen.layer != frame.contour.pen.layer);
        if self.children[k].is_empty() {
            return Evidence::None;
        } else if has_own_layer && has_word(layer, FRAME_WORDS) {
            return Evidence::Strong;
        }
        let is_sizeable = |region: &Region| region.bounds.longer_side() > SIZEABLE * frame.bounds.longer_side();
        let is_large = |region: &Region| region.area > SIZEABLE * frame.area;
        // A small circle around another is a countersunk hole.
        let is_part = |&&child: &&usize| {
            !has_hairlines
                && !self.children[child].is_empty()
                && (is_sizeable(&regions[child]) || !regions[child].is_circle())
        };
        let parts_with_holes = self.children[k].iter().filter(is_part).count();
        let sizeable_with_holes = self.children[k].iter().filter(is_part).filter(|&&it| is_large(&regions[it])).count();
        // The subpaths of one path are a shape and its holes.
        let element = frame.contour.element;
        let is_one_shape = element.number > 0 && inner().all(|region| region.contour.element == element);
        let sizeable: Vec<&Region> = inner().filter(|region| is_sizeable(region) && !is_one_shape).collect();
        let is_sheet = is_sheet_sized(frame.bounds, sketch.page) || (has_own_layer && has_word(layer, PLATE_WORDS));
        match parts_with_holes {
            // Lettering has holes too, but covers little of its plate.
            2.. if inner().map(|region| region.area).sum::<f64>() > PACKED * frame.area => Evidence::Strong,
            // A cover has screw holes around its window, and the window may hold other parts.
            1 if self.children[k].len() > 2 && inner().skip(1).all(|it| it.is_circle() && !is_sizeable(it)) => {
                Evidence::None
            }
            1.. if is_stock_sized(frame.bounds) || sizeable_with_holes > 1 => Evidence::Fair,
            1.. => Evidence::Weak,
            0 if has_own_layer && role_by_name(layer) == Some(LayerRole::Cut) => Evidence::None,
            0 if is_stock_sized(frame.bounds) && !sizeable.is_empty() => Evidence::Fair,
            0 if (is_sheet && !sizeable.is_empty()) || is_packed(frame, &sizeable) => Evidence::Weak,
            0 => Evidence::None,
        }
    }

    pub(super) fn warn(&self, sketch: &Sketch, warnings: &mut Warnings) {
        let Some(frame) = self.found.first().map(|&k| &self.tree.regions[k]) else { return };
        let (width, height) = (warnings.unit.number(frame.bounds.width()), warnings.unit.length(frame.bounds.height()));
        let finding = match self.found.len() {
            1 => format!(
                "A rectangle of {width} × {height} looks like a frame or a sheet, and what is in it was read as its holes"
            ),
            count => format!(
                "{count} rectangles, the largest of {width} × {height}, look like sheets, \
                 and what is in them was read as their holes"
            ),
        };
        let message = format!("{finding}. If those are the parts, set the frame option to \"ignore\".");
        let layer = Some(sketch.layers[frame.contour.pen.layer].name.clone());
        warnings.add(DrawingWarning { at: Some(frame.bounds.min), layer, ..DrawingWarning::new("frame", message) });
    }

    pub(super) fn is_empty(&self) -> bool {
        self.found.is_empty()
    }

    fn outer_borders(&self) -> &[usize] {
        if surrounds_all(&self.tree.regions) { &[0] } else { &self.found }
    }

    /// For each frame that is to be ignored, its own box, and that of its inner line if it is double.
    pub(super) fn borders(&self) -> Vec<Vec<Rect>> {
        let lines = |&frame: &usize| [frame].into_iter().chain(self.inner_borders(&[frame]));
        self.outer_borders().iter().map(|it| lines(it).map(|k| self.tree.regions[k].bounds).collect()).collect()
    }

    /// The frames that are sheets even where a border was around them, and so they might be its parts.
    pub(super) fn sheets(&self, sketch: &Sketch) -> Vec<usize> {
        let is_sure = |&&k: &&usize| self.evidence(k, sketch, false) >= Evidence::Fair;
        let mut sizes: Vec<&Region> = self.found.iter().filter(is_sure).map(|&k| &self.tree.regions[k]).collect();
        sizes.dedup_by(|a, b| is_same_size(a, b));
        self.found.iter().copied().filter(|&k| sizes.iter().any(|it| is_same_size(it, &self.tree.regions[k]))).collect()
    }

    /// Which contours go when frames are ignored: the frames, or whatever surrounds all else, with their inner borders
    /// and their captions.
    pub(super) fn ignored(&self, warnings: &mut Warnings) -> Vec<bool> {
        let regions = &self.tree.regions;
        let frames = self.outer_borders();
        let mut is_ignored = vec![false; regions.len()];
        for k in frames.iter().copied().chain(self.inner_borders(frames)) {
            is_ignored[k] = true;
        }
        let is_outside = |&k: &usize| frames.iter().all(|&frame| !regions[frame].bounds.meets(regions[k].bounds));
        let outside: Vec<usize> = (0..regions.len()).filter(is_outside).collect();
        let letter = frames.last().map_or(0.0, |&k| SIZEABLE * regions[k].bounds.longer_side());
        if !outside.is_empty() && outside.iter().all(|&k| regions[k].bounds.longer_side() < letter) {
            outside.iter().for_each(|&k| is_ignored[k] = true);
            let message = "The small shapes outside the frame were taken for its caption, and left out with it.";
            warnings.say_at("caption", regions[outside[0]].bounds.min, message.into());
        }
        is_ignored
    }

    /// A plate that nearly fills its sheet looks like a second border, but its holes have no holes of their own.
    fn inner_borders(&self, frames: &[usize]) -> Vec<usize> {
        let regions = &self.tree.regions;
        let second = |&frame: &usize| {
            let is_close =
                |&k: &usize| regions[k].is_rectangle() && regions[k].area > DOUBLE_BORDER * regions[frame].area;
            self.children[frame].first().copied().filter(is_close)
        };
        let mut seconds: Vec<usize> = frames.iter().filter_map(second).collect();
        let holds_parts = |&k: &usize| self.children[k].iter().any(|&child| !self.children[child].is_empty());
        let border = seconds.iter().copied().find(holds_parts);
        seconds.retain(|k| holds_parts(k) || border.is_some_and(|it| is_same_size(&regions[it], &regions[*k])));
        seconds
    }
}

/// Whether the first, which is the largest, has all the others within its box. Parts on a sheet may stray a little.
fn surrounds_all(regions: &[Region]) -> bool {
    let [outer, others @ ..] = regions else { return false };
    let room = outer.bounds.grown(0.01 * outer.bounds.longer_side());
    !others.is_empty() && others.iter().all(|other| encloses(room, other.bounds))
}

fn sides(bounds: Rect) -> [f64; 2] {
    [bounds.longer_side(), bounds.width().min(bounds.height())]
}

fn is_about(a: [f64; 2], b: [f64; 2]) -> bool {
    a.iter().zip(b).all(|(a, b)| (a - b).abs() < 0.003 * b)
}

fn is_same_size(a: &Region, b: &Region) -> bool {
    is_about(sides(a.bounds), sides(b.bounds))
}

fn is_stock_sized(bounds: Rect) -> bool {
    STOCK_SIZES.iter().any(|&size| is_about(sides(bounds), size))
}

/// Whether it has the size of the page, of a sheet of stock, or of paper from A4 up.
fn is_sheet_sized(bounds: Rect, page: Option<Rect>) -> bool {
    let [long, short] = sides(bounds);
    is_stock_sized(bounds)
        || page.is_some_and(|page| is_about([long, short], sides(page)))
        || (long > 250.0 && (long / short - std::f64::consts::SQRT_2).abs() < 0.005)
}

/// Holes are mostly round, or convex and all alike, however many they are. Parts are neither.
fn is_packed(frame: &Region, inner: &[&Region]) -> bool {
    let mut kinds: Vec<f64> = inner.iter().filter(|it| !it.is_circle()).map(|it| it.area).collect();
    kinds.dedup_by(|smaller, larger| *larger < 1.02 * *smaller);
    let concave = inner.iter().filter(|region| !is_convex(&region.contour)).count();
    inner.len() > 1
        && inner.iter().map(|region| region.area).sum::<f64>() > PACKED * frame.area
        && (kinds.len() > 1 || 2 * concave >= inner.len())
}
