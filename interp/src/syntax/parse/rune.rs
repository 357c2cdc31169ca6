//! Runes in tall and wide form (`+norm`), and each kind of argument that the rune table names.

use super::expression::{self, as_skin, wide};
use super::literal::{continued_decimal, symbol};
use super::parser::{NoParse, Parsed, Parser, Switches, first_of, non_empty, require};
use super::space::{between_arguments, between_pairs, gap, jump, terminator};
use super::tested::tested;
use super::{arms, spec, wing};
use crate::cell;
use crate::noun::{Atom, Noun, Term};
use crate::syntax::ast::*;
use crate::syntax::runes::{Separator, hoon_runes, spec_runes};
use crate::syntax::tested::Tested;
use crate::syntax::{Feature, Form, Irregular};

/// How to read the arguments of one rune.
type Rule<T> = (Separator, fn(&mut Arguments) -> Parsed<T>);

macro_rules! rules {
    ($node:ident: $($glyphs:literal $separator:ident $variant:ident($($field:ident: $kind:ident),+),)+) => {
        |glyphs: [u8; 2]| -> Option<Rule<$node>> {
            match &glyphs {
                $($glyphs => Some((Separator::$separator, |from| Ok($node::$variant($(from.$kind()?),+)))),)+
                _ => None,
            }
        }
    };
}

/// A rune where an expression is wanted (`+expression:norm`).
pub(super) fn hoon(p: &mut Parser, form: Form) -> Parsed<Hoon> {
    let glyphs = glyphs(p)?;
    let rule = match &glyphs {
        b"!:" => return read(p, form, glyphs, (Separator::Jump, |from| from.hoon_with_spots(true))),
        b"!." => return read(p, form, glyphs, (Separator::Jump, |from| from.hoon_with_spots(false))),
        b"$." => hoon_runes!(rules)(*b"^*"),
        b"$," => hoon_runes!(rules)(*b"^:"),
        b"$;" => None,
        [b'$', _] => return spec_rune(p, form, glyphs).map(|spec| HoonKind::Mold(spec.into()).into()),
        _ => hoon_runes!(rules)(glyphs),
    };
    let (separator, rule) = rule.ok_or(NoParse::Mismatch)?;
    let surrounded = |from: &mut Arguments| {
        let hoon = rule(from)?;
        Ok(match from.tested.take() {
            Some(tested) => tested.surround(hoon),
            None => hoon,
        })
    };
    p.note(Feature::Rune(glyphs, written_form(p)));
    arguments(p, form, separator, &surrounded).map(Hoon::new)
}

/// A rune where a spec is wanted (`+structure:norm`). The runes that call a gate apply a mold builder.
pub(super) fn spec(p: &mut Parser, form: Form) -> Parsed<SpecKind> {
    let glyphs = glyphs(p)?;
    let rule: fn(&mut Arguments) -> Parsed<SpecKind> = match &glyphs {
        b"%-" => |from| Ok(SpecKind::Apply(from.hoon()?, vec![from.spec()?])),
        b"%+" => |from| Ok(SpecKind::Apply(from.hoon()?, vec![from.spec()?, from.spec()?])),
        b"%^" => |from| Ok(SpecKind::Apply(from.hoon()?, vec![from.spec()?, from.spec()?, from.spec()?])),
        b"%:" => |from| Ok(SpecKind::Apply(from.hoon()?, from.specs()?.to_vec())),
        b"%." => |from| from.spec().and_then(|argument| Ok(SpecKind::Apply(from.hoon()?, vec![argument]))),
        _ => return spec_rune(p, form, glyphs),
    };
    p.note(Irregular::ApplyRuneSpec);
    arguments(p, form, Separator::Jump, &rule)
}

fn spec_rune(p: &mut Parser, form: Form, glyphs: [u8; 2]) -> Parsed<SpecKind> {
    read(p, form, glyphs, spec_runes!(rules)(glyphs).ok_or(NoParse::Mismatch)?)
}

/// The next two bytes. Only the first is used up, since the second may not make a rune.
fn glyphs(p: &mut Parser) -> Parsed<[u8; 2]> {
    Ok([p.byte(|_| true)?, p.peek().ok_or(NoParse::Mismatch)?])
}

fn written_form(p: &Parser) -> Form {
    if p.rest().get(1) == Some(&b'(') { Form::Wide } else { Form::Tall }
}

fn read<T>(p: &mut Parser, form: Form, glyphs: [u8; 2], (separator, rule): Rule<T>) -> Parsed<T> {
    p.note(Feature::Rune(glyphs, written_form(p)));
    arguments(p, form, separator, &rule)
}

