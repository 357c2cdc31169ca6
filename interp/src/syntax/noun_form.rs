//! Rust data to and from the nouns that real Hoon uses for it.

use std::any::TypeId;

use rustc_hash::FxHashMap;

use crate::intern::{AnyInterned, Intern, Interned};
use crate::limits::with_stack;
use crate::noun::{Atom, Noun};

/// Decoding gives up below this many levels, which no parsed or compiled value reaches under the default limits.
const DEEPEST_DECODING: usize = 500_000;

/// A value that stands for a noun of some Hoon mold.
pub trait NounForm: Sized {
    fn to_noun(&self) -> Noun;

    /// The mug of that noun. A value with large parts works it out from theirs, without making the noun.
    fn noun_mug(&self) -> u32 {
        self.to_noun().mug()
    }

    /// The value for a noun, or nothing if the noun is not of the mold.
    fn decode(noun: &Noun, decoder: &mut Decoder) -> Option<Self>;

    fn from_noun(noun: &Noun) -> Option<Self> {
        Self::decode(noun, &mut Decoder::default())
    }
}

/// The mug of `[a b c]`, given those of its parts.
#[inline(never)]
pub fn tuple_mug(parts: &[u32]) -> u32 {
    parts.iter().rev().copied().reduce(|tail, head| Noun::mug_of_cell(head, tail)).unwrap_or_default()
}

/// `[a b c]`, out of line because there is a call of it for each rune.
#[inline(never)]
pub(crate) fn tuple<const N: usize>(parts: [Noun; N]) -> Noun {
    parts.into_iter().rev().reduce(|tail, head| Noun::cell(head, tail)).unwrap_or_default()
}

/// Remembers what shared nouns decoded to, so that each is decoded once. Keep one to share that between calls.
#[derive(Default)]
pub struct Decoder {
    /// Holding the noun keeps its identity from being reused.
    decoded: FxHashMap<(usize, TypeId), (Noun, AnyInterned)>,
    depth: usize,
    defers_arms: bool,
}

impl Decoder {
    /// For a noun that this crate made: the arms of its cores are neither checked nor read until they are wanted.
    pub fn deferring_arms() -> Decoder {
        Decoder { defers_arms: true, ..Decoder::default() }
    }

    pub(super) fn defers_arms(&self) -> bool {
        self.defers_arms
    }

    pub fn read<T: NounForm>(&mut self, noun: &Noun) -> Option<T> {
        T::decode(noun, self)
    }
}

impl<T: NounForm + Intern> Interned<T> {
    /// The noun for this value, made on first use.
    #[inline]
    pub fn noun(&self) -> &Noun {
        self.noun_slot().get_or_init(|| with_stack(|| self.kind().to_noun()))
    }

    #[inline(never)]
    fn first_mug(&self) -> u32 {
        let mug = self.noun_slot().get().map_or_else(|| with_stack(|| self.kind().noun_mug()), Noun::mug);
        self.mug_slot().set(mug);
        mug
    }
}

impl<T: NounForm + Intern> NounForm for Interned<T> {
    #[inline(never)]
    fn to_noun(&self) -> Noun {
        self.noun().clone()
    }

    #[inline]
    fn noun_mug(&self) -> u32 {
        let known = self.mug_slot().get();
        if known == 0 { self.first_mug() } else { known }
    }

    fn decode(noun: &Noun, decoder: &mut Decoder) -> Option<Self> {
        let key = noun.is_shared().then(|| (noun.identity(), TypeId::of::<T>()));
        if let Some((_, known)) = key.and_then(|key| decoder.decoded.get(&key)) {
            return known.downcast();
        }
        if decoder.depth >= DEEPEST_DECODING {
            return None;
        }
        decoder.depth += 1;
        let value = with_stack(|| T::decode(noun, decoder));
        decoder.depth -= 1;
        let value = Interned::new(value?);
        value.noun_slot().get_or_init(|| noun.clone());
        if let Some(key) = key {
            decoder.decoded.insert(key, (noun.clone(), value.as_any().clone()));
        }
        Some(value)
    }
}

impl NounForm for Noun {
    fn to_noun(&self) -> Noun {
        self.clone()
    }

    fn decode(noun: &Noun, _: &mut Decoder) -> Option<Noun> {
        Some(noun.clone())
    }
}

impl NounForm for Atom {
    fn to_noun(&self) -> Noun {
        self.into()
    }

