use crate::model::{ErrorCode, NestError};

/// A [`NestError`] on its way out of a nested value, gathering its path.
#[derive(Debug)]
pub struct Fault(Box<Details>);

#[derive(Debug)]
struct Details {
    code: ErrorCode,
    path: String,
    owner: Option<String>,
    complaint: String,
}

impl Fault {
    /// Malformed input. The complaint follows the path in the message, as in "must be a number."
    pub fn invalid(complaint: impl Into<String>) -> Self {
        Self::new(ErrorCode::InvalidJob, complaint.into())
    }

    /// Input past a stated limit.
    pub fn limit(complaint: impl Into<String>) -> Self {
        Self::new(ErrorCode::LimitExceeded, complaint.into())
    }

    fn new(code: ErrorCode, complaint: String) -> Self {
        Self(Box::new(Details { code, path: String::new(), owner: None, complaint }))
    }

    /// The same fault, seen from the object that holds its value under `key`.
    pub fn under(mut self, key: &str) -> Self {
        let path = &mut self.0.path;
        if !(key.is_empty() || path.is_empty() || path.starts_with('[')) {
            path.insert(0, '.');
        }
        path.insert_str(0, key);
        self
    }

    /// The same fault, seen from the list that holds its value at `index`.
    pub fn at(self, index: usize) -> Self {
        self.under(&format!("[{index}]"))
    }

    /// Names the part or plate that the value belongs to.
    pub fn of(mut self, noun: &str, id: &str) -> Self {
        self.0.owner = Some(format!("{noun} \"{id}\": "));
        self
    }
}

impl From<Fault> for NestError {
    fn from(fault: Fault) -> Self {
        let Details { code, path, owner, complaint } = *fault.0;
        let subject = if path.is_empty() { "The job" } else { &path };
        let message = format!("{}{subject} {complaint}", owner.unwrap_or_default());
        Self { code, path, message }
    }
}

/// The candidate that `word` most likely is a misspelling of.
pub(super) fn nearest<'a>(word: &str, candidates: &mut dyn Iterator<Item = &'a str>) -> Option<&'a str> {
    let allowed = (word.len() / 3).clamp(1, 3);
    let close = candidates.filter(|candidate| candidate.len().abs_diff(word.len()) <= allowed);
    let scored = close.map(|candidate| (edits(word.as_bytes(), candidate.as_bytes()), candidate));
    scored.filter(|&(count, _)| count <= allowed).min_by_key(|&(count, _)| count).map(|(_, candidate)| candidate)
}

/// The Damerau-Levenshtein distance, letter case aside.
fn edits(a: &[u8], b: &[u8]) -> usize {
    let same = |i: usize, j: usize| a[i - 1].eq_ignore_ascii_case(&b[j - 1]);
    let width = b.len() + 1;
    let mut table: Vec<usize> = (0..(a.len() + 1) * width).map(|cell| cell / width + cell % width).collect();
    for i in 1..=a.len() {
        for j in 1..width {
            let cell = i * width + j;
            let replaced = table[cell - width - 1] + usize::from(!same(i, j));
            table[cell] = replaced.min(table[cell - width] + 1).min(table[cell - 1] + 1);
            if i > 1 && j > 1 && same(i, j - 1) && same(i - 1, j) {
                table[cell] = table[cell].min(table[cell - 2 * width - 2] + 1);
            }
        }
    }
    table[table.len() - 1]
}
