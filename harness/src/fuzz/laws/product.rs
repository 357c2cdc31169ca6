//! A product taken apart along its type, and source that builds it again.

use hoon_interp::noun::axis::{self, Axis, Side};
use hoon_interp::noun::{Atom, Noun, Term, View};
use hoon_interp::session::Vase;
use hoon_interp::syntax::Style;
use hoon_interp::syntax::ast::HoonKind;
use hoon_interp::types::{CompileError, Compiler, Type, TypeKind};

use super::Checker;
use super::membership::belongs;
use crate::generate::{noun_source, tree};
use crate::implementation::protocol::Subject;

/// A part of a product.
pub(super) struct ProductPart {
    axis: Axis,
    /// Whether it is a case of a union, so that the type at its axis has other cases too.
    is_of_union: bool,
    content: PartContent,
}

enum PartContent {
    /// In a union an atom may fit several types.
    Atom {
        value: Atom,
        auras: Vec<Term>,
        is_constant: bool,
    },
    Cell(Box<[ProductPart; 2]>),
    Core,
}

impl Checker {
    /// Nothing if the product is outside its type.
    pub(super) fn take_apart(&self, subject: Subject, product: &Vase) -> Option<ProductPart> {
        let subject = &self.subject(subject)?.value;
        let whole = vec![product.value_type.clone()];
        self.interpreter().with_compiler(|compiler| piece(compiler, subject, &product.value, whole, Axis::ONE)).ok()?
    }
}

/// The piece for a noun that may have any of some types.
fn piece(
    compiler: &mut Compiler,
    subject: &Noun,
    noun: &Noun,
    mut types: Vec<Type>,
    axis: Axis,
) -> Result<Option<ProductPart>, CompileError> {
    let (mut forms, mut seen, mut is_of_union) = (Vec::new(), Vec::new(), false);
    while let Some(next) = types.pop() {
        compiler.budget().spend(8 + seen.len() as u64)?;
        match next.kind() {
            _ if seen.contains(&next) => continue,
            TypeKind::Face(..) | TypeKind::Annotated(..) | TypeKind::Hold(..) => types.push(compiler.unfold(&next)?),
            TypeKind::Union(cases) => {
                types.extend(cases.iter().cloned());
                is_of_union = true;
            }
            _ if belongs(compiler, subject, noun, &next, &[])? => forms.push(next.clone()),
            _ => {}
        }
        seen.push(next);
    }
    let content = match noun.view() {
        _ if forms.is_empty() => return Ok(None),
        _ if forms.iter().any(|form| matches!(form.kind(), TypeKind::Core(..))) => PartContent::Core,
        View::Atom(value) => {
            let is_constant = |form: &Type| matches!(form.kind(), TypeKind::Atom(_, Some(_)));
            let aura = |form: &Type| if let TypeKind::Atom(aura, _) = form.kind() { aura.clone() } else { Term::ZERO };
            forms.sort_by_key(|form| !is_constant(form));
            PartContent::Atom {
                value: value.clone(),
                auras: forms.iter().map(aura).collect(),
                is_constant: is_constant(&forms[0]),
            }
        }
        View::Cell(head, tail) => {
            let budget = compiler.budget();
            let mut half = |noun: &Noun, side: Side| {
                let types = forms.iter().map(|form| match (form.kind(), side) {
                    (TypeKind::Cell(half, _), Side::Head) | (TypeKind::Cell(_, half), Side::Tail) => half.clone(),
                    _ => Type::any(),
                });
                budget.descend(|| piece(compiler, subject, noun, types.collect(), axis::child(&axis, side)))
            };
            let (Some(head), Some(tail)) = (half(head, Side::Head)?, half(tail, Side::Tail)?) else { return Ok(None) };
            PartContent::Cell(Box::new([head, tail]))
        }
    };
    Ok(Some(ProductPart { axis, is_of_union, content }))
}

impl ProductPart {
    /// Whether it holds no core, and each atom in it is wanted under every aura that it may have.
    pub(super) fn is_data(&self, is_wanted: &impl Fn(&Term, &Atom) -> bool) -> bool {
        match &self.content {
            PartContent::Atom { value, auras, .. } => auras.iter().all(|aura| is_wanted(aura, value)),
            PartContent::Cell(halves) => halves.iter().all(|half| half.is_data(is_wanted)),
            PartContent::Core => false,
        }
    }

    /// Source for the same noun, given it as the subject. What was in a union is typed as plain atoms and cells.
    pub(super) fn without_unions(&self) -> Option<String> {
        match &self.content {
            _ if self.is_of_union => self.spelled(),
            PartContent::Cell(halves) => {
                Some(format!("[{} {}]", halves[0].without_unions()?, halves[1].without_unions()?))
            }
            PartContent::Atom { .. } | PartContent::Core => self.wing(),
        }
    }

    /// Source for the noun with some atoms changed, given it as the subject. It nests in the noun's type. There is none
    /// if no atom changes.
    pub(super) fn with_atoms(&self, change: &impl Fn(&Term, &Atom) -> Option<Atom>) -> Option<String> {
        self.changed(change).spelled().filter(|changed| Some(changed) != self.spelled().as_ref())
    }

    fn changed(&self, change: &impl Fn(&Term, &Atom) -> Option<Atom>) -> ProductPart {
        let content = match &self.content {
            PartContent::Atom { value, auras, is_constant } => {
                match auras.iter().find_map(|aura| Some((aura, change(aura, value)?))) {
                    Some((aura, value)) => PartContent::Atom { value, auras: vec![aura.clone()], is_constant: false },
                    None => PartContent::Atom { value: value.clone(), auras: auras.clone(), is_constant: *is_constant },
                }
            }
            PartContent::Cell(halves) => {
                PartContent::Cell(Box::new(halves.each_ref().map(|half| half.changed(change))))
            }
            PartContent::Core => PartContent::Core,
        };
        ProductPart { axis: self.axis.clone(), is_of_union: self.is_of_union, content }
    }

    /// Source for the same noun, typed as plain atoms and cells. A core in it is read from the subject.
    pub(super) fn spelled(&self) -> Option<String> {
        match &self.content {
            PartContent::Atom { value, auras, is_constant: false } => {
                Some(format!("`@{}`{}", auras[0].to_text(), noun_source(value.as_noun())))
            }
            PartContent::Atom { auras, .. } if auras[0].is_text("n") => Some("~".into()),
            PartContent::Atom { value, auras, .. } => {
                tree::source(&HoonKind::Constant(auras[0].clone(), value.into()).into(), Style::Irregular)
            }
            PartContent::Cell(halves) => Some(format!("[{} {}]", halves[0].spelled()?, halves[1].spelled()?)),
            PartContent::Core => self.wing(),
        }
    }

    fn wing(&self) -> Option<String> {
        Some(format!("+{}", self.axis.to_big()))
    }
}