    fn noun_mug(&self) -> u32 {
        self.mug()
    }

    fn decode(noun: &Noun, _: &mut Decoder) -> Option<Atom> {
        noun.as_atom().cloned()
    }
}

impl NounForm for u64 {
    fn to_noun(&self) -> Noun {
        Noun::from(*self)
    }

    fn decode(noun: &Noun, _: &mut Decoder) -> Option<u64> {
        noun.as_u64()
    }
}

impl NounForm for bool {
    fn to_noun(&self) -> Noun {
        Noun::loobean(*self)
    }

    fn decode(noun: &Noun, _: &mut Decoder) -> Option<bool> {
        noun.as_loobean()
    }
}

impl<T: NounForm> NounForm for Option<T> {
    fn to_noun(&self) -> Noun {
        Noun::unit(self.as_ref().map(T::to_noun))
    }

    fn noun_mug(&self) -> u32 {
        self.iter().fold(Noun::MUG_OF_ZERO, |null, value| Noun::mug_of_cell(null, value.noun_mug()))
    }

    fn decode(noun: &Noun, decoder: &mut Decoder) -> Option<Option<T>> {
        match noun.as_cell() {
            Some((head, value)) if head.is_zero() => decoder.read(value).map(Some),
            _ => noun.is_zero().then_some(None),
        }
    }
}

impl<T: NounForm> NounForm for Vec<T> {
    fn to_noun(&self) -> Noun {
        Noun::list(self.iter().map(T::to_noun))
    }

    fn noun_mug(&self) -> u32 {
        self.iter().rfold(Noun::MUG_OF_ZERO, |rest, item| Noun::mug_of_cell(item.noun_mug(), rest))
    }

    fn decode(noun: &Noun, decoder: &mut Decoder) -> Option<Vec<T>> {
        let mut items = noun.items();
        let list = items.by_ref().map(|item| decoder.read(item)).collect::<Option<_>>()?;
        items.rest().is_zero().then_some(list)
    }
}

impl<A: NounForm, B: NounForm> NounForm for (A, B) {
    fn to_noun(&self) -> Noun {
        Noun::cell(self.0.to_noun(), self.1.to_noun())
    }

    fn noun_mug(&self) -> u32 {
        Noun::mug_of_cell(self.0.noun_mug(), self.1.noun_mug())
    }

    fn decode(noun: &Noun, decoder: &mut Decoder) -> Option<(A, B)> {
        let (head, tail) = noun.as_cell()?;
        Some((decoder.read(head)?, decoder.read(tail)?))
    }
}