/// A rune's second glyph and its arguments. Where tall form is allowed, so is wide (`+toad`).
fn arguments<T>(
    p: &mut Parser,
    allowed: Form,
    separator: Separator,
    rule: &dyn Fn(&mut Arguments) -> Parsed<T>,
) -> Parsed<T> {
    let read = |p: &mut Parser, form| rule(&mut Arguments { p, form, separator, pending: None, tested: None });
    p.advance(1);
    if allowed == Form::Wide || p.peek() == Some(b'(') {
        return p.between("(", ")", |p| read(p, Form::Wide));
    }
    let mut tried = None;
    first_of!(
        p,
        jump(p).and_then(|()| {
            tried = Some(p.cursor.offset);
            read(p, Form::Tall)
        }),
        // The first argument may be of a kind that cannot have a doccord.
        gap(p).and_then(|()| require(tried != Some(p.cursor.offset))).and_then(|()| read(p, Form::Tall)),
    )
}

/// Reads a rune's arguments in turn.
struct Arguments<'p, 'a> {
    p: &'p mut Parser<'a>,
    form: Form,
    separator: Separator,
    /// What must come before the next argument.
    pending: Option<Separator>,
    tested: Option<Tested>,
}

impl Arguments<'_, '_> {
    fn next<T>(&mut self, argument: impl FnOnce(&mut Parser, Form) -> Parsed<T>) -> Parsed<T> {
        if let Some(separator) = self.pending.replace(self.separator) {
            between_arguments(self.p, self.form, separator)?;
        }
        argument(self.p, self.form)
    }

    /// One or more items, and `==` in tall form (`+butt`).
    fn list<T>(
        &mut self,
        separator: impl Fn(&mut Parser, Form) -> Parsed<()>,
        item: impl Fn(&mut Parser, Form) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        self.next(|p, form| {
            let items = p.separated(|p| separator(p, form), |p| item(p, form))?;
            if form == Form::Tall {
                terminator(p)?;
            }
            Ok(items)
        })
    }

    /// A list of keys, each followed by an expression.
    fn pairs<T>(
        &mut self,
        separator: Separator,
        key: impl Fn(&mut Parser, Form) -> Parsed<T>,
    ) -> Parsed<Vec<(T, Hoon)>> {
        let pair = |p: &mut Parser, form| {
            let key = key(p, form)?;
            jump_or_space(p, form)?;
            Ok((key, expression::hoon(p, form)?))
        };
        self.list(|p, form| between_pairs(p, form, separator), pair)
    }

    fn hoon(&mut self) -> Parsed<Hoon> {
        self.next(expression::hoon)
    }

    fn hoon_in(&mut self, mode: Switches) -> Parsed<Hoon> {
        self.next(|p, form| p.in_mode(mode, |p| expression::hoon(p, form)))
    }

    fn hoon_with_spots(&mut self, spots: bool) -> Parsed<Hoon> {
        self.hoon_in(Switches { spots, ..self.p.mode })
    }

    fn undocumented_hoon(&mut self) -> Parsed<Hoon> {
        self.hoon_in(Switches { doccords: false, ..self.p.mode })
    }

    fn one_hoon(&mut self) -> Parsed<Vec<Hoon>> {
        Ok(vec![self.hoon()?])
    }

    fn hoons(&mut self) -> Parsed<Vec<Hoon>> {
        self.list(jump_or_space, expression::hoon)
    }

    fn several_hoons(&mut self) -> Parsed<Vec<Hoon>> {
        Ok([self.one_hoon()?, self.hoons()?].concat())
    }

    fn tuple(&mut self) -> Parsed<Hoon> {
        Ok(HoonKind::Tuple(self.hoons()?).into())
    }

    fn spec(&mut self) -> Parsed<Spec> {
        self.next(spec::spec)
    }

    fn specs(&mut self) -> Parsed<NonEmpty<Spec>> {
        non_empty(self.list(jump_or_space, spec::spec)?)
    }

    fn wing(&mut self) -> Parsed<Wing> {
        self.next(|p, _| wing::wing(p))
    }

    fn wings(&mut self) -> Parsed<Vec<Wing>> {
        self.next(|p, _| wing::wings(p))
    }

    fn edits(&mut self) -> Parsed<Vec<Edit>> {
        self.pairs(Separator::Gap, |p, _| wing::wing(p))
    }

    fn cases(&mut self) -> Parsed<Vec<(Spec, Hoon)>> {
        self.pairs(Separator::Jump, spec::spec)
    }

    fn tested(&mut self) -> Parsed<Wing> {
        let tested = self.next(tested)?;
        Ok(self.tested.insert(tested).wing())
    }

    fn skin(&mut self) -> Parsed<Skin> {
        let hoon = self.hoon()?;
        as_skin(self.p, &hoon)
    }

    fn binding(&mut self) -> Parsed<Skin> {
        self.next(|p, _| spec::binding(p))
    }

    fn face(&mut self) -> Parsed<Skin> {
        Ok(SkinKind::Name(self.next(|p, _| symbol(p))?).into())
    }

    fn mark(&mut self) -> Parsed<Standard> {
        self.next(|p, _| symbol(p)).map(Standard::Mark)
    }

    fn term(&mut self) -> Parsed<Term> {
        self.next(|p, _| term(p))
    }

