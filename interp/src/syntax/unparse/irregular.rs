//! Expressions in irregular form.

use super::Style;
use super::literal::is_symbol;
use super::spec::skin_as_hoon;
use super::writer::{NO_SPELLING, Opening, Setting, SourceWriter, Written, first_of, present, require};
use crate::aura::{read, write};
use crate::expand::spec_name;
use crate::noun::Term;
use crate::syntax::ast::{Base, Hoon, HoonKind, Limb, SkinKind, Spec, SpecKind, TapePart};

/// The aura of a literal zero.
fn zero_of(hoon: &Hoon) -> Option<&Term> {
    match hoon.kind() {
        HoonKind::Literal(aura, value) if value.is_zero() => Some(aura),
        _ => None,
    }
}

impl SourceWriter<'_> {
    /// An expression in irregular form. If it is to be `followed` by a suffix, it must not take that for its own.
    pub fn irregular(&mut self, hoon: &Hoon, followed: bool) -> Written {
        let w = self;
        let last = |w: &mut Self, hoon| if followed { w.parenthesized(hoon) } else { w.wide_hoon(hoon) };
        let last_spec = |w: &mut Self, glyph: &str, spec: &Spec| {
            let style = if followed { Style::Wide } else { w.setting.style };
            w.put(glyph)?;
            w.in_setting(Setting { style, ..w.setting }, |w| w.wide_spec(spec))
        };
        match hoon.kind() {
            HoonKind::Wing(wing) if !matches!(wing[..], [Limb::Axis(_), ..]) => w.wing(wing),
            HoonKind::Edit(wing, edits) if edits.is_empty() => {
                require(matches!(wing[..], [Limb::Axis(_), ..])).and_then(|()| w.wing(wing))
            }
            HoonKind::Edit(wing, edits) if !followed => {
                // These start other things: `,(a b)` is a mold and `$.n` a constant.
                w.provided(|w| w.wing(wing), |text| !text.starts_with(b",") && !text.starts_with(b"$."))?;
                w.between("(", ")", |w| w.joined(edits, ", ", |w, (wing, value)| w.keyed(wing, value)))
            }
            HoonKind::Crash => w.put("!!"),
            HoonKind::BaseBunt(Base::Null) => w.put("~"),
            HoonKind::BaseMold(Base::Null | Base::Void) => NO_SPELLING,
            HoonKind::BaseMold(base) => w.base(base),
            HoonKind::ConstantMold(aura, value) => w.put("$").and_then(|()| w.dime(aura, value)),
            HoonKind::Constant(aura, value) if !aura.is_zero() => {
                w.put("%").and_then(|()| w.dime(aura, present(value.as_atom())?))
            }
            HoonKind::Constant(..) => w.whole_coin(hoon),
            HoonKind::Literal(aura, value) => match &aura.to_bytes()[..] {
                b"" => w.whole_coin(hoon),
                b"n" | b"tas" => NO_SPELLING,
                b"f" if w.setting.style == Style::Irregular => w.put(if value.is_zero() { "&" } else { "|" }),
                _ => w.dime(aura, present(value.as_atom())?),
            },
            HoonKind::Tape(parts) => w.tape(parts),
            HoonKind::ShowAsTape(items) => w.spaced_hoons("<", ">", items),
            HoonKind::ShowAsTank(items) => w.spaced_hoons(">", "<", items),
            HoonKind::And(tests) => w.spaced_hoons("&(", ")", tests),
            HoonKind::Or(tests) => w.spaced_hoons("|(", ")", tests),
            HoonKind::Increment(value) => w.spaced_hoons("+(", ")", [value]),
            HoonKind::Equals(left, right) => w.spaced_hoons("=(", ")", [left, right]),
            HoonKind::Call(gate, arguments) => w.spaced_hoons("(", ")", [gate].into_iter().chain(arguments)),
            HoonKind::Reduce(gate, arguments) => w.spaced_hoons(":(", ")", [gate].into_iter().chain(arguments)),
            HoonKind::CallDoor(arm, door, arguments) if !arguments.is_empty() => {
                w.between("~(", " ", |w| w.keyed(arm, door))?;
                w.spaced_hoons("", ")", arguments)
            }
            HoonKind::Tuple(items) => first_of!(w, w.brackets("[", items), w.whole_coin(hoon)),
            HoonKind::List(items) => w.list(items),
            HoonKind::Bunt(spec) => last_spec(w, "*", spec),
            HoonKind::Mold(spec) => match spec.kind() {
                SpecKind::Union(cases) => w.spaced_specs("?(", ")", cases),
                SpecKind::Example(example) => w.put("_").and_then(|()| last(w, example)),
                // A `$` rune is a mold without the comma.
                _ => w.provided(|w| last_spec(w, ",", spec), |text| followed || !text.starts_with(b",$")),
            },
            HoonKind::Not(test) => {
                let makes_rune = |text: &[u8]| text.first().is_some_and(|glyph| b":.,;><@=?".contains(glyph));
                w.put("!")?;
                first_of!(w, w.provided(|w| last(w, test), |text| !makes_rune(text)), {
                    require(followed).and_then(|()| w.parenthesized(test))
                })
            }
            HoonKind::TextElement(tape) => match tape.kind() {
                HoonKind::Tape(parts) => w.put("+").and_then(|()| w.tape(parts)),
                _ => w.put(":/").and_then(|()| last(w, tape)),
            },
            HoonKind::Cast(spec, value) => {
                // `` `@ud`a `` is another cast, and `` `*`a `` has no spot around its spec.
                match spec.kind() {
                    SpecKind::Base(Base::Noun) => w.put("`*`"),
                    _ => w.provided(|w| w.between("`", "`", |w| w.wide_spec(spec)), |text| !b"@*".contains(&text[1])),
                }?;
                last(w, value)
            }
            HoonKind::CastByExample(example, value) => match (zero_of(example), value.kind()) {
                (Some(aura), HoonKind::CastByExample(atom, value)) if zero_of(atom).is_some_and(Term::is_zero) => {
                    w.between("`", "`", |w| w.aura(aura)).and_then(|()| last(w, value))
                }
                _ if followed => w.between("`+", "`", |w| w.parenthesized(example)).and_then(|()| last(w, value)),
                _ => NO_SPELLING,
            },
            HoonKind::ApplySkin(skin, value) => match (skin.kind(), value.kind()) {
                (SkinKind::Name(name), HoonKind::Bunt(spec)) if spec_name(spec).as_ref() == Some(name) => {
                    last_spec(w, "=", spec)
                }
                _ if followed => NO_SPELLING,
                _ => w.suffixed(&skin_as_hoon(skin, w.budget)?, "=", value),
            },
            HoonKind::ReversedWith(body, subject) if !followed => {
                // `a:b` after `*` or `,` would be one spec.
                require(
                    !matches!(body.kind(), HoonKind::Bunt(_) | HoonKind::Mold(_) | HoonKind::ApplySkin(..))
                        || w.setting.spots,
                )?;
                w.suffixed(body, ":", subject)
            }
            HoonKind::Cell(head, tail) => first_of!(
                w,
                w.tag(head, followed).and_then(|()| last(w, tail)),
                require(!followed).and_then(|()| w.suffixed(head, "^", tail)),
                w.whole_coin(hoon),
            ),
            _ => NO_SPELLING,
        }
    }

    /// One or more expressions between two delimiters.
    pub fn spaced_hoons<'h>(&mut self, open: &str, close: &str, items: impl IntoIterator<Item = &'h Hoon>) -> Written {
        self.between(open, close, |w| {
            w.provided(|w| w.joined(items, " ", SourceWriter::wide_hoon), |text| !text.is_empty())
        })
    }

    fn keyed(&mut self, wing: &[Limb], value: &Hoon) -> Written {
        self.wing(wing)?;
        self.put(" ")?;
        self.paired_hoon(value, Opening::Wide)
    }

    /// `a=b`, `a:b` or `a^b`.
    fn suffixed(&mut self, left: &Hoon, glyph: &str, right: &Hoon) -> Written {
        let mut is_glyph = false;
        let written = |w: &mut Self| w.budget.descend(|| w.irregular(left, true));
        self.provided(written, |text| {
            is_glyph = matches!(text, [b'$' | b'^' | b'?' | b'*' | b',' | b'~' | b'|' | b'&'] | b"%~" | b"$~");
            !is_glyph || glyph == "^"
        })?;
        self.put(glyph)?;
        // One glyph and the next could make a rune, which a parenthesis would confirm.
        let w = self;
        first_of!(w, w.provided(|w| w.wide_hoon(right), |text| !is_glyph || !text.starts_with(b"(")), {
            require(is_glyph).and_then(|()| w.parenthesized(right))
        })
    }

    /// What makes the next expression the tail of a cell: `a/`, `5/`, `&/`, `~/` or a backtick.
    fn tag(&mut self, head: &Hoon, followed: bool) -> Written {
        match head.kind() {
            // `~/(a b)` is a rune, but what is followed does not start with a parenthesis.
            HoonKind::BaseBunt(Base::Null) if followed => self.put("~"),
            HoonKind::Constant(aura, value) => match &aura.to_bytes()[..] {
                b"n" => return self.put("`"),
                b"f" => self.put(if value.is_zero() { "&" } else { "|" }),
                b"tas" | [b'u', _] => self.dime(aura, present(value.as_atom())?),
                _ => NO_SPELLING,
            },
            _ => NO_SPELLING,
        }?;
        self.put("/")
    }

    /// A blob or a tuple of literals, with or without `%`.
    fn whole_coin(&mut self, hoon: &Hoon) -> Written {
        let w = self;
        first_of!(w, w.coin(&w.as_coin(hoon, false)?), w.put("%").and_then(|()| w.coin(&w.as_coin(hoon, true)?)))
    }

    /// Items in brackets, which are the only way to put a tall form inside a wide one.
    fn brackets(&mut self, open: &str, items: &[Hoon]) -> Written {
        let (indent, w) = (self.column(), self);
        require(!items.is_empty())?;
        first_of!(w, w.spaced_hoons(open, "]", items), {
            w.put(format!("{open} "))?;
            for (index, item) in items.iter().enumerate() {
                w.hoon(item, if index == 0 { Opening::AfterJump } else { Opening::AfterGap })?;
                w.newline(indent + if index + 1 < items.len() { open.len() + 1 } else { 0 })?;
            }
            w.put("]")
        })
    }

    fn list(&mut self, items: &[Hoon]) -> Written {
        let w = self;
        let one_item = |w: &mut Self| match items.iter().map(Hoon::kind).collect::<Vec<_>>()[..] {
            [HoonKind::Tuple(inner)] => w.brackets("[", inner),
            [HoonKind::List(inner)] => w.brackets("~[", inner),
            _ => NO_SPELLING,
        };
        first_of!(
            w,
            w.brackets("~[", items),
            one_item(w).and_then(|()| w.put("~")),
            w.put("/").and_then(|()| w.joined(items, "/", SourceWriter::segment)),
            w.put("#/").and_then(|()| w.joined(items, "/", SourceWriter::typed_segment)),
            w.tape_elements(items),
        )
    }

    fn segment(&mut self, segment: &Hoon) -> Written {
        if let HoonKind::Literal(aura, value) = segment.kind()
            && let Some(value) = value.as_atom()
        {
            if aura.is_text("t") || aura.is_text("tas") {
                return self.dime(aura, value);
            }
            let text = value.to_bytes();
            if aura.is_text("ta")
                && !is_symbol(value)
                && let Some(coin) = read::whole_coin(&text, self.budget)?
                && write::coin(&coin, self.budget)? == text
            {
                return self.put(text);
            }
        }
        self.computed_segment(segment)
    }

    fn computed_segment(&mut self, segment: &Hoon) -> Written {
        match segment.kind() {
            HoonKind::Call(..) => self.irregular(segment, false),
            _ => self.spaced_hoons("[", "]", [segment]),
        }
    }

    fn typed_segment(&mut self, segment: &Hoon) -> Written {
        let term = |hoon: &Hoon| match hoon.kind() {
            HoonKind::Constant(aura, name) if aura.is_text("tas") => name.as_atom().cloned(),
            _ => None,
        };
        if let Some(name) = term(segment) {
            return self.name(&name);
        }
        let HoonKind::Pair(tag, value) = segment.kind() else { return self.computed_segment(segment) };
        match (term(tag), value.kind()) {
            (Some(tag), HoonKind::Literal(aura, value)) if *aura == tag && !aura.is_text("c") => {
                self.dime(aura, present(value.as_atom())?)
            }
            (Some(tag), _) if is_symbol(&tag) => {
                self.between("", "+", |w| w.symbol(&tag)).and_then(|()| self.computed_segment(value))
            }
            _ => self.computed_segment(segment),
        }
    }

    /// `-"a{b}"`
    fn tape_elements(&mut self, items: &[Hoon]) -> Written {
        let parts = |item: &Hoon| {
            if let HoonKind::TextElement(text) = item.kind()
                && let HoonKind::Tape(parts) = text.kind()
            {
                return parts.clone();
            }
            vec![TapePart::Interpolated(item.clone())]
        };
        self.put("-")?;
        self.tape(&items.iter().flat_map(parts).collect::<Vec<_>>())
    }
}
