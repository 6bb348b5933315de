//! The texts that say what a piece is, and how it is to be cut.

use std::collections::BTreeMap;

use crate::files::case::Case;
use crate::files::dxf::document::Document;
use crate::files::dxf::record::Record;

/// The "Key: value" texts among some entities, by key in small letters.
#[derive(Clone, Default)]
pub(super) struct Fields(BTreeMap<String, String>);

/// What a graded pattern says only in its sample size.
const FOR_ALL_SIZES: [&str; 6] = ["quantity", "material", "fabric", "rotation", "flip", "tilt"];

impl Fields {
    pub(super) fn new(entities: &[Record], document: &Document) -> Self {
        let texts = entities.iter().filter(|it| it.kind == "TEXT").map(|it| document.decoder.name(it.bytes(1)));
        let (mut fields, mut instructions) = (Self::default(), Vec::new());
        for text in texts {
            match text.split_once(':') {
                Some((key, value)) if !value.trim().is_empty() => {
                    let key = key.split_whitespace().collect::<Vec<_>>().join(" ").lowercased();
                    fields.set(&key, value.trim_matches(|c: char| c.is_whitespace() || c.is_control()));
                }
                _ => instructions.extend(instruction_in(&text)),
            }
        }
        if let [(count, material), others @ ..] = &instructions[..]
            && fields.get("quantity").is_none()
        {
            fields.set("quantity", count);
            material.iter().for_each(|name| fields.set("fabric", name));
            others.iter().filter_map(|it| it.1.as_ref()).for_each(|name| fields.set("also cut from", name));
        }
        fields
    }

    fn set(&mut self, key: &str, value: &str) {
        self.0.insert(key.into(), value.into());
    }

    pub(super) fn get(&self, key: &str) -> Option<&str> {
        self.0.get(key).map(String::as_str)
    }

    /// Takes what it lacks from another size of the same piece.
    pub(super) fn complete(&mut self, other: &Self) {
        for key in FOR_ALL_SIZES {
            if let (None, Some(value)) = (self.get(key), other.get(key)) {
                self.set(key, value);
            }
        }
    }

    /// How many to cut as drawn, and how many mirrored if it says so.
    pub(super) fn quantity(&self) -> Option<(u32, Option<u32>)> {
        let text = self.get("quantity")?;
        Some(match text.split_once(',') {
            Some((drawn, mirrored)) => (drawn.trim().parse().ok()?, Some(mirrored.trim().parse().ok()?)),
            None => (text.parse().ok()?, None),
        })
    }

    pub(super) fn material(&self) -> Option<&str> {
        self.get("material").or(self.get("fabric"))
    }
}

/// The count and the material on a label such as "Cut 2 of Lining on fold", which Seamly2D writes in place of fields.
fn instruction_in(text: &str) -> Option<(String, Option<String>)> {
    let words: Vec<&str> = text.split_whitespace().collect();
    let [verb, count, rest @ ..] = &words[..] else { return None };
    (verb.eq_ignore_ascii_case("cut") && count.parse::<u32>().is_ok()).then(|| {
        let name = rest.strip_prefix(&["of"]).map(|name| name.split(|word| *word == "on").next().unwrap_or(name));
        (count.to_string(), name.map(|name| name.join(" ")).filter(|name| !name.is_empty()))
    })
}