    /// `a` or `a=spec` (`+lomp`).
    fn alias_name(&mut self) -> Parsed<(Term, Option<Spec>)> {
        self.next(|p, _| Ok((symbol(p)?, p.optional(|p| p.after("=", spec::wide_spec))?)))
    }

    /// `a`, `[a b]` or `a  b  ==` (`+lynx`).
    fn parameters(&mut self) -> Parsed<NonEmpty<Term>> {
        let tall = |p: &mut Parser| p.separated(gap, symbol).and_then(|names| terminator(p).map(|()| names));
        non_empty(self.next(|p, form| {
            first_of!(
                p,
                p.spaced("[", "]", symbol),
                require(form == Form::Tall).and_then(|()| tall(p)),
                symbol(p).map(|name| vec![name]),
            )
        })?)
    }

    /// The source has no way to name a core.
    fn no_name(&mut self) -> Parsed<Option<Term>> {
        Ok(None)
    }

    fn aliases(&mut self) -> Parsed<Vec<(Term, Hoon)>> {
        let aliases = self.next(|p, form| p.optional(|p| arms::aliases(p, form)))?;
        self.pending = None;
        Ok(aliases.unwrap_or_default())
    }

    fn chapters(&mut self) -> Parsed<Chapters> {
        self.next(|p, form| require(form == Form::Tall).and_then(|()| arms::chapters(p)))
    }

    /// How many of a glyph stand, up to a most, as an argument that may be left out.
    fn count_of(&mut self, glyph: u8, most: usize) -> Parsed<Atom> {
        let count = self.p.optional(|p| {
            let count = (0..most).take_while(|_| p.eat(glyph)).count();
            require(count > 0)?;
            jump_or_space(p, self.form).map(|()| count)
        })?;
        Ok((count.unwrap_or(0) as u64).into())
    }

    fn priority(&mut self) -> Parsed<Atom> {
        self.count_of(b'>', 3)
    }

    fn cache(&mut self) -> Parsed<Atom> {
        self.count_of(b'=', usize::MAX)
    }

    /// `%name`, `%name.1` or `%name:vendor.1` (`+bonk`).
    fn jet_name(&mut self) -> Parsed<JetName> {
        let version = |p: &mut Parser| p.after(".", continued_decimal);
        let vendor_and_version = |p: &mut Parser| {
            let vendor = p.between(":", ".", symbol)?;
            p.eat(b'.');
            Ok(cell![vendor, continued_decimal(p)?])
        };
        self.next(|p, _| {
            let name = term(p)?;
            Ok(match p.optional(|p| first_of!(p, vendor_and_version(p), version(p).map(Noun::from)))? {
                Some(detail) => cell![name, detail],
                None => name.into(),
            })
        })
    }

    /// `~`, or terms and expressions between `==` or parentheses (`+bonz`).
    fn hooks(&mut self) -> Parsed<Vec<(Term, Hoon)>> {
        let hook = |p: &mut Parser, form| {
            let name = term(p)?;
            between_arguments(p, form, Separator::Gap)?;
            Ok((name, expression::hoon(p, form)?))
        };
        let hooks = |p: &mut Parser, form| {
            p.optional(|p| p.separated(|p| between_pairs(p, form, Separator::Gap), |p| hook(p, form)))
        };
        self.separator = Separator::Jump;
        let hooks = self.next(|p, form| match form {
            _ if p.eat(b'~') => Ok(None),
            Form::Wide => p.between("(", ")", |p| hooks(p, form)),
            Form::Tall => {
                p.after("==", gap)?;
                hooks(p, form).and_then(|hooks| terminator(p).map(|()| hooks))
            }
        })?;
        Ok(hooks.unwrap_or_default())
    }

    /// `%tag` or `%tag.clue` (`+bont`).
    fn hint(&mut self) -> Parsed<Hint> {
        self.next(|p, form| {
            let tag = term(p)?;
            let apart =
                |p: &mut Parser| between_arguments(p, form, Separator::Gap).and_then(|()| expression::hoon(p, form));
            Ok(match p.optional(|p| p.after(".", |p| first_of!(p, wide(p), apart(p))))? {
                Some(clue) => Hint::Dynamic(tag, clue),
                None => Hint::Static(tag),
            })
        })
    }

    /// `140` or `[140 136]`.
    fn versions(&mut self) -> Parsed<VersionRange> {
        self.next(|p, _| {
            if !p.eat(b'[') {
                return continued_decimal(p).map(VersionRange::Since);
            }
            Ok(VersionRange::Between(continued_decimal(p)?, p.between(" ", "]", continued_decimal)?))
        })
    }
}

fn jump_or_space(p: &mut Parser, form: Form) -> Parsed<()> {
    between_arguments(p, form, Separator::Jump)
}

/// `%name`
pub(super) fn term(p: &mut Parser) -> Parsed<Term> {
    p.after("%", symbol)
}
