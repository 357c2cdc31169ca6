//! Runes in tall and wide form, and each kind of argument that the rune table names.
//!
//! In tall form an argument follows the one before it on its line, unless that was an expression or a list. The last of
//! several expressions lines up with the rune.

use super::UnparseError;
use super::tested::recover;
use super::writer::{NO_SPELLING, Opening, Setting, SourceWriter, Written, first_of, present, require};
use crate::noun::{Atom, Noun, Term};
use crate::syntax::Form;
use crate::syntax::ast::*;
use crate::syntax::runes::{Separator, hoon_runes, spec_runes};
use crate::syntax::tested::Tested;

macro_rules! rules {
    ($node:ident: $($glyphs:literal $separator:ident $variant:ident($($field:ident: $kind:ident),+),)+) => {
        |w: &mut SourceWriter, node: &$node, form: Form, tested: Option<Tested>| match node {
            $($node::$variant($($field),+) => {
                let count = [$(stringify!($field)),+].len();
                w.rune($glyphs, form, Separator::$separator, count, &|to| {
                    to.tested = tested.clone();
                    $(to.$kind($field)?;)+
                    Ok(())
                })
            })+
            _ => NO_SPELLING,
        }
    };
}

impl<'a> SourceWriter<'a> {
    pub fn hoon_rune(&mut self, hoon: &Hoon, form: Form) -> Written {
        let (w, from_table) = (self, hoon_runes!(rules));
        match hoon.kind() {
            HoonKind::Traced(..) => w.spot_rune(true, hoon, form),
            HoonKind::Mold(spec) if !matches!(spec.kind(), SpecKind::Manual(_) | SpecKind::Apply(..)) => {
                first_of!(w, w.spec_rune(spec, form), from_table(w, hoon, form, None))
            }
            _ => first_of!(
                w,
                present(recover(hoon)).and_then(|(tested, test)| from_table(w, &test, form, Some(tested))),
                from_table(w, hoon, form, None),
            ),
        }
    }

    pub fn spec_rune(&mut self, spec: &Spec, form: Form) -> Written {
        match spec.kind() {
            SpecKind::Apply(builder, arguments) => {
                self.rune(b"%:", form, Separator::Jump, 2, &|to| to.hoon(builder).and_then(|()| to.specs(arguments)))
            }
            _ => spec_runes!(rules)(self, spec, form, None),
        }
    }

    /// `!:` or `!.`
    pub fn spot_rune(&mut self, spots: bool, body: &Hoon, form: Form) -> Written {
        self.in_setting(Setting { spots, ..self.setting }, |w| {
            w.rune(if spots { b"!:" } else { b"!." }, form, Separator::Jump, 1, &|to| to.hoon(body))
        })
    }

    fn rune(
        &mut self,
        glyphs: &[u8; 2],
        form: Form,
        separator: Separator,
        remaining: usize,
        arguments: &dyn Fn(&mut Arguments<'_, 'a>) -> Written,
    ) -> Written {
        let indent = self.column();
        self.put(glyphs)?;
        let previous = Previous::Rune;
        arguments(&mut Arguments { w: self, form, separator, indent, remaining, previous, tested: None })?;
        if form == Form::Wide { self.put(")") } else { Ok(()) }
    }
}

/// What was written last.
#[derive(Clone, Copy, PartialEq)]
enum Previous {
    Rune,
    ShortArgument,
    LongArgument,
}

/// Writes a rune's arguments in turn.
struct Arguments<'w, 'a> {
    w: &'w mut SourceWriter<'a>,
    form: Form,
    separator: Separator,
    /// The column of the rune.
    indent: usize,
    remaining: usize,
    previous: Previous,
    tested: Option<Tested>,
}

