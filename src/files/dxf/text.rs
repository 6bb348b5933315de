//! DXF's strings and their escapes, and the entities that show text.

use super::record::Record;
use super::tags::{BOLD_BIT, ITALIC_BIT, Tag};
use crate::files::case::Case;
use crate::files::encoding::{belies, decoded, is_mostly_utf8, legacy};
use crate::geom::{Degrees, Point};
use crate::model::{Align, TextMark};

pub(super) struct Decoder {
    /// `None` leaves each string to be told by its look.
    label: Option<String>,
}

impl Decoder {
    /// `is_unicode` is for R2007 and later, which are in UTF-8 and name a code page all the same.
    pub(super) fn new(given: Option<&str>, declared: Option<&str>, is_unicode: bool, tags: &[Tag]) -> Self {
        // A short name in a code page can be valid UTF-8 by chance, so all of them are judged together.
        let accented = tags.iter().filter(|tag| !tag.bytes.is_ascii());
        let sample: Vec<u8> = accented.flat_map(|tag| tag.bytes.iter().chain(b"\n")).copied().collect();
        let declared = declared.filter(|label| legacy(b"a", label).is_some() && !belies(&sample, label));
        Self { label: given.or(declared).filter(|_| !(is_unicode && is_mostly_utf8(&sample))).map(str::to_owned) }
    }

    /// A string with its `\U+00E4` and `\M+182A0` escapes resolved.
    pub(super) fn name(&self, bytes: &[u8]) -> String {
        let text = decoded(bytes, self.label.as_deref()).unwrap_or_else(|_| String::from_utf8_lossy(bytes));
        if !text.contains('\\') {
            return text.into();
        }
        let (mut units, mut rest) = (Vec::new(), &*text);
        while let Some(next) = rest.chars().next() {
            let hex = |from| rest.get(from..from + 4).and_then(|digits| u16::from_str_radix(digits, 16).ok());
            let size = match (rest.as_bytes(), hex(3), hex(4)) {
                ([b'\\', b'U' | b'u', b'+', ..], Some(unit), _) => {
                    units.push(unit);
                    7
                }
                ([b'\\', b'M' | b'm', b'+', page @ b'1'..=b'5', ..], _, Some(pair)) => {
                    let label = ["shift_jis", "big5", "euc-kr", "euc-kr", "gbk"][usize::from(page - b'1')];
                    units.extend(legacy(&pair.to_be_bytes(), label).unwrap_or_default().encode_utf16());
                    8
                }
                _ => {
                    units.extend_from_slice(next.encode_utf16(&mut [0; 2]));
                    next.len_utf8()
                }
            };
            rest = &rest[size..];
        }
        String::from_utf16_lossy(&units)
    }
}

/// Resolves `%%d` and its kind, and the caret that spells control characters.
fn plain(text: &str) -> String {
    let (mut shown, mut rest) = (String::new(), text);
    while let Some(next) = rest.chars().next() {
        let (size, replacement) = match rest.as_bytes() {
            [b'%', b'%', b'c' | b'C', ..] => (3, "Ø"),
            [b'%', b'%', b'd' | b'D', ..] => (3, "°"),
            [b'%', b'%', b'p' | b'P', ..] => (3, "±"),
            [b'%', b'%', b'%', ..] => (3, "%"),
            [b'%', b'%', b'u' | b'U' | b'o' | b'O' | b'k' | b'K', ..] => (3, ""),
            [b'^', b' ', ..] => (2, "^"),
            [b'^', b'I' | b'J' | b'M', ..] => (2, " "),
            _ => (next.len_utf8(), &rest[..next.len_utf8()]),
        };
        shown.push_str(replacement);
        rest = &rest[size..];
    }
    shown
}

/// An MTEXT's content without its formatting, with a line feed between lines.
fn unformatted(text: &str) -> String {
    let (mut shown, mut chars) = (String::new(), text.chars());
    while let Some(next) = chars.next() {
        match next {
            '{' | '}' => {}
            '\\' => match chars.next().unwrap_or('\\') {
                'P' | 'N' | 'X' => shown.push('\n'),
                '~' => shown.push(' '),
                'L' | 'l' | 'O' | 'o' | 'K' | 'k' => {}
                'S' => shown
                    .extend(chars.by_ref().take_while(|&c| c != ';').map(|c| if "^#".contains(c) { '/' } else { c })),
                'A' | 'C' | 'c' | 'F' | 'f' | 'H' | 'Q' | 'T' | 'W' | 'p' => drop(chars.find(|&c| c == ';')),
                other => shown.push(other),
            },
            other => shown.push(other),
        }
    }
    shown
}

