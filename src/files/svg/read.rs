//! Walks an SVG's visible elements into a sketch.

use roxmltree::Node;
use svgtypes::Transform;

use super::document::{Links, check_depth, name_of, parse, text_of, with_usual_prefixes};
use super::names::{CAPITAL_HEIGHT, INKSCAPE};
use super::path::Plotter;
use super::style::{Cascade, Declared, Look};
use super::viewport::{Page, doubt_about_pixels, fitted, user_units, view_box};
use crate::files::color::Color;
use crate::files::layers::role_by_name;
use crate::files::options::Settings;
use crate::files::refusal::Outcome;
use crate::files::sketch::{Affine, Pen, Purpose, Sketch};
use crate::files::units::Unit;
use crate::geom::{Point, Rect};
use crate::model::TextMark;

pub(in crate::files) fn read(bytes: &[u8], settings: &Settings) -> Outcome<Sketch> {
    let text = with_usual_prefixes(text_of(bytes, settings.given.encoding.as_deref())?);
    let document = parse(&text)?;
    let root = document.root_element();
    let page = Page::new(root, settings.source_unit);
    let mut sketch = Sketch::new(page.unit, settings);
    sketch.page = page.bounds;
    if let Some((code, message)) = doubt_about_pixels(root)
        && settings.source_unit.is_none()
        && page.unit == Unit::PIXEL
    {
        sketch.warnings.say(code, message);
    }
    let mut walker =
        Walker { sketch, settings, links: Links::new(root)?, cascade: Cascade::new(root), seen: [false; 2] };
    let context = Context { map: page.map, viewport: page.size, look: Look::INITIAL, layer: None, depth: 0 };
    if let Some(context) = walker.enter(root, context)? {
        walker.children(root, context)?;
    }
    if walker.seen == [true; 2] {
        let advice = "If the filled ones are to be engraved, make their colour a mark layer.";
        walker
            .sketch
            .warnings
            .say("layer-role", format!("The SVG has both lines and filled shapes, and all count. {advice}"));
    }
    Ok(walker.sketch)
}

#[derive(Clone, Copy)]
struct Context<'a> {
    map: Affine,
    /// The size that percentages refer to.
    viewport: Point,
    look: Look,
    /// The layer that takes the place of the colour.
    layer: Option<&'a str>,
    depth: usize,
}

impl Context<'_> {
    fn length(self, node: Node, name: &str) -> Option<f64> {
        let whole = match name {
            "r" => self.viewport.length() / std::f64::consts::SQRT_2,
            _ if name.contains('x') || name == "width" => self.viewport.x,
            _ => self.viewport.y,
        };
        // A text may list one position for each letter.
        user_units(node.attribute(name)?.trim().split([' ', ',']).next()?, whole, self.look.font_size)
    }

    fn point(self, node: Node, [x, y]: [&str; 2]) -> Point {
        Point::new(self.length(node, x).unwrap_or(0.0), self.length(node, y).unwrap_or(0.0))
    }

    /// One radius stands for both.
    fn radii(self, node: Node) -> Point {
        let (x, y) = (self.length(node, "rx"), self.length(node, "ry"));
        Point::new(x.or(y).unwrap_or(0.0), y.or(x).unwrap_or(0.0))
    }

    fn moved(self, by: Point) -> Self {
        Self { map: self.map.at([by.x, by.y, 0.0]), ..self }
    }

    /// Inside a nested `svg` or a `symbol`, which `sizer` may give another size.
    fn within(self, node: Node, sizer: Node) -> Self {
        let side = |name, whole| self.length(sizer, name).or(self.length(node, name)).unwrap_or(whole);
        let size = Point::new(side("width", self.viewport.x), side("height", self.viewport.y));
        let inner = Self { viewport: size, ..self.moved(self.point(node, ["x", "y"])) };
        view_box(node).filter(|_| size.x > 0.0 && size.y > 0.0).map_or(inner, |view| Self {
            map: inner.map.after(fitted(node, view, size)),
            viewport: view.max - view.min,
            ..inner
        })
    }
}

