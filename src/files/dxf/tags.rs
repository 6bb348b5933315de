//! A DXF as its list of group codes and values, from text or binary.

use crate::files::format::BINARY_DXF;
use crate::files::refusal::{Outcome, invalid, quoted};

/// The name under which our files keep their extended data.
pub(super) const APPLICATION: &str = "NESTWRIGHT";

/// Our extended data for a polyline that only repeats the edge of a hatch.
pub(super) const HATCH_EDGE: &str = "edge";

/// The bits for italic and bold in the extended data of a text style.
pub(super) const ITALIC_BIT: i32 = 1 << 24;
pub(super) const BOLD_BIT: i32 = 1 << 25;

#[derive(Clone, Copy, Debug)]
pub(super) struct Tag<'a> {
    pub(super) code: i16,
    /// The value's line, or in a binary file its offset.
    pub(super) line: u32,
    /// Not yet decoded; empty for the numbers of a binary file.
    pub(super) bytes: &'a [u8],
    /// NaN for text, and for a number that cannot be read.
    pub(super) number: f64,
}

impl Tag<'_> {
    pub(super) fn is(&self, code: i16, word: &str) -> bool {
        self.code == code && self.bytes.trim_ascii().eq_ignore_ascii_case(word.as_bytes())
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Text,
    Chunk,
    Real,
    /// With its size in a binary file, in bytes.
    Integer(usize),
}

fn kind_of(code: i16) -> Kind {
    match code {
        10..=59 | 110..=149 | 210..=239 | 460..=469 | 1010..=1059 => Kind::Real,
        290..=299 => Kind::Integer(1),
        60..=79 | 170..=179 | 270..=289 | 370..=389 | 400..=409 | 1060..=1070 => Kind::Integer(2),
        90..=99 | 420..=429 | 440..=459 | 1071 => Kind::Integer(4),
        160..=169 => Kind::Integer(8),
        310..=319 | 1004 => Kind::Chunk,
        _ => Kind::Text,
    }
}

/// The tags up to the end-of-file marker, or as far as the file goes.
pub(super) fn read_tags(bytes: &[u8]) -> Outcome<Vec<Tag<'_>>> {
    match bytes.strip_prefix(BINARY_DXF) {
        Some(body) => Ok(binary_tags(body)),
        None if bytes.starts_with(&BINARY_DXF[..18]) => {
            Err(invalid("The binary DXF was cut off, or changed as if it were text. Copy or save it again."))
        }
        None => text_tags(bytes),
    }
}

/// Lines end in LF, CR LF, a lone CR, or the CR CR LF of a file that was converted twice.
fn lines(mut rest: &[u8]) -> impl Iterator<Item = &[u8]> {
    std::iter::from_fn(move || {
        let (line, ending) = rest.split_at(rest.iter().position(|byte| b"\r\n".contains(byte)).unwrap_or(rest.len()));
        let size = [&b"\r\r\n"[..], b"\r\n"].iter().find(|known| ending.starts_with(known)).map_or(1, |it| it.len());
        let is_over = rest.is_empty();
        rest = ending.get(size..).unwrap_or_default();
        (!is_over).then_some(line)
    })
}

fn text_tags(bytes: &[u8]) -> Outcome<Vec<Tag<'_>>> {
    let mut tags: Vec<Tag> = Vec::new();
    let mut lines = lines(bytes).zip(1u32..).peekable();
    while let Some((first, line)) = lines.next() {
        let first = first.trim_ascii();
        let code = std::str::from_utf8(first).ok().and_then(|text| text.parse::<i16>().ok());
        let Some(code) = code else {
            // Some programs leave the line breaks in a text.
            let follows_text = tags.last().is_some_and(|tag| matches!(tag.code, 1 | 3 | 300..=309 | 999 | 1000));
            if first.is_empty() || follows_text || lines.peek().is_none() {
                continue;
            }
            let found = quoted(&String::from_utf8_lossy(first));
            return Err(invalid(format!("The DXF is damaged: line {line} holds {found} in place of a group code.")));
        };
        // Only text can be empty, so a blank line before any other value is a stray one.
        let is_numeric = !matches!(kind_of(code), Kind::Text | Kind::Chunk);
        while (is_numeric || code == 0) && lines.next_if(|(value, _)| value.trim_ascii().is_empty()).is_some() {}
        let Some((bytes, line)) = lines.next() else { break };
        let tag = Tag { code, line, bytes, number: if is_numeric { number(bytes) } else { f64::NAN } };
        tags.push(tag);
        if tag.code == 0 && tag.bytes.trim_ascii().get(..3).is_some_and(|word| word.eq_ignore_ascii_case(b"EOF")) {
            tags.last_mut().into_iter().for_each(|end| end.bytes = b"EOF");
            break;
        }
    }
    Ok(tags)
}

/// Programs that follow the computer's language settings write decimal commas.
fn number(bytes: &[u8]) -> f64 {
    let text = std::str::from_utf8(bytes.trim_ascii()).unwrap_or_default();
    text.parse().or_else(|_| text.replacen(',', ".", 1).parse()).unwrap_or(f64::NAN)
}

fn binary_tags(body: &[u8]) -> Vec<Tag<'_>> {
    // The first code is 0. Up to R12 it takes one byte, and from R13 two.
    let has_wide_codes = body.get(1) == Some(&0);
    let (mut rest, mut tags) = (body, Vec::new());
    while let Some(tag) = binary_tag(&mut rest, has_wide_codes) {
        tags.push(Tag { line: (BINARY_DXF.len() + body.len() - rest.len()) as u32, ..tag });
        if tag.is(0, "EOF") {
            break;
        }
    }
    tags
}

fn binary_tag<'a>(rest: &mut &'a [u8], has_wide_codes: bool) -> Option<Tag<'a>> {
    let mut code = integer(rest.split_off(..1 + usize::from(has_wide_codes))?);
    if !has_wide_codes && code == 255 {
        code = integer(rest.split_off(..2)?);
    }
    let mut tag = Tag { code: code as i16, line: 0, bytes: &[], number: f64::NAN };
    match kind_of(tag.code) {
        Kind::Real => tag.number = f64::from_le_bytes(rest.split_off(..8)?.try_into().ok()?),
        Kind::Integer(size) => tag.number = integer(rest.split_off(..size)?) as f64,
        Kind::Chunk => {
            let size = usize::from(*rest.split_off_first()?);
            rest.split_off(..size)?;
        }
        Kind::Text => {
            let size = rest.iter().position(|&byte| byte == 0)?;
            tag.bytes = &rest.split_off(..=size)?[..size];
        }
    }
    Some(tag)
}

/// Little-endian, and signed unless it is a single byte.
fn integer(bytes: &[u8]) -> i64 {
    let sign = if bytes.len() > 1 && bytes[bytes.len() - 1] >= 0x80 { -1 } else { 0 };
    bytes.iter().rev().fold(sign, |value, &byte| value << 8 | i64::from(byte))
}
