use std::cell::Cell;

use super::fault::{Fault, nearest};
use crate::model::NestError;
use crate::model::limits::MAX_ENTRIES;

/// The largest whole number that JavaScript holds exactly.
const MAX_SAFE_INTEGER: f64 = 9_007_199_254_740_991.0;

/// The top level of a value.
#[derive(Clone, Debug, PartialEq)]
pub enum View {
    /// JavaScript's `undefined`.
    Absent,
    /// `null`.
    Null,
    /// `true` or `false`.
    Bool(bool),
    /// Any number, finite or not.
    Number(f64),
    /// A string.
    Text(String),
    /// A list of this length.
    List(usize),
    /// Keys with values.
    Object,
    /// What JSON cannot hold, such as a function.
    Other,
}

/// A tree of JSON-like values.
pub trait Input: Sized {
    /// What kind of value this is.
    fn view(&self) -> View;
    /// An entry of a list, below its length.
    fn item(&self, index: usize) -> Self;
    /// The keys and values of an object, without those that are absent.
    fn entries(&self) -> Vec<(String, Self)>;
    /// A copy to keep as `meta`, where the caller does not still hold the original.
    fn kept(&self) -> Option<serde_json::Value>;
}

/// A type that can be read from an [`Input`].
pub trait Readable: Sized {
    /// Reads one.
    fn read<I: Input>(node: &Node<I>) -> Result<Self, Fault>;
}

/// Reads a value. Paths in errors start with `name`, which is empty for a job.
pub(crate) fn read<T: Readable, I: Input>(input: I, name: &str) -> Result<T, NestError> {
    T::read(&Node::new(input, &Reading { entries_left: Cell::new(MAX_ENTRIES), as_released: Cell::new(false) }))
        .map_err(|fault| fault.under(name).into())
}

/// What all the nodes of one input share.
struct Reading {
    entries_left: Cell<usize>,
    /// Whether it is read as version 0.1 read it, which knew fewer keys and forms.
    as_released: Cell<bool>,
}

/// One value that is being read.
pub struct Node<'a, I> {
    input: I,
    view: View,
    reading: &'a Reading,
}

impl<'a, I: Input> Node<'a, I> {
    fn new(input: I, reading: &'a Reading) -> Self {
        Self { view: input.view(), input, reading }
    }

    /// What kind of value this is.
    pub fn view(&self) -> &View {
        &self.view
    }

    /// Reads it as version 0.1 did.
    pub(crate) fn as_released<T: Readable>(&self) -> Result<T, Fault> {
        let before = self.reading.as_released.replace(true);
        let value = T::read(self);
        self.reading.as_released.set(before);
        value
    }

    /// Whether the forms that came after version 0.1 are allowed.
    pub(crate) fn takes_newer_forms(&self) -> bool {
        !self.reading.as_released.get()
    }

    /// The length, if this is a list.
    pub fn length(&self) -> Option<usize> {
        if let View::List(length) = self.view { Some(length) } else { None }
    }

    /// Reads an entry of a list, below its length.
    pub fn item<T: Readable>(&self, index: usize) -> Result<T, Fault> {
        T::read(&Node::new(self.input.item(index), self.reading)).map_err(|fault| fault.at(index))
    }

    /// The fault of a value that is not `wanted`.
    pub fn expected(&self, wanted: &str) -> Fault {
        let found = match &self.view {
            View::Absent => "undefined".into(),
            View::Null => "null".into(),
            View::Bool(value) => value.to_string(),
            View::Number(value) if value.is_infinite() => "infinite".into(),
            View::Number(value) => value.to_string(),
            View::Text(text) => format!("the text \"{}\"", text.chars().take(40).collect::<String>()),
            View::List(length) => format!("a list of {length}"),
            View::Object => "an object".into(),
            View::Other => "not plain data".into(),
        };
        Fault::invalid(format!("must be {wanted}, but is {found}."))
    }

    /// Reads one of some words.
    pub fn choice<T: Copy>(&self, words: &[&str], values: &[T]) -> Result<T, Fault> {
        self.word_index(words).map(|index| values[index])
    }

    fn word_index(&self, words: &[&str]) -> Result<usize, Fault> {
        let index = words.iter().position(|word| matches!(&self.view, View::Text(text) if text == word));
        index.ok_or_else(|| self.expected(&format!("one of \"{}\"", words.join("\", \""))))
    }

    /// Reads an object. A key that `read` does not ask for is a fault.
    pub fn object<T>(&self, read: impl FnOnce(&mut Fields<I>) -> Result<T, Fault>) -> Result<T, Fault> {
        let mut fields = self.fields()?;
        let value = read(&mut fields).map_err(|fault| fields.owned(fault))?;
        fields.finish().map(|()| value)
    }

    /// The keys of an object, of which any may be left unread.
    pub fn fields(&self) -> Result<Fields<'a, I>, Fault> {
        if self.view != View::Object {
            return Err(self.expected("an object"));
        }
        let asked = Vec::with_capacity(12);
        Ok(Fields { unread: self.input.entries(), asked, owner: None, reading: self.reading })
    }

    fn list_length(&self) -> Result<usize, Fault> {
        let length = self.length().ok_or_else(|| self.expected("a list"))?;
        let left = self.reading.entries_left.get().checked_sub(length).ok_or_else(|| {
            Fault::limit(format!("takes the input past {MAX_ENTRIES} list entries. Simplify or split the job."))
        })?;
        self.reading.entries_left.set(left);
        Ok(length)
    }
}

/// The keys of an object that is being read.
pub struct Fields<'a, I> {
    unread: Vec<(String, I)>,
    asked: Vec<&'static str>,
    owner: Option<(&'static str, String)>,
    reading: &'a Reading,
}

