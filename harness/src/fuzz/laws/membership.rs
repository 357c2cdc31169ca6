//! Whether a noun belongs to a type, decided from the type alone and not by any code that the compiler makes.

use hoon_interp::noun::Noun;
use hoon_interp::types::{CompileError, Compiler, Type, TypeKind, Variance};

use super::checker::{Inquiry, outcome};
use super::{Checked, Checker, OrIdle, broken, given};
use crate::implementation::protocol::{Status, Subject};

impl Checker {
    pub(super) fn is_member(&self, subject: Subject, noun: &Noun, of: &Type) -> Option<bool> {
        let subject = &self.subject(subject)?.value;
        self.interpreter().with_compiler(|compiler| belongs(compiler, subject, noun, of, &[])).ok()
    }
}

impl Inquiry<'_> {
    pub(super) fn is_member(&self, noun: &Noun, of: &Type) -> Checked<bool> {
        self.checker.is_member(self.case.subject, noun, of).or_idle()
    }

    /// Holds the product of a source to its own type. The implementation's `?=` judges where it can. It cannot test a
    /// core or a recursive type, and there the reference's product is held to the reference's type.
    pub(super) fn require_fit(&mut self, source: &str) -> Checked {
        const SYMPTOM: &str = "the product is not of its type";
        let question = format!("=>\n{source}\n?=(_. .)");
        let reply = self.ask(&question)?;
        if reply.status == Status::Ok {
            return if outcome(&reply) == "%.y" { Ok(()) } else { Err(broken(SYMPTOM, &question, "%.y", "%.n")) };
        }
        given(reply.error.is_some_and(|tag| tag.starts_with("fish-")))?;
        let product = self.evaluate(&crate::generate::tree::parse(source).or_idle()?)?;
        if self.is_member(&product.value, &product.value_type)? {
            return Ok(());
        }
        let printed = self.checker.interpreter().print_type(&product.value_type).unwrap_or_default();
        let expected = format!("a member of {}", String::from_utf8_lossy(&printed));
        Err(broken(
            SYMPTOM,
            &format!("^-  *\n{source}"),
            expected,
            product.value.to_plain_text(400).unwrap_or_default(),
        ))
    }
}

fn is_layer_of(subject: &Noun, noun: &Noun) -> bool {
    std::iter::successors(Some(subject), |layer| layer.tail()).any(|layer| layer == noun)
}

/// `open` holds the holds unfolded since the last step into the noun. Meeting one again adds no members.
pub(super) fn belongs(
    compiler: &mut Compiler,
    subject: &Noun,
    noun: &Noun,
    of: &Type,
    open: &[Type],
) -> Result<bool, CompileError> {
    let budget = compiler.budget();
    budget.spend(8)?;
    budget.descend(|| {
        Ok(match (of.kind(), noun.as_cell()) {
            (TypeKind::Noun, _) => true,
            // The library is large, and is not what a case is about.
            (TypeKind::Core(_, shape), Some(_)) if shape.chapters.len() > 2 && is_layer_of(subject, noun) => true,
            (TypeKind::Atom(_, constant), None) => constant.as_ref().is_none_or(|atom| atom.as_noun() == noun),
            (TypeKind::Cell(head, tail), Some((left, right))) => {
                belongs(compiler, subject, left, head, &[])? && belongs(compiler, subject, right, tail, &[])?
            }
            // A core of any other metal may stand for one with a different payload.
            (TypeKind::Core(payload, shape), Some((_, right))) => {
                shape.traits.variance != Variance::Gold || belongs(compiler, subject, right, payload, &[])?
            }
            (TypeKind::Face(_, inner) | TypeKind::Annotated(_, inner), _) => {
                belongs(compiler, subject, noun, inner, open)?
            }
            (TypeKind::Union(cases), _) => {
                let mut verdicts = cases.iter().map(|case| belongs(compiler, subject, noun, case, open));
                verdicts.find(|verdict| !matches!(verdict, Ok(false))).unwrap_or(Ok(false))?
            }
            (TypeKind::Hold(..), _) if !open.contains(of) => {
                let unfolded = compiler.unfold(of)?;
                belongs(compiler, subject, noun, &unfolded, &[open, std::slice::from_ref(of)].concat())?
            }
            _ => false,
        })
    })
}
