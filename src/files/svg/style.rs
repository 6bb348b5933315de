//! The cascade, for the few properties that decide whether and in what colour a shape is drawn.

use std::cell::Cell;

use roxmltree::Node;
use simplecss::{AttributeOperator, DeclarationTokenizer, Element, PseudoClass, StyleSheet};
use svgtypes::{Length, Paint};

use super::document::name_of;
use super::viewport::user_units;
use crate::files::color::Color;
use crate::files::refusal::{Outcome, too_much};
use crate::model::Align;

/// The most selector tests for one drawing: a few seconds' work.
const MAX_TESTS: usize = 100_000_000;

/// The values that apply to one element, weakest first.
pub(super) struct Declared<'a>(Vec<(&'a str, &'a str)>);

impl<'a> Declared<'a> {
    pub(super) fn get(&self, property: &str) -> Option<&'a str> {
        let found = self.0.iter().rev().find(|(name, _)| name.eq_ignore_ascii_case(property));
        found.map(|(_, value)| value.trim()).filter(|value| *value != "inherit")
    }

    pub(super) fn is(&self, property: &str, word: &str) -> bool {
        self.get(property).is_some_and(|value| value.eq_ignore_ascii_case(word))
    }

    /// Whether an opacity is zero, if it is given.
    pub(super) fn is_zero(&self, property: &str) -> Option<bool> {
        Some(self.get(property)?.parse::<Length>().ok()?.number <= 0.0)
    }
}

pub(super) struct Cascade<'a> {
    sheet: StyleSheet<'a>,
    tests: Cell<usize>,
}

impl<'a> Cascade<'a> {
    pub(super) fn new(root: Node<'a, 'a>) -> Self {
        let mut sheet = StyleSheet::new();
        for style in root.descendants().filter(|&node| name_of(node) == "style") {
            for text in style.children().filter_map(|child| child.text()) {
                sheet.rules.extend(StyleSheet::parse(text).rules);
            }
        }
        sheet.rules.sort_by_key(|rule| rule.selector.specificity());
        Self { sheet, tests: Cell::new(0) }
    }

    pub(super) fn declared(&self, node: Node<'a, 'a>) -> Outcome<Declared<'a>> {
        let element = Candidate { node, tests: &self.tests };
        let rules = self.sheet.rules.iter().filter(|rule| rule.selector.matches(&element));
        let inline = DeclarationTokenizer::from(node.attribute("style").unwrap_or_default());
        let declarations: Vec<_> = rules.flat_map(|rule| rule.declarations.iter().copied()).chain(inline).collect();
        self.tests.set(self.tests.get() + self.sheet.rules.len() + 4 * declarations.len());
        if self.tests.get() > MAX_TESTS {
            return Err(too_much("The SVG has too many style rules. Save it with presentation attributes."));
        }
        let attributes = node.attributes().filter(|it| it.namespace().is_none()).map(|it| (it.name(), it.value()));
        let with =
            |important| declarations.iter().filter(move |it| it.important == important).map(|it| (it.name, it.value));
        Ok(Declared(attributes.chain(with(false)).chain(with(true)).collect()))
    }
}

struct Candidate<'a, 'b> {
    node: Node<'a, 'a>,
    tests: &'b Cell<usize>,
}

impl<'a> Candidate<'a, '_> {
    /// Descendant selectors backtrack, so the walk ends when the work runs out.
    fn step_to(&self, node: Option<Node<'a, 'a>>) -> Option<Self> {
        self.tests.set(self.tests.get() + 1);
        node.filter(|_| self.tests.get() <= MAX_TESTS).map(|node| Self { node, tests: self.tests })
    }
}

impl Element for Candidate<'_, '_> {
    fn parent_element(&self) -> Option<Self> {
        self.step_to(self.node.parent_element())
    }

    fn prev_sibling_element(&self) -> Option<Self> {
        self.step_to(self.node.prev_sibling_element())
    }

    fn has_local_name(&self, name: &str) -> bool {
        self.node.tag_name().name() == name
    }

    fn attribute_matches(&self, name: &str, operator: AttributeOperator) -> bool {
        self.node.attribute(name).is_some_and(|value| operator.matches(value))
    }

    fn pseudo_class_matches(&self, class: PseudoClass) -> bool {
        class == PseudoClass::FirstChild && self.node.prev_sibling_element().is_none()
    }
}

/// The inherited properties.
#[derive(Clone, Copy)]
pub(super) struct Look {
    fill: Option<Color>,
    stroke: Option<Color>,
    current: Color,
    clear_fill: bool,
    clear_stroke: bool,
    pub(super) visible: bool,
    pub(super) font_size: f64,
    pub(super) align: Option<Align>,
}

impl Look {
    pub(super) const INITIAL: Self = Self {
        fill: Some(Color::BLACK),
        stroke: None,
        current: Color::BLACK,
        clear_fill: false,
        clear_stroke: false,
        visible: true,
        font_size: 16.0,
        align: None,
    };

    pub(super) fn with(self, declared: &Declared) -> Self {
        let paint = |property, current, inherited| {
            let text = declared.get(property).unwrap_or("inherit").to_ascii_lowercase();
            match Paint::from_str(&text) {
                Ok(Paint::Inherit) => inherited,
                Ok(Paint::None) => None,
                Ok(Paint::Color(color)) => (color.alpha > 0).then_some(Color([color.red, color.green, color.blue])),
                _ => Some(current),
            }
        };
        let current = paint("color", self.current, None).unwrap_or(self.current);
        let font_size = declared.get("font-size").and_then(|size| user_units(size, self.font_size, self.font_size));
        Self {
            fill: paint("fill", current, self.fill),
            stroke: paint("stroke", current, self.stroke),
            current,
            clear_fill: declared.is_zero("fill-opacity").unwrap_or(self.clear_fill),
            clear_stroke: declared.is_zero("stroke-opacity").unwrap_or(self.clear_stroke),
            visible: declared.get("visibility").map_or(self.visible, |_| declared.is("visibility", "visible")),
            font_size: font_size.unwrap_or(self.font_size),
            align: match declared.get("text-anchor") {
                Some("middle") => Some(Align::Center),
                Some("end") => Some(Align::Right),
                Some(_) => None,
                None => self.align,
            },
        }
    }

    pub(super) fn stroke(self) -> Option<Color> {
        self.stroke.filter(|_| !self.clear_stroke)
    }

    pub(super) fn fill(self) -> Option<Color> {
        self.fill.filter(|_| !self.clear_fill)
    }
}
