//! The cascade: which values apply to an element.

use std::cell::Cell;

use roxmltree::Node;
use simplecss::{AttributeOperator, Element, PseudoClass, Selector};
use svgtypes::Length;

use super::css::{self, Declaration, Rule};
use super::document::name_of;
use crate::files::refusal::{Outcome, too_much};

/// The most selector tests for one drawing: a few seconds' work.
const MAX_TESTS: usize = 100_000_000;

/// Gathering the values of one element is about this many tests' work.
const ELEMENT_COST: usize = 10;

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

    /// Whether an opacity or a width is zero, if it is given.
    pub(super) fn is_zero(&self, property: &str) -> Option<bool> {
        Some(self.get(property)?.parse::<Length>().ok()?.number <= 0.0)
    }
}

pub(super) struct Cascade<'a> {
    /// The least specific first, each with the index of its rule.
    selectors: Vec<(Selector<'a>, usize)>,
    rules: Vec<Vec<Declaration<'a>>>,
    tests: Cell<usize>,
}

impl<'a> Cascade<'a> {
    pub(super) fn new(root: Node<'a, 'a>) -> Self {
        let mut cascade = Self { selectors: Vec::new(), rules: Vec::new(), tests: Cell::new(0) };
        let sheets = root.descendants().filter(|&node| name_of(node) == "style").flat_map(|style| style.children());
        for Rule { selectors, declarations } in sheets.filter_map(|child| child.text()).flat_map(css::rules) {
            cascade.selectors.extend(selectors.into_iter().map(|selector| (selector, cascade.rules.len())));
            cascade.rules.push(declarations);
        }
        cascade.selectors.sort_by_key(|(selector, _)| selector.specificity());
        cascade
    }

    pub(super) fn declared(&self, node: Node<'a, 'a>) -> Outcome<Declared<'a>> {
        let mut declared = self.as_written(node)?;
        for (_, value) in &mut declared.0 {
            if let Some(arguments) = value.strip_prefix("var(").and_then(|rest| rest.strip_suffix(')')) {
                let (name, fallback) = arguments.split_once(',').unwrap_or((arguments, "inherit"));
                *value = self.variable(node, name.trim())?.unwrap_or(fallback);
            }
        }
        Ok(declared)
    }

    /// The value of a custom property, which is inherited.
    fn variable(&self, node: Node<'a, 'a>, name: &str) -> Outcome<Option<&'a str>> {
        let ancestors = node.ancestors().filter(Node::is_element);
        ancestors.map(|it| Ok(self.as_written(it)?.get(name))).find_map(Result::transpose).transpose()
    }

    fn as_written(&self, node: Node<'a, 'a>) -> Outcome<Declared<'a>> {
        let element = Candidate { node, tests: &self.tests };
        let matching = self.selectors.iter().filter(|(selector, _)| selector.matches(&element));
        let inline = css::declarations(node.attribute("style").unwrap_or_default());
        let has_room = |_: &Declaration| self.tests.replace(self.tests.get() + 4) <= MAX_TESTS;
        let declarations: Vec<_> =
            matching.flat_map(|&(_, rule)| &self.rules[rule]).copied().chain(inline).take_while(has_room).collect();
        self.tests.set(self.tests.get() + ELEMENT_COST + self.selectors.len());
        if self.tests.get() > MAX_TESTS {
            return Err(too_much("The SVG has too many style rules. Save it with presentation attributes."));
        }
        let attributes = node.attributes().filter(|it| it.namespace().is_none()).map(|it| (it.name(), it.value()));
        let with = |important| {
            declarations.iter().filter(move |it| it.is_important == important).map(|it| (it.name, it.value))
        };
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