/// Defines a struct whose noun is the tuple of its fields.
macro_rules! tuple_struct {
    ($(#[$meta:meta])* $name:ident { $($(#[$field_meta:meta])* $field:ident: $type:ty),+ $(,)? }) => {
        $(#[$meta])*
        #[derive(Clone, Debug, PartialEq, Eq, Hash)]
        pub struct $name { $($(#[$field_meta])* pub $field: $type),+ }

        impl $crate::syntax::noun_form::NounForm for $name {
            fn to_noun(&self) -> $crate::noun::Noun {
                $crate::cell![$($crate::syntax::noun_form::NounForm::to_noun(&self.$field)),+]
            }

            fn noun_mug(&self) -> u32 {
                $crate::syntax::noun_form::tuple_mug(&[$($crate::syntax::noun_form::NounForm::noun_mug(&self.$field)),+])
            }

            fn decode(noun: &$crate::noun::Noun, decoder: &mut $crate::syntax::noun_form::Decoder) -> Option<Self> {
                let [$($field),+] = noun.as_tuple()?;
                Some($name { $($field: decoder.read($field)?),+ })
            }
        }
    };
}

/// Defines an enum whose noun is `[%tag fields...]`. Variants after `untagged` have no tag: their noun is the tuple of
/// their fields, and they are tried in order when no tag matches. Variants after `atoms` are their tag alone, and those
/// after `empty` are `[%tag ~]`.
macro_rules! tagged_enum {
    (
        $(#[$meta:meta])* $name:ident {
            $($(#[$variant_meta:meta])* $tag:literal $variant:ident($($field:ident: $type:ty),+),)*
        }
        $(untagged { $($(#[$bare_meta:meta])* $bare:ident($($bare_field:ident: $bare_type:ty),+),)+ })?
        $(atoms { $($(#[$atom_meta:meta])* $atom_tag:literal $atom:ident,)+ })?
        $(empty { $($(#[$empty_meta:meta])* $empty_tag:literal $empty:ident,)+ })?
    ) => {
        $(#[$meta])*
        #[derive(Clone, Debug, PartialEq, Eq, Hash)]
        pub enum $name {
            $(
                $(#[$variant_meta])*
                #[doc = concat!("\n\n`[%", $tag, $(" ", stringify!($field),)+ "]`")]
                $variant($($type),+),
            )*
            $($($(#[$bare_meta])* $bare($($bare_type),+),)+)?
            $($($(#[$atom_meta])* $atom,)+)?
            $($($(#[$empty_meta])* $empty,)+)?
        }

        impl $name {
            /// The tag that real Hoon gives this variant, if it has one.
            pub fn tag(&self) -> Option<&'static str> {
                match self {
                    $($name::$variant(..) => Some($tag),)*
                    $($($name::$bare(..) => None,)+)?
                    $($($name::$atom => Some($atom_tag),)+)?
                    $($($name::$empty => Some($empty_tag),)+)?
                }
            }
        }

        impl $crate::syntax::noun_form::NounForm for $name {
            fn to_noun(&self) -> $crate::noun::Noun {
                #[allow(unused_imports)]
                use $crate::syntax::noun_form::{NounForm, tag_value, tuple};
                match self {
                    $($name::$variant($($field),+) => {
                        tuple([const { tag_value($tag) }.into(), $(NounForm::to_noun($field)),+])
                    })*
                    $($($name::$bare($($bare_field),+) => tuple([$(NounForm::to_noun($bare_field)),+]),)+)?
                    $($($name::$atom => const { tag_value($atom_tag) }.into(),)+)?
                    $($($name::$empty => tuple([const { tag_value($empty_tag) }, 0].map(Into::into)),)+)?
                }
            }

            fn noun_mug(&self) -> u32 {
                #[allow(unused_imports)]
                use $crate::syntax::noun_form::{NounForm, tag_mug, tuple_mug};
                match self {
                    $($name::$variant($($field),+) => {
                        tuple_mug(&[const { tag_mug($tag) }, $(NounForm::noun_mug($field)),+])
                    })*
                    $($($name::$bare($($bare_field),+) => tuple_mug(&[$(NounForm::noun_mug($bare_field)),+]),)+)?
                    $($($name::$atom => const { tag_mug($atom_tag) },)+)?
                    $($($name::$empty => self.to_noun().mug(),)+)?
                }
            }

            #[allow(unused_variables)]
            fn decode(noun: &$crate::noun::Noun, decoder: &mut $crate::syntax::noun_form::Decoder) -> Option<Self> {
                #[allow(unused_imports)]
                use $crate::syntax::noun_form::tag_value;
                let tagged = noun.as_cell().and_then(|(tag, fields)| Some((tag.as_small()?, fields)));
                if let Some((tag, fields)) = tagged {
                    $(if tag == const { tag_value($tag) } {
                        let [$($field),+] = fields.as_tuple()?;
                        return Some($name::$variant($(decoder.read($field)?),+));
                    })*
                    $($(if tag == const { tag_value($empty_tag) } {
                        return fields.is_zero().then_some($name::$empty);
                    })+)?
                }
                $($(if noun.as_small() == Some(const { tag_value($atom_tag) }) {
                    return Some($name::$atom);
                })+)?
                $($(if let Some([$($bare_field),+]) = noun.as_tuple()
                    $(&& let Some($bare_field) = decoder.read($bare_field))+
                {
                    return Some($name::$bare($($bare_field),+));
                })+)?
                None
            }
        }
    };
}

pub(crate) use {tagged_enum, tuple_struct};

pub(crate) const fn tag_mug(tag: &str) -> u32 {
    Noun::mug_of_word(tag_value(tag))
}

/// The atom for a short tag. As in Hoon, `$` and `&` are 0 and `|` is 1.
pub(crate) const fn tag_value(tag: &str) -> u64 {
    match tag.as_bytes() {
        b"$" | b"&" => 0,
        b"|" => 1,
        text => {
            let mut bytes = [0; 8];
            bytes.split_at_mut(text.len()).0.copy_from_slice(text);
            u64::from_le_bytes(bytes)
        }
    }
}
