//! The sections of a DXF that shapes depend on.

use std::collections::{BTreeMap, BTreeSet};

use super::record::Record;
use super::tags::Tag;
use super::text::Decoder;
use crate::files::case::Case;
use crate::files::limits::{MAX_DEPTH, MAX_ENTITIES};
use crate::files::refusal::{Outcome, invalid, quoted, too_much};

pub(super) struct Block<'a> {
    pub(super) head: Record<'a>,
    pub(super) entities: Vec<Record<'a>>,
}

pub(super) struct Document<'a> {
    pub(super) decoder: Decoder,
    pub(super) insunits: i32,
    pub(super) layers: Vec<Record<'a>>,
    pub(super) linetypes: Vec<Record<'a>>,
    /// By name, in capitals.
    styles: BTreeMap<Vec<u8>, Record<'a>>,
    /// By the name of a dimension style in capitals: what its dimensions show for a length of 1.
    factors: BTreeMap<Vec<u8>, f64>,
    /// The handles of the dictionaries that hold a clip.
    clips: BTreeSet<&'a [u8]>,
    /// By name, in capitals.
    blocks: BTreeMap<String, Block<'a>>,
    pub(super) entities: Vec<Record<'a>>,
}

impl<'a> Document<'a> {
    pub(super) fn new(tags: &'a [Tag<'a>], encoding: Option<&str>) -> Outcome<Self> {
        let variable = |name| tags.windows(2).find(|pair| pair[0].is(9, name)).map(|pair| pair[1]);
        let declared = variable("$DWGCODEPAGE").map(|tag| String::from_utf8_lossy(tag.bytes));
        let is_unicode = variable("$ACADVER").is_some_and(|tag| tag.bytes.trim_ascii() >= b"AC1021".as_slice());
        let mut document = Self {
            decoder: Decoder::new(encoding, declared.as_deref(), is_unicode, tags),
            insunits: variable("$INSUNITS").map_or(0, |tag| tag.number as i32),
            layers: Vec::new(),
            linetypes: Vec::new(),
            styles: BTreeMap::new(),
            factors: BTreeMap::new(),
            clips: BTreeSet::new(),
            blocks: BTreeMap::new(),
            entities: Vec::new(),
        };
        let (mut section, mut has_entities, mut has_end) = (String::new(), false, false);
        let mut blocks: Vec<Block> = Vec::new();
        for tags in tags.chunk_by(|_, next| next.code != 0).filter(|tags| tags[0].code == 0) {
            let record = Record::new(&tags[0], &tags[1..]);
            match (record.kind.as_str(), section.as_str()) {
                ("SECTION", _) => {
                    section = String::from_utf8_lossy(record.bytes(2)).to_ascii_uppercase();
                    has_entities |= section == "ENTITIES";
                    has_end = false;
                }
                ("ENDSEC", _) => (section, has_end) = (String::new(), has_entities),
                ("EOF", _) => has_end = true,
                ("LAYER", "TABLES") => document.layers.push(record),
                ("LTYPE", "TABLES") => document.linetypes.push(record),
                ("STYLE", "TABLES") => drop(document.styles.insert(record.bytes(2).to_ascii_uppercase(), record)),
                ("DIMSTYLE", "TABLES") => {
                    document.factors.insert(record.bytes(2).to_ascii_uppercase(), record.number_or(144, 1.0));
                }
                ("DICTIONARY", "OBJECTS") if record.tags.iter().any(|tag| tag.is(3, "ACAD_FILTER")) => {
                    document.clips.insert(record.bytes(5));
                }
                ("BLOCK", "BLOCKS") => blocks.push(Block { head: record, entities: Vec::new() }),
                (_, "BLOCKS") => blocks.last_mut().into_iter().for_each(|it| append(&mut it.entities, record.clone())),
                (_, "ENTITIES" | "") => append(&mut document.entities, record),
                _ => {}
            }
        }
        if !has_end {
            return Err(invalid("The DXF is cut off: it stops before its end marker. Save or copy it again."));
        }
        document.blocks = blocks.into_iter().map(|block| (document.name_in(&block.head), block)).collect();
        document.weigh(&document.entities, 0, &mut BTreeMap::new())?;
        Ok(document)
    }

    /// The name in code 2, in capitals.
    pub(super) fn name_in(&self, record: &Record) -> String {
        self.decoder.name(record.bytes(2)).uppercased()
    }

    pub(super) fn block(&self, name: &str) -> Option<&Block<'a>> {
        self.blocks.get(name)
    }

    pub(super) fn blocks(&self) -> impl Iterator<Item = &Block<'a>> {
        self.blocks.values()
    }

    pub(super) fn model_space(&self) -> impl Iterator<Item = &Record<'a>> {
        self.entities.iter().filter(|entity| entity.integer(67) != 1)
    }

    pub(super) fn style_of(&self, text: &Record) -> Option<&Record<'a>> {
        self.styles.get(&text.find(7).map_or(b"STANDARD".into(), |_| text.bytes(7).to_ascii_uppercase()))
    }

    /// What a dimension shows for a length of 1. It may overrule its style, and a negative factor is for paper space.
    pub(super) fn dimension_factor(&self, dimension: &Record) -> f64 {
        let own =
            dimension.tags.windows(2).find(|it| it[0].code == 1070 && it[0].number == 144.0 && it[1].code == 1040);
        let of_style = || self.factors.get(&dimension.bytes(3).to_ascii_uppercase()).copied();
        own.map(|pair| pair[1].number).or_else(of_style).filter(|&factor| factor > 0.0).unwrap_or(1.0)
    }

    pub(super) fn is_clipped(&self, insert: &Record) -> bool {
        insert.find(360).is_some() && self.clips.contains(insert.bytes(360))
    }

    /// How many entities these expand to, found without expanding them. A long entity counts as several.
    /// `known` holds `None` for the blocks that are being weighed.
    fn weigh(&self, entities: &[Record], depth: usize, known: &mut BTreeMap<String, Option<f64>>) -> Outcome<f64> {
        let mut total = 0.0;
        for entity in entities {
            total += (1 + entity.tags.len() / 64 + entity.children.len() / 4) as f64;
            if entity.kind == "INSERT" {
                let name = self.name_in(entity);
                let each = match (known.get(&name), self.block(&name)) {
                    (Some(Some(weight)), _) => *weight,
                    (Some(None), _) => {
                        return Err(invalid(format!("The DXF is damaged: block {} holds itself.", quoted(&name))));
                    }
                    (None, None) => 0.0,
                    (None, Some(_)) if depth >= MAX_DEPTH => return Err(too_deep()),
                    (None, Some(block)) => {
                        known.insert(name.clone(), None);
                        let weight = self.weigh(&block.entities, depth + 1, known)?;
                        known.insert(name, Some(weight));
                        weight
                    }
                };
                total += each.max(1.0) * entity.number(70).max(1.0) * entity.number(71).max(1.0);
            }
            if total > MAX_ENTITIES as f64 {
                let advice = "Export only the parts, and give their quantities in the job.";
                return Err(too_much(format!("The DXF and its blocks hold over {MAX_ENTITIES} entities. {advice}")));
            }
        }
        Ok(total)
    }
}

pub(super) fn too_deep() -> crate::model::NestError {
    too_much(format!("The DXF's blocks are nested more than {MAX_DEPTH} deep. Explode them."))
}

fn append<'a>(entities: &mut Vec<Record<'a>>, record: Record<'a>) {
    let owner = entities.last_mut();
    match (record.kind.as_str(), owner) {
        ("VERTEX", Some(owner)) if owner.kind == "POLYLINE" => owner.children.push(record),
        ("ATTRIB", Some(owner)) if owner.kind == "INSERT" => owner.children.push(record),
        ("VERTEX" | "SEQEND" | "ENDBLK", _) => {}
        _ => entities.push(record),
    }
}