/// The first line that a string with an MTEXT's formatting shows.
pub(super) fn first_line(bytes: &[u8], decoder: &Decoder) -> Option<String> {
    unformatted(&decoder.name(bytes)).lines().next().map(plain)
}

/// The text in the font of a STYLE. AutoCAD's own stroke fonts have no family that other programs know.
pub(super) fn in_style(text: TextMark, style: &Record, decoder: &Decoder) -> TextMark {
    let file = decoder.name(style.bytes(3));
    let stem = file.rsplit_once('.').filter(|(_, ending)| ["ttf", "otf", "ttc"].contains(&&*ending.lowercased()));
    let family = style.extended("ACAD").filter(|name| !name.is_empty()).map(|name| decoder.name(name));
    let (font, bits) = (family.or(stem.map(|(stem, _)| stem.into())), style.integer(1071));
    TextMark { font, bold: bits & BOLD_BIT != 0, italic: bits & ITALIC_BIT != 0, ..text }
}

/// Whether it is a note on a bend line of a flat pattern, such as "UP 90° R 1.5".
pub(super) fn is_bend_note(text: &str) -> bool {
    let Some((before, after)) = text.split_once('°') else { return false };
    let words: Vec<&str> = before.split_whitespace().collect();
    let is_direction = |word: &str| ["UP", "DOWN", "OBEN", "UNTEN", "HAUT", "BAS", "ARRIBA", "ABAJO"].contains(&word);
    matches!(words[..], [.., direction, angle] if is_direction(direction) && angle.starts_with(|c: char| c.is_ascii_digit()))
        && after.trim_start().starts_with('R')
}

/// A TEXT or an ATTRIB, in its own coordinate system.
pub(super) fn single_line(entity: &Record, decoder: &Decoder) -> TextMark {
    let (height, rotation) = (entity.number(40), entity.number(50));
    let (across, upright) = (entity.integer(72), entity.integer(if entity.kind == "TEXT" { 73 } else { 74 }));
    let second = if entity.find(11).is_some() { entity.point(11) } else { entity.point(10) };
    let (anchor, align) = match (across, upright) {
        (3 | 5, _) => ((entity.point(10) + second) * 0.5, Some(Align::Center)),
        (1 | 4, _) => (second, Some(Align::Center)),
        (2, _) => (second, Some(Align::Right)),
        (_, 1..) => (second, None),
        _ => (entity.point(10), None),
    };
    let drop = match (across, upright) {
        (4, _) | (_, 2) => 0.5,
        (_, 3) => 1.0,
        (_, 1) => -0.3,
        _ => 0.0,
    };
    let text = plain(decoder.name(entity.bytes(1)).trim());
    let Point { x, y } = anchor - Degrees(rotation).direction().left() * (drop * height);
    TextMark { text, x, y, height, rotation: Some(rotation), align, ..TextMark::default() }
}

/// The lines of an MTEXT, measured from its insertion point along its own direction.
pub(super) fn paragraphs(entity: &Record, decoder: &Decoder) -> Vec<TextMark> {
    let pieces = [3, 1].into_iter().flat_map(|code| entity.tags.iter().filter(move |tag| tag.code == code));
    let bytes: Vec<u8> = pieces.flat_map(|tag| tag.bytes).copied().collect();
    let text = unformatted(&decoder.name(&bytes));
    let (height, attachment) = (entity.number(40), (entity.integer(71).clamp(1, 9) - 1) as usize);
    let pitch = height * entity.number_or(44, 1.0) * 5.0 / 3.0;
    let block = height + pitch * text.lines().count().saturating_sub(1) as f64;
    let first = block * [0.0, 0.5, 1.0][attachment / 3] - height;
    let align = [None, Some(Align::Center), Some(Align::Right)][attachment % 3];
    let line = |(row, line): (usize, &str)| {
        let y = first - pitch * row as f64;
        TextMark { text: plain(line.trim()), y, height, align, ..TextMark::default() }
    };
    text.lines().enumerate().map(line).collect()
}
