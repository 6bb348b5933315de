//! The layers and text styles of a DXF, under names that it allows.

use std::collections::{BTreeMap, BTreeSet};

use super::tag_writer::escaped;
use crate::files::case::Case;
use crate::files::color::Color;
use crate::model::TextMark;

pub(super) struct LayerEntry {
    /// Escaped.
    pub(super) name: String,
    /// That of the first thing on it.
    pub(super) color: Color,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Font {
    /// Escaped.
    pub(super) family: String,
    pub(super) is_bold: bool,
    pub(super) is_italic: bool,
}

pub(super) struct Names {
    is_r12: bool,
    /// By the job's name in capitals, since DXF takes no notice of case.
    pub(super) layers: BTreeMap<String, LayerEntry>,
    taken: BTreeSet<String>,
    /// The name of each font's style.
    pub(super) styles: BTreeMap<Font, String>,
}

impl Names {
    pub(super) fn new(is_r12: bool) -> Self {
        Self { is_r12, layers: BTreeMap::new(), taken: BTreeSet::new(), styles: BTreeMap::new() }
    }

    /// Two layers stay two, even where their names differ only in what DXF does not allow.
    pub(super) fn layer(&mut self, wanted: &str, color: Color) -> &LayerEntry {
        self.layers.entry(wanted.uppercased()).or_insert_with(|| {
            let allowed = allowed(wanted, self.is_r12);
            let mut name = allowed.clone();
            let mut number = self.taken.len();
            while !self.taken.insert(name.uppercased()) {
                number += 1;
                name = format!("{}-{number}", allowed.chars().take(20).collect::<String>());
            }
            LayerEntry { name: escaped(&name), color }
        })
    }

    /// `None` for the standard style.
    pub(super) fn style(&mut self, text: &TextMark) -> Option<&str> {
        let first =
            text.font.as_deref().and_then(|list| list.split(',').next()).map(|it| it.trim_matches([' ', '"', '\'']));
        let family =
            first.or((text.bold || text.italic).then_some("Arial")).filter(|it| !it.is_empty() && !self.is_r12)?;
        let family = escaped(&family.chars().take(100).collect::<String>());
        let (font, number) = (Font { family, is_bold: text.bold, is_italic: text.italic }, self.styles.len() + 1);
        Some(self.styles.entry(font).or_insert_with(|| format!("FONT{number}")))
    }
}

fn allowed(name: &str, is_r12: bool) -> String {
    let is_allowed = |c: char| match is_r12 {
        true => c.is_ascii_alphanumeric() || "$-_".contains(c),
        false => !c.is_control() && !"<>/\\\":;?*|,=`".contains(c),
    };
    let name: String =
        name.chars().take(if is_r12 { 31 } else { 255 }).map(|c| if is_allowed(c) { c } else { '_' }).collect();
    if is_r12 { name.to_ascii_uppercase() } else { name }
}