impl<'a> Arguments<'_, 'a> {
    /// A separator and an argument, which is given its slot.
    fn next(&mut self, kind: Previous, argument: impl FnOnce(&mut SourceWriter<'a>, Opening) -> Written) -> Written {
        let slot = self.separate(kind)?;
        argument(self.w, slot)
    }

    fn separate(&mut self, kind: Previous) -> Result<Opening, UnparseError> {
        let previous = std::mem::replace(&mut self.previous, kind);
        self.remaining = self.remaining.saturating_sub(1);
        match (self.form, previous) {
            (Form::Wide, Previous::Rune) => self.w.put("("),
            (Form::Wide, _) => self.w.put(" "),
            (Form::Tall, Previous::LongArgument) => self.w.newline(self.indent + 2 * self.remaining.min(1)),
            (Form::Tall, _) => self.w.short_gap(self.indent + 2),
        }?;
        Ok(Opening::of(self.form, if previous == Previous::Rune { Separator::Jump } else { self.separator }))
    }

    fn short(&mut self, argument: impl FnOnce(&mut SourceWriter<'a>) -> Written) -> Written {
        self.next(Previous::ShortArgument, |w, _| argument(w))
    }

    /// One or more items, each on its own line and then `==` in tall form.
    fn list<T>(
        &mut self,
        items: &[T],
        comma: &str,
        item: impl Fn(&mut SourceWriter<'a>, &T, Opening) -> Written,
    ) -> Written {
        let (first, others) = present(items.split_first())?;
        let (form, indent) = (self.form, self.indent);
        self.remaining += 1;
        if !comma.is_empty() && self.previous != Previous::Rune {
            self.previous = Previous::LongArgument;
        }
        self.next(Previous::LongArgument, |w, slot| {
            let column = w.column();
            item(w, first, slot)?;
            for next in others {
                if form == Form::Tall { w.newline(column) } else { w.put(format!("{comma} ")) }?;
                item(w, next, Opening::of(form, Separator::Jump))?;
            }
            if form == Form::Tall { w.newline(indent).and_then(|()| w.put("==")) } else { Ok(()) }
        })?;
        self.remaining -= 1;
        Ok(())
    }

    /// A list of keys, each followed by an expression.
    fn pairs<T>(
        &mut self,
        pairs: &[(T, Hoon)],
        key: impl Fn(&mut SourceWriter<'a>, &T, Opening) -> Written,
    ) -> Written {
        let (form, indent) = (self.form, self.indent);
        self.list(pairs, ",", |w, (first, second), slot| {
            key(w, first, slot)?;
            if form == Form::Tall { w.short_gap(indent + 4) } else { w.put(" ") }?;
            w.paired_hoon(second, Opening::of(form, Separator::Jump))
        })
    }

    fn hoon(&mut self, hoon: &Hoon) -> Written {
        self.next(Previous::LongArgument, |w, slot| w.hoon(hoon, slot))
    }

    fn undocumented_hoon(&mut self, hoon: &Hoon) -> Written {
        self.hoon(hoon)
    }

    fn one_hoon(&mut self, hoons: &[Hoon]) -> Written {
        require(hoons.len() == 1).and_then(|()| self.hoon(&hoons[0]))
    }

    fn hoons(&mut self, hoons: &[Hoon]) -> Written {
        self.list(hoons, "", SourceWriter::hoon)
    }

    fn several_hoons(&mut self, hoons: &[Hoon]) -> Written {
        require(hoons.len() > 1).and_then(|()| self.hoons(hoons))
    }

    fn tuple(&mut self, tuple: &Hoon) -> Written {
        if let HoonKind::Tuple(items) = tuple.kind() { self.hoons(items) } else { NO_SPELLING }
    }

    fn spec(&mut self, spec: &Spec) -> Written {
        self.next(Previous::LongArgument, |w, slot| w.spec(spec, slot))
    }

    fn specs(&mut self, specs: &[Spec]) -> Written {
        self.list(specs, "", SourceWriter::spec)
    }

    fn wing(&mut self, wing: &[Limb]) -> Written {
        self.short(|w| w.wing(wing))
    }

    fn wings(&mut self, wings: &[Wing]) -> Written {
        self.short(|w| w.joined(wings, ":", |w, wing| w.wing(wing)))
    }

    fn edits(&mut self, edits: &[Edit]) -> Written {
        self.pairs(edits, |w, wing, _| w.wing(wing))
    }

    fn cases(&mut self, cases: &[(Spec, Hoon)]) -> Written {
        self.pairs(cases, SourceWriter::spec)
    }

    fn tested(&mut self, wing: &[Limb]) -> Written {
        let tested = self.tested.take().unwrap_or_else(|| Tested::Wing(None, wing.to_vec()));
        self.next(Previous::LongArgument, |w, slot| w.tested(&tested, slot))
    }

    fn skin(&mut self, skin: &Skin) -> Written {
        self.next(Previous::ShortArgument, |w, slot| w.skin(skin, slot))
    }

    fn binding(&mut self, skin: &Skin) -> Written {
        self.short(|w| w.binding(skin))
    }

    fn face(&mut self, skin: &Skin) -> Written {
        if let SkinKind::Name(name) = skin.kind() { self.short(|w| w.symbol(name)) } else { NO_SPELLING }
    }

    fn mark(&mut self, standard: &Standard) -> Written {
        if let Standard::Mark(name) = standard { self.short(|w| w.symbol(name)) } else { NO_SPELLING }
    }

    fn term(&mut self, name: &Term) -> Written {
        self.short(|w| w.term(name))
    }

    fn alias_name(&mut self, (name, spec): &(Term, Option<Spec>)) -> Written {
        self.short(|w| {
            w.symbol(name)?;
            spec.iter().try_for_each(|spec| w.put("=").and_then(|()| w.wide_spec(spec)))
        })
    }

    fn parameters(&mut self, names: &[Term]) -> Written {
        self.short(|w| w.between("[", "]", |w| w.joined(names, " ", SourceWriter::symbol)))
    }

    fn no_name(&mut self, name: &Option<Term>) -> Written {
        require(name.is_none())
    }

    fn aliases(&mut self, aliases: &[(Term, Hoon)]) -> Written {
        require(self.form == Form::Tall)?;
        for (index, (name, value)) in aliases.iter().enumerate() {
            self.w.newline(self.indent)?;
            self.w.between(if index == 0 { "+*  " } else { "    " }, "  ", |w| w.symbol(name))?;
            self.w.hoon(value, Opening::AfterGap)?;
        }
        Ok(())
    }

    fn chapters(&mut self, chapters: &Chapters) -> Written {
        require(self.form == Form::Tall).and_then(|()| self.w.chapters(chapters, self.indent))
    }

    /// A glyph some number of times, as an argument that is left out for none.
    fn repeated(&mut self, glyph: &str, count: &Atom) -> Written {
        match present(count.as_u64())? {
            0 => {
                self.remaining -= 1;
                Ok(())
            }
            count => self.short(|w| (0..count).try_for_each(|_| w.put(glyph))),
        }
    }

    fn priority(&mut self, priority: &Atom) -> Written {
        self.repeated(">", priority)
    }

    fn cache(&mut self, cache: &Atom) -> Written {
        self.repeated("=", cache)
    }

    fn jet_name(&mut self, name: &Noun) -> Written {
        let atoms: Vec<&Atom> = present(name.items().take(3).map(Noun::as_atom).collect())?;
        let last = present((0..atoms.len()).try_fold(name, |rest, _| rest.tail()).and_then(Noun::as_atom))?;
        self.short(|w| {
            if atoms.is_empty() {
                return w.term(last);
            }
            w.between("%", ".", |w| w.joined(atoms, ":", SourceWriter::symbol)).and_then(|()| w.decimal(last))
        })
    }

    fn hooks(&mut self, hooks: &[(Term, Hoon)]) -> Written {
        let (form, indent) = (self.form, self.indent + 2);
        let hook = |w: &mut SourceWriter, (name, value): &(Term, Hoon)| {
            w.between("", if form == Form::Tall { "  " } else { " " }, |w| w.term(name))?;
            w.paired_hoon(value, Opening::of(form, Separator::Gap))
        };
        self.separator = Separator::Jump;
        self.next(Previous::LongArgument, |w, _| match form {
            _ if hooks.is_empty() => w.put("~"),
            Form::Wide => w.between("(", ")", |w| w.joined(hooks, ", ", hook)),
            Form::Tall => w.between("==", "==", |w| {
                hooks.iter().try_for_each(|pair| w.newline(indent + 2).and_then(|()| hook(w, pair)))?;
                w.newline(indent)
            }),
        })
    }

    fn hint(&mut self, hint: &Hint) -> Written {
        self.next(Previous::LongArgument, |w, slot| match hint {
            Hint::Static(tag) => w.term(tag),
            Hint::Dynamic(tag, clue) => {
                w.between("", ".", |w| w.term(tag))?;
                first_of!(w, w.wide_hoon(clue), {
                    require(slot != Opening::Wide)?;
                    w.put("  ").and_then(|()| w.hoon(clue, Opening::AfterGap))
                })
            }
        })
    }

    fn versions(&mut self, versions: &VersionRange) -> Written {
        self.short(|w| match versions {
            VersionRange::Since(oldest) => w.decimal(oldest),
            VersionRange::Between(oldest, newest) => {
                w.between("[", "]", |w| w.joined([oldest, newest], " ", SourceWriter::decimal))
            }
        })
    }
}
