//! Declaring a frozen format, with its conversions to and from today's.

use std::collections::BTreeMap;

use crate::{Align, Area, Gravity, Phase, Point, Quantity, Ring, SideMargins, UnplacedReason, Vertex};

/// A released type, and the one that has taken its place.
pub(super) trait Frozen: Sized {
    type Current;

    /// Fields that were added since are at their defaults.
    fn current(&self) -> Self::Current;

    /// Fields that were added since are dropped.
    fn frozen(current: Self::Current) -> Self;
}

/// The outcome of one of today's functions, in the released types.
pub(super) fn outcome<T: Frozen, E: Frozen>(result: Result<T::Current, E::Current>) -> Result<T, E> {
    result.map(T::frozen).map_err(E::frozen)
}

macro_rules! unchanged {
    ($($name:ty),*) => {$(
        impl Frozen for $name {
            type Current = Self;
            fn current(&self) -> Self {
                Clone::clone(self)
            }
            fn frozen(current: Self) -> Self {
                current
            }
        }
    )*};
}

unchanged!(bool, u32, u64, usize, f64, String, &'static str, serde_json::Value);
unchanged!(Align, Area, Gravity, Phase, Point, Quantity, Ring, SideMargins, UnplacedReason, Vertex);

impl<T: Frozen> Frozen for Option<T> {
    type Current = Option<T::Current>;
    fn current(&self) -> Self::Current {
        self.as_ref().map(T::current)
    }
    fn frozen(current: Self::Current) -> Self {
        current.map(T::frozen)
    }
}

impl<T: Frozen> Frozen for Vec<T> {
    type Current = Vec<T::Current>;
    fn current(&self) -> Self::Current {
        self.iter().map(T::current).collect()
    }
    fn frozen(current: Self::Current) -> Self {
        current.into_iter().map(T::frozen).collect()
    }
}

impl<T: Frozen> Frozen for [T; 2] {
    type Current = [T::Current; 2];
    fn current(&self) -> Self::Current {
        self.each_ref().map(T::current)
    }
    fn frozen(current: Self::Current) -> Self {
        current.map(T::frozen)
    }
}

impl<T: Frozen> Frozen for BTreeMap<String, T> {
    type Current = BTreeMap<String, T::Current>;
    fn current(&self) -> Self::Current {
        self.iter().map(|(key, value)| (key.clone(), value.current())).collect()
    }
    fn frozen(current: Self::Current) -> Self {
        current.into_iter().map(|(key, value)| (key, T::frozen(value))).collect()
    }
}

/// Declares frozen structs. `..rest` supplies the fields that today's has gained.
macro_rules! frozen_structs {
    ($(
        $(#[$meta:meta])* $name:ident = $current:path { $($field:ident: $type:ty),* $(, ..$rest:expr)? }
    )*) => {$(
        #[derive(Clone, Debug, PartialEq)]
        $(#[$meta])*
        #[deprecated(note = "use the type of this name at the crate root, or in `files`")]
        pub struct $name {
            $(pub $field: $type),*
        }

        impl Frozen for $name {
            type Current = $current;
            #[allow(clippy::needless_update)]
            fn current(&self) -> Self::Current {
                Self::Current { $($field: self.$field.current()),* $(, ..$rest)? }
            }
            fn frozen(current: Self::Current) -> Self {
                Self { $($field: Frozen::frozen(current.$field)),* }
            }
        }
    )*};
}

/// Declares frozen enums. A variant that today's has gained becomes the one after `else`.
macro_rules! frozen_enums {
    ($(
        $(#[$meta:meta])* $name:ident = $current:path {
            $($(#[$default:meta])? $variant:ident $(($inner:ident: $type:ty))?),*
        } $(else $fallback:ident)?;
    )*) => {$(
        #[derive(Clone, Debug, PartialEq)]
        $(#[$meta])*
        #[deprecated(note = "use the type of this name at the crate root, or in `files`")]
        pub enum $name {
            $($(#[$default])? $variant $(($type))?),*
        }

        impl Frozen for $name {
            type Current = $current;
            fn current(&self) -> Self::Current {
                match self {
                    $(Self::$variant $(($inner))? => Self::Current::$variant $(($inner.current()))?),*
                }
            }
            fn frozen(current: Self::Current) -> Self {
                match current {
                    $(Self::Current::$variant $(($inner))? => Self::$variant $((Frozen::frozen($inner)))?,)*
                    $(_ => Self::$fallback)?
                }
            }
        }
    )*};
}

/// These are written as today's are.
macro_rules! serialized {
    ($($name:ty),*) => {$(
        impl serde::Serialize for $name {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                self.current().serialize(serializer)
            }
        }
    )*};
}

/// These are read as today's are. With `strictly`, a key that they have no field for is refused, so that no rule of a
/// newer job is lost in silence.
macro_rules! readable {
    (strictly $($name:ty),*) => {$(
        readable!(@ $name, |frozen: &$name, current: &_| frozen.current() == *current);
    )*};
    (@ $name:ty, $is_whole:expr) => {
        impl crate::model::read::Readable for $name {
            fn read<I: crate::model::read::Input>(
                node: &crate::model::read::Node<I>,
            ) -> Result<Self, crate::model::read::Fault> {
                let current = node.as_released::<<Self as Frozen>::Current>()?;
                let frozen = Self::frozen(Clone::clone(&current));
                let complaint = "has keys that the deprecated types cannot hold. Use the types at the crate root.";
                $is_whole(&frozen, &current).then_some(frozen).ok_or_else(|| crate::model::read::Fault::invalid(complaint))
            }
        }
    };
    ($($name:ty),*) => {$(
        readable!(@ $name, |_, _| true);
    )*};
}

/// These have the TypeScript types of today's.
macro_rules! typed {
    ($($name:ty),*) => {$(
        #[cfg(feature = "ts")]
        impl ts_rs::TS for $name {
            type WithoutGenerics = Self;
            type OptionInnerType = Self;
            fn docs() -> Option<String> {
                <Self as Frozen>::Current::docs()
            }
            fn name(config: &ts_rs::Config) -> String {
                <Self as Frozen>::Current::name(config)
            }
            fn inline(config: &ts_rs::Config) -> String {
                <Self as Frozen>::Current::inline(config)
            }
            fn decl(config: &ts_rs::Config) -> String {
                <Self as Frozen>::Current::decl(config)
            }
        }
    )*};
}
