//! The XML files in a workbook's ZIP archive.

use std::cell::Cell;
use std::collections::BTreeMap;

use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_with_limit};
use rawzip::{CompressionMethod, ZipArchive, ZipSliceArchive};
use roxmltree::{Document, Node, ParsingOptions};

use crate::files::limits::{MAX_ENTITIES, MAX_FILE_BYTES};
use crate::files::refusal::{Outcome, invalid, too_much};
use crate::model::NestError;

/// A bit at a time. rawzip's is faster, but its tables would be 16 KB of the download.
fn crc32(bytes: &[u8]) -> u32 {
    let shifted = |crc: u32, _| (crc >> 1) ^ (0xedb8_8320 * (crc & 1));
    !bytes.iter().fold(!0, |crc, &byte| (0..8).fold(crc ^ u32::from(byte), shifted))
}

fn damaged<T>(_: T) -> NestError {
    invalid("The workbook is cut off or damaged. Save it again as .xlsx or CSV.")
}

fn too_large() -> NestError {
    too_much(format!("The workbook unpacks to over {} MB. Save the list alone.", MAX_FILE_BYTES / 1_000_000))
}

pub(super) struct Archive<'a> {
    zip: ZipSliceArchive<&'a [u8]>,
    /// How many more bytes may be unpacked, or copied into cells.
    room: Cell<usize>,
}

impl<'a> Archive<'a> {
    pub(super) fn new(data: &'a [u8]) -> Outcome<Self> {
        Ok(Self { zip: ZipArchive::from_slice(data).map_err(damaged)?, room: Cell::new(MAX_FILE_BYTES) })
    }

    pub(super) fn spend(&self, bytes: usize) -> Outcome<()> {
        self.room.set(self.room.get().checked_sub(bytes).ok_or_else(too_large)?);
        Ok(())
    }

    pub(super) fn text(&self, path: &str) -> Outcome<Option<String>> {
        let mut entries = self.zip.entries();
        while let Some(entry) = entries.next_entry().map_err(damaged)? {
            if !entry.file_path().as_ref().eq_ignore_ascii_case(path.as_bytes()) {
                continue;
            }
            let packed = self.zip.get_entry(entry.wayfinder()).map_err(damaged)?.data();
            let bytes = match entry.compression_method() {
                CompressionMethod::STORE => packed.to_vec(),
                _ => decompress_to_vec_with_limit(packed, self.room.get()).map_err(|error| {
                    if error.status == TINFLStatus::HasMoreOutput { too_large() } else { damaged(error) }
                })?,
            };
            self.spend(bytes.len())?;
            if crc32(&bytes) != entry.crc32() {
                return Err(damaged(()));
            }
            return String::from_utf8(bytes).map(Some).map_err(damaged);
        }
        Ok(None)
    }

    pub(super) fn needed(&self, path: &str) -> Outcome<String> {
        self.text(path)?.ok_or_else(|| damaged(()))
    }

    /// The paths of the files that the one at `path` refers to, by the ids of those references.
    pub(super) fn links(&self, path: &str) -> Outcome<BTreeMap<String, String>> {
        let (folder, name) = path.rsplit_once('/').unwrap_or(("", path));
        let Some(text) = self.text(&format!("{folder}/_rels/{name}.rels"))? else { return Ok(BTreeMap::new()) };
        let link = |node: Node| {
            let target = node.attribute("Target")?;
            let path = match (target.strip_prefix('/'), target.strip_prefix("../")) {
                (Some(path), _) => path.into(),
                (_, Some(path)) => format!("{}/{path}", folder.rsplit_once('/')?.0),
                _ => format!("{folder}/{target}"),
            };
            Some((node.attribute("Id")?.into(), path))
        };
        Ok(parse(&text)?.root_element().children().filter_map(link).collect())
    }
}

pub(super) fn parse(text: &str) -> Outcome<Document<'_>> {
    let options = ParsingOptions { nodes_limit: 4 * MAX_ENTITIES as u32, ..ParsingOptions::default() };
    Document::parse_with_options(text, options).map_err(|error| match error {
        roxmltree::Error::NodesLimitReached => too_large(),
        error => damaged(error),
    })
}

pub(super) fn named<'a>(parent: Node<'a, 'a>, name: &'a str) -> impl Iterator<Item = Node<'a, 'a>> {
    parent.children().filter(move |child| child.tag_name().name() == name)
}

/// The children of the element `list`, such as the sheets in "sheets".
pub(super) fn items<'a>(parent: Node<'a, 'a>, list: &'a str) -> impl Iterator<Item = Node<'a, 'a>> {
    named(parent, list).flat_map(|list| list.children()).filter(Node::is_element)
}

/// The id by which an element refers to another file.
pub(super) fn link_of<'a>(node: Node<'a, 'a>) -> Option<&'a str> {
    Some(node.attributes().find(|attribute| attribute.name() == "id")?.value())
}

pub(super) fn is_set(node: Node, attribute: &str) -> bool {
    matches!(node.attribute(attribute), Some("1" | "true"))
}
