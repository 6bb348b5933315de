//! CSS's syntax. As in a browser, what cannot be read is skipped and the rest still counts.

use simplecss::Selector;

#[derive(Clone, Copy)]
pub(super) struct Declaration<'a> {
    pub(super) name: &'a str,
    pub(super) value: &'a str,
    pub(super) is_important: bool,
}

pub(super) struct Rule<'a> {
    pub(super) selectors: Vec<Selector<'a>>,
    pub(super) declarations: Vec<Declaration<'a>>,
}

/// The position of the first of `stops` that is in no comment, string or brackets.
fn find(text: &str, stops: &[u8]) -> Option<usize> {
    let (bytes, mut at, mut depth) = (text.as_bytes(), 0, 0usize);
    while let Some(&byte) = bytes.get(at) {
        let rest = &bytes[at + 1..];
        match byte {
            _ if depth == 0 && stops.contains(&byte) => return Some(at),
            b'\\' => at += 1,
            b'/' if rest.starts_with(b"*") => at += 3 + rest[1..].windows(2).position(|pair| pair == b"*/")?,
            // A quote that is never closed is an apostrophe in a name.
            b'"' | b'\'' => at += rest.iter().position(|&other| other == byte).map_or(0, |length| length + 1),
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' => depth = depth.saturating_sub(1),
            _ => {}
        }
        at += 1;
    }
    None
}

fn split(text: &str, stop: u8) -> impl Iterator<Item = &str> {
    let mut rest = Some(text);
    std::iter::from_fn(move || {
        let text = rest?;
        let end = find(text, &[stop]);
        rest = end.map(|end| &text[end + 1..]);
        Some(&text[..end.unwrap_or(text.len())])
    })
}

/// Without spaces and comments at its ends, or the marks of an HTML comment at its start.
fn trimmed(mut text: &str) -> &str {
    loop {
        text = text.trim();
        let after_comment = text.strip_prefix("/*").and_then(|rest| Some(rest.split_once("*/")?.1));
        let before_comment = || text.strip_suffix("*/").and_then(|rest| Some(rest.rsplit_once("/*")?.0));
        match after_comment.or(text.strip_prefix("<!--")).or(text.strip_prefix("-->")).or_else(before_comment) {
            Some(shorter) => text = shorter,
            None => return text,
        }
    }
}

/// The content of a `style` attribute or of a rule.
pub(super) fn declarations(text: &str) -> impl Iterator<Item = Declaration<'_>> {
    split(text, b';').filter_map(|text| {
        let (name, value) = trimmed(text).split_once(':')?;
        let urgent = value.rsplit_once('!').filter(|(_, word)| trimmed(word).eq_ignore_ascii_case("important"));
        let value = trimmed(urgent.map_or(value, |(value, _)| value));
        (!value.is_empty()).then_some(Declaration { name: trimmed(name), value, is_important: urgent.is_some() })
    })
}

/// The rules of a style sheet that apply on a screen.
pub(super) fn rules(mut text: &str) -> Vec<Rule<'_>> {
    let mut rules = Vec::new();
    while let Some(end) = find(text, b"{;}") {
        let (head, opens) = (trimmed(&text[..end]), text[end..].starts_with('{'));
        text = &text[end + 1..];
        // The rules in such a block are read as if they stood outside it.
        if !opens || matches!(head.strip_prefix("@media").map(str::trim), Some("all" | "screen" | "only screen")) {
            continue;
        }
        let end = find(text, b"}").unwrap_or(text.len());
        if !head.starts_with('@') {
            let selectors = split(head, b',').map(trimmed).map(|it| if it == ":root" { "svg" } else { it });
            let selectors = selectors.filter_map(Selector::parse).collect();
            rules.push(Rule { selectors, declarations: declarations(&text[..end]).collect() });
        }
        text = text.get(end + 1..).unwrap_or_default();
    }
    rules
}
