//! The parts of the syntax that a source can use, for measuring what a set of tests covers.

use std::fmt;

use super::runes::{Form, hoon_runes, spec_runes};
use crate::aura::LITERAL_AURAS;

/// One thing that a source can use.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Feature {
    Rune([u8; 2], Form),
    Irregular(Irregular),
    /// A literal of this aura, named without its `@`.
    Aura(&'static str),
}

macro_rules! glyphs {
    ($node:ident: $($glyphs:literal $separator:ident $variant:ident $fields:tt,)+) => { [$($glyphs),+] };
}

impl Feature {
    /// Every feature that some source can use, in order.
    pub fn all() -> Vec<Feature> {
        let (hoons, specs) = (hoon_runes!(glyphs), spec_runes!(glyphs));
        let others = [b"$.", b"$,", b"!:", b"!.", b";+", b";*", b";-", b";%", b";=", b";>", b"++", b"+$", b"+*", b"+|"];
        let tall_only = [b"|_", b"|%", b"|@", b"|^", b";=", b";>", b"++", b"+$", b"+*", b"+|"];
        let mut all = vec![Feature::Rune(*b"!!", Form::Wide)];
        for glyphs in hoons.into_iter().chain(specs).chain(others) {
            all.push(Feature::Rune(*glyphs, Form::Tall));
            if !tall_only.contains(&glyphs) {
                all.push(Feature::Rune(*glyphs, Form::Wide));
            }
        }
        all.extend(Irregular::ALL.iter().copied().map(Feature::Irregular));
        all.extend(LITERAL_AURAS.map(Feature::Aura));
        all.sort_unstable();
        all
    }

    /// The spelling of a rune, whichever its form.
    pub fn rune(&self) -> Option<String> {
        match self {
            Feature::Rune(glyphs, _) => Some(glyphs.escape_ascii().to_string()),
            _ => None,
        }
    }
}

impl From<Irregular> for Feature {
    fn from(irregular: Irregular) -> Feature {
        Feature::Irregular(irregular)
    }
}

impl fmt::Display for Feature {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Feature::Rune(glyphs, Form::Tall) => write!(formatter, "{} tall", glyphs.escape_ascii()),
            Feature::Rune(glyphs, Form::Wide) => write!(formatter, "{} wide", glyphs.escape_ascii()),
            Feature::Irregular(irregular) => formatter.write_str(irregular.example()),
            Feature::Aura(aura) => write!(formatter, "@{aura} literal"),
        }
    }
}

macro_rules! irregulars {
    ($($variant:ident $example:literal,)+) => {
        /// A form that is not a rune followed by its arguments.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Irregular {
            $(#[doc = concat!("`` ", $example, " ``")] $variant,)+
        }

        impl Irregular {
            const ALL: &[Irregular] = &[$(Irregular::$variant),+];

            /// A whole source that uses the form.
            pub fn example(self) -> &'static str {
                match self {
                    $(Irregular::$variant => $example,)+
                }
            }
        }
    };
}

irregulars! {
    Call "(a b)",
    CallDoor "~(a b c)",
    Reduce ":(a b c)",
    Edit "a(b c)",
    With "a:b",
    Face "a=b",
    NamedBunt "=a",
    Pair "a^b",
    TaggedPair "a/b",
    Unit "`a",
    Tuple "[a b]",
    TallTuple "[  a  b  ]",
    List "~[a b]",
    OneItemList "[a b]~",
    Increment "+(a)",
    Equals "=(a b)",
    And "&(a b)",
    Or "|(a b)",
    Not "!a",
    Cast "`a`b",
    AuraCast "`@ud`a",
    CastByExample "`+a`b",
    Bunt "*a",
    Mold ",a",
    ExampleMold "_a",
    UnionMold "?(a b)",
    BaseMold "@ud",
    ConstantMold "$5",
    Constant "%a",
    Blob "~02",
    LiteralTuple "._1_2__",
    ShowAsTape "<a>",
    ShowAsTank ">a<",
    Tape "\"a\"",
    TapeBlock "\"\"\"\na\n\"\"\"",
    CordBlock "'''\na\n'''",
    Interpolation "\"{a}\"",
    TextElement ":/a",
    TapeElement "+\"a\"",
    TapeElements "-\"a\"",
    Path "/a/b",
    RelativePath "%",
    TypedPath "#/a/5",

    WingPath "a.b",
    SkipName "^a",
    StripFace ",.a",
    Axis "+6",
    ListItem "&2",
    ListRest "|2",
    Lark "-<",

    BaseSpec "*@ud",
    ConstantSpec "*%a",
    TupleSpec "*[a b]",
    UnionSpec "*?(a b)",
    FaceSpec "*a=b",
    NamedSpec "*=a",
    ExampleSpec "*_a",
    ManualSpec "*,a",
    LoopSpec "*/a",
    ApplySpec "*(a b)",
    ApplyRuneSpec "*%-(a b)",
    PathSpec "*#/a/@ud",

    PrefixDoccord ":-\n::    about a\na  b",
    PostfixDoccord "a  ::  about a",
    Element ";a;",
    Markdown ";>\na\n",
}