struct Walker<'a> {
    sketch: Sketch,
    settings: &'a Settings<'a>,
    links: Links<'a>,
    cascade: Cascade<'a>,
    /// Whether there are shapes with a stroke, and shapes with a fill alone, whose role nobody has stated.
    seen: [bool; 2],
}

impl<'a> Walker<'a> {
    /// The context inside the element, unless it is not displayed.
    fn enter(&mut self, node: Node<'a, 'a>, outer: Context<'a>) -> Outcome<Option<Context<'a>>> {
        check_depth(outer.depth)?;
        let declared = self.cascade.declared(node)?;
        if declared.is("display", "none") || declared.is_zero("opacity") == Some(true) {
            return Ok(None);
        }
        if ["clip-path", "mask"].iter().any(|&name| declared.get(name).is_some_and(|value| value != "none")) {
            let message = "The SVG clips or masks some shapes. They were read whole; trim them if that matters.";
            self.sketch.warnings.say("unsupported", message);
        }
        let has_role = |name: &&str| role_by_name(name).is_some() || self.settings.role_of(name).is_some();
        let label = node.attribute((INKSCAPE, "label")).or(node.attribute("data-name")).or(node.attribute("id"));
        let is_layer = node.attribute((INKSCAPE, "groupmode")) == Some("layer")
            || (name_of(node) == "g"
                && outer.depth == 1
                && !node.document().root_element().has_attribute((INKSCAPE, "version")));
        let layer = node.attribute("data-layer").or(label.filter(|_| is_layer).filter(has_role)).or(outer.layer);
        let map = self.transformed(&declared, outer);
        Ok(Some(Context { map, look: outer.look.with(&declared), layer, depth: outer.depth + 1, ..outer }))
    }

    fn transformed(&mut self, declared: &Declared, outer: Context) -> Affine {
        let Some(text) = declared.get("transform").filter(|&text| text != "none") else { return outer.map };
        // As a CSS property, a transform spells out the units that the attribute implies.
        let Ok(Transform { a, b, c, d, e, f }) = text.replace("px", "").replace("deg", "").parse() else {
            self.sketch.warnings.say("unsupported", "The SVG has a transform that cannot be read. Check the parts.");
            return outer.map;
        };
        let mut words = declared.get("transform-origin").unwrap_or("0 0").split_whitespace();
        let [x, y] = [outer.viewport.x, outer.viewport.y].map(|whole| match words.next().unwrap_or("center") {
            "center" => whole / 2.0,
            "right" | "bottom" => whole,
            word => user_units(word, whole, outer.look.font_size).unwrap_or(0.0),
        });
        outer.map.at([x, y, 0.0]).after(Affine::flat([a, b, c, d, e, f])).at([-x, -y, 0.0])
    }

    fn children(&mut self, node: Node<'a, 'a>, context: Context<'a>) -> Outcome<()> {
        node.children().try_for_each(|child| self.element(child, context))
    }

    fn element(&mut self, node: Node<'a, 'a>, outer: Context<'a>) -> Outcome<()> {
        const DRAWN: &str = "g a switch svg use text image path rect circle ellipse line polyline polygon";
        let name = name_of(node);
        if !DRAWN.split(' ').any(|drawn| drawn == name) {
            return Ok(());
        }
        let Some(context) = self.enter(node, outer)? else { return Ok(()) };
        match name {
            "g" | "a" => self.children(node, context),
            // Illustrator offers its private data first, and the drawing as the fallback.
            "switch" => {
                let is_plain = |it: &Node| !matches!(name_of(*it), "" | "foreignObject" | "title" | "desc");
                let mut choices = node.children().filter(is_plain).filter(|it| !it.has_attribute("requiredExtensions"));
                choices.next().map_or(Ok(()), |chosen| self.element(chosen, context))
            }
            "svg" => self.children(node, context.within(node, node)),
            "use" => self.used(node, context.moved(context.point(node, ["x", "y"]))),
            "text" => self.text(node, context),
            "image" => {
                self.sketch.warnings.say("unsupported", "The SVG's pictures were left out. Trace them to cut them.");
                Ok(())
            }
            _ if context.look.visible => self.shape(node, context),
            _ => Ok(()),
        }
    }

    fn used(&mut self, node: Node<'a, 'a>, context: Context<'a>) -> Outcome<()> {
        let Some(target) = self.links.target(node) else {
            let message = "The SVG uses a shape that is not in the file, which was left out. Embed it and save again.";
            self.sketch.warnings.say("unsupported", message);
            return Ok(());
        };
        if !matches!(name_of(target), "symbol" | "svg") {
            return self.element(target, context);
        }
        self.enter(target, context)?.map_or(Ok(()), |inner| self.children(target, inner.within(target, node)))
    }

    fn pen(&mut self, context: Context, color: Color) -> Pen {
        Pen { layer: self.sketch.layer(context.layer.unwrap_or(&color.hex()), color), color }
    }

    fn shape(&mut self, node: Node, context: Context) -> Outcome<()> {
        let (stroke, fill) = (context.look.stroke(), context.look.fill());
        let pen = self.pen(context, stroke.or(fill).unwrap_or_default());
        let stated = node.attribute("data-role").and_then(Purpose::from_word);
        let is_painted = stroke.or(fill).is_some();
        if is_painted && context.layer.is_none() && self.settings.role_of(&pen.color.hex()).is_none() {
            self.seen[usize::from(stroke.is_none())] = true;
        }
        let purpose = stated.unwrap_or(if is_painted { Purpose::Unknown } else { Purpose::Spare });
        let closes = stroke.is_none() && fill.is_some();
        let mut plotter = Plotter { sketch: &mut self.sketch, map: context.map, pen, purpose, closes };
        let point = |names| context.point(node, names);
        match name_of(node) {
            "rect" => {
                let min = point(["x", "y"]);
                plotter.rectangle(Rect { min, max: min + point(["width", "height"]) }, context.radii(node))
            }
            "circle" => plotter.ellipse(point(["cx", "cy"]), point(["r", "r"])),
            "ellipse" => plotter.ellipse(point(["cx", "cy"]), context.radii(node)),
            "line" => plotter.polyline(&[point(["x1", "y1"]), point(["x2", "y2"])], false),
            "path" => {
                if !plotter.path(node.attribute("d").unwrap_or_default())? {
                    let message = "The SVG has a path with an error in its data. It was read up to the error.";
                    self.sketch.warnings.say("unsupported", message);
                }
                Ok(())
            }
            name => plotter.points(node.attribute("points").unwrap_or_default(), name == "polygon"),
        }
    }

    /// A `tspan` with a position of its own starts a new line.
    fn text(&mut self, node: Node<'a, 'a>, context: Context<'a>) -> Outcome<()> {
        let mut lines = vec![(String::new(), context.point(node, ["x", "y"]), context)];
        self.spans(node, context, &mut lines)?;
        for (words, at, context) in lines {
            let Context { map, look, .. } = context;
            let text = words.split_whitespace().collect::<Vec<_>>().join(" ");
            let line =
                TextMark { text, height: look.font_size * CAPITAL_HEIGHT, align: look.align, ..TextMark::default() };
            let pen = self.pen(context, look.fill().or(look.stroke()).unwrap_or_default());
            self.sketch.add_text(map.at([at.x, at.y, 0.0]).scaled([1.0, -1.0, 1.0]).text(&line), pen)?;
        }
        Ok(())
    }

    fn spans(
        &mut self,
        node: Node<'a, 'a>,
        outer: Context<'a>,
        lines: &mut Vec<(String, Point, Context<'a>)>,
    ) -> Outcome<()> {
        for child in node.children() {
            let last = lines.len() - 1;
            if child.is_text() && outer.look.visible {
                lines[last].0.push_str(child.text().unwrap_or_default());
            } else if matches!(name_of(child), "tspan" | "textPath" | "a")
                && let Some(context) = self.enter(child, outer)?
            {
                let ([x, y, down], before) = (["x", "y", "dy"].map(|name| context.length(child, name)), lines[last].1);
                let at = Point::new(x.unwrap_or(before.x), y.unwrap_or(before.y) + down.unwrap_or(0.0));
                if x.or(y).is_some() || lines[last].0.trim().is_empty() {
                    lines.push((String::new(), at, context));
                }
                self.spans(child, context, lines)?;
            }
        }
        Ok(())
    }
}
