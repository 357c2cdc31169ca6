//! What a `?` rune tests.

use super::expression::{hoon, tall, wide};
use super::literal::symbol;
use super::parser::{Parsed, Parser, first_of};
use super::space::gap;
use super::wing::wing;
use crate::noun::Term;
use crate::syntax::Form;
use crate::syntax::tested::Tested;

/// A wing or an expression, perhaps with a name (`+teak`).
pub(super) fn tested(p: &mut Parser, form: Form) -> Parsed<Tested> {
    let wing_or = |p: &mut Parser, name: Option<Term>, form| {
        first_of!(
            p,
            wing(p).map(|wing| Tested::Wing(name.clone(), wing)),
            hoon(p, form).map(|value| Tested::Value(name, value)),
        )
    };
    let wide_named = |p: &mut Parser| {
        let name = p.between("", "=", symbol)?;
        wing_or(p, Some(name), Form::Wide)
    };
    let tall_named = |p: &mut Parser| {
        p.after("^=", gap)?;
        let name = symbol(p)?;
        gap(p)?;
        wing_or(p, Some(name), Form::Tall)
    };
    let unnamed = |value| Tested::Value(None, value);
    first_of!(
        p,
        wide_named(p),
        wing(p).map(|wing| Tested::Wing(None, wing)),
        match form {
            Form::Wide => wide(p).map(unnamed),
            Form::Tall => first_of!(p, wide(p).map(unnamed), tall_named(p), tall(p).map(unnamed)),
        },
    )
}