impl<'a, I: Input> Fields<'a, I> {
    /// Reads a key that may be left out.
    pub fn optional<T: Readable>(&mut self, key: &'static str) -> Result<Option<T>, Fault> {
        self.take(key).map(|node| T::read(&node).map_err(|fault| fault.under(key))).transpose()
    }

    /// Reads a key that stands for its type's default when left out.
    pub fn or_default<T: Readable + Default>(&mut self, key: &'static str) -> Result<T, Fault> {
        self.optional(key).map(Option::unwrap_or_default)
    }

    /// As [`Self::or_default`], for a key that version 0.1 did not know.
    pub(crate) fn newer<T: Readable + Default>(&mut self, key: &'static str) -> Result<T, Fault> {
        if self.reading.as_released.get() { Ok(T::default()) } else { self.or_default(key) }
    }

    /// Reads a key that must be there.
    pub fn required<T: Readable>(&mut self, key: &'static str) -> Result<T, Fault> {
        self.optional(key)?.ok_or_else(|| self.missing(key))
    }

    /// Reads `id`, and names the object by it in later faults.
    pub fn id(&mut self, noun: &'static str) -> Result<String, Fault> {
        let id: String = self.required("id")?;
        self.owner = Some((noun, id.clone()));
        Ok(id)
    }

    /// Takes `meta` without looking into it.
    pub fn meta(&mut self) -> Option<serde_json::Value> {
        self.take("meta")?.input.kept()
    }

    /// Reads all the keys that are left, whatever their names.
    pub fn rest<T: Readable>(self) -> Result<Vec<(String, T)>, Fault> {
        let entry = |(key, input): (String, I)| {
            let value = T::read(&Node::new(input, self.reading)).map_err(|fault| fault.under(&key))?;
            Ok((key, value))
        };
        self.unread.into_iter().map(entry).collect()
    }

    /// Allows a key without reading it.
    pub fn skip(&mut self, key: &'static str) {
        self.take(key);
    }

    fn take(&mut self, key: &'static str) -> Option<Node<'a, I>> {
        self.asked.push(key);
        let index = self.unread.iter().position(|(name, _)| name == key)?;
        Some(Node::new(self.unread.remove(index).1, self.reading))
    }

    fn missing(&self, key: &str) -> Fault {
        let others = self.unread.iter().map(|(name, _)| name.as_str());
        // Every one-letter key is one edit from every other, so `y` must not pass for a misspelt `x`.
        match nearest(key, &mut others.filter(|name| key.len() > 1 || name.eq_ignore_ascii_case(key))) {
            Some(name) => misspelt(name, key),
            None => Fault::invalid("is missing. Add it.").under(key),
        }
    }

    fn owned(&self, fault: Fault) -> Fault {
        match &self.owner {
            Some((noun, id)) => fault.of(noun, id),
            None => fault,
        }
    }

    fn finish(self) -> Result<(), Fault> {
        let Some((name, _)) = self.unread.first() else { return Ok(()) };
        Err(self.owned(match nearest(name, &mut self.asked.iter().copied()) {
            Some(key) => misspelt(name, key),
            None => {
                let advice = if self.asked.contains(&"meta") { "Move it into meta" } else { "Remove it" };
                Fault::invalid(format!("is not a known key. {advice}, or use one of: {}.", self.asked.join(", ")))
                    .under(name)
            }
        }))
    }
}

fn misspelt(name: &str, key: &str) -> Fault {
    Fault::invalid(format!("is not a known key. Did you mean \"{key}\"?")).under(name)
}

impl Readable for f64 {
    fn read<I: Input>(node: &Node<I>) -> Result<Self, Fault> {
        match node.view {
            View::Number(value) if value.is_finite() => Ok(value),
            _ => Err(node.expected("a finite number")),
        }
    }
}

impl Readable for u64 {
    fn read<I: Input>(node: &Node<I>) -> Result<Self, Fault> {
        match node.view {
            View::Number(value) if value.fract() == 0.0 && value > MAX_SAFE_INTEGER => {
                Err(Fault::limit(format!("must be at most {MAX_SAFE_INTEGER}.")))
            }
            View::Number(value) if value.fract() == 0.0 && value >= 0.0 => Ok(value as u64),
            _ => Err(node.expected("a whole number from 0")),
        }
    }
}

impl Readable for u32 {
    fn read<I: Input>(node: &Node<I>) -> Result<Self, Fault> {
        Self::try_from(u64::read(node)?).map_err(|_| Fault::limit(format!("must be at most {}.", Self::MAX)))
    }
}

impl Readable for bool {
    fn read<I: Input>(node: &Node<I>) -> Result<Self, Fault> {
        if let View::Bool(value) = node.view { Ok(value) } else { Err(node.expected("true or false")) }
    }
}

impl Readable for String {
    fn read<I: Input>(node: &Node<I>) -> Result<Self, Fault> {
        if let View::Text(text) = &node.view { Ok(text.clone()) } else { Err(node.expected("a string")) }
    }
}

impl<T: Readable> Readable for Option<T> {
    fn read<I: Input>(node: &Node<I>) -> Result<Self, Fault> {
        if node.view == View::Absent { Ok(None) } else { T::read(node).map(Some) }
    }
}

impl<T: Readable> Readable for Vec<T> {
    fn read<I: Input>(node: &Node<I>) -> Result<Self, Fault> {
        let mut items = Self::new();
        for index in 0..node.list_length()? {
            items.push(node.item(index)?);
        }
        Ok(items)
    }
}
