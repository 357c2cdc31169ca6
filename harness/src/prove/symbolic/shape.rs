//! Types as sets of nouns: unknown members, and the condition of being one.
//!
//! The type of the inputs is assumed. Every other type is only a guess at what holds, and is proved before it is used,
//! since Hoon's types are not sound.

use std::cell::RefCell;
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use hoon_interp::limits::{Budget, Limit, Limits};
use hoon_interp::noun::Atom;
use hoon_interp::session::Interpreter;
use hoon_interp::types::{Type, TypeKind, Variance};

use super::term::{NO, Operator, Sort, SymbolicTerm, Terms, YES};

/// Steps for one attempt at a proof, for one clause on one input, or for the facts of one question.
pub const SYMBOLIC_FUEL: u64 = 400_000;
/// How many types one type may lead to. Some recursive types never repeat themselves.
const MAX_TYPES: usize = 2_000;
/// How deep in a noun its type is followed at once.
const MAX_DEPTH: usize = 64;

/// One way of being a member of a type.
#[derive(Clone, PartialEq, Eq)]
enum MemberForm {
    Noun,
    Atom(Option<Atom>),
    Cell(Type, Type),
    /// Taken for any cell.
    Core {
        core: Type,
        payload: Type,
    },
}

#[derive(Default)]
pub struct MemberForms {
    forms: RefCell<HashMap<Type, Rc<[MemberForm]>>>,
    /// The types that [`Operator::Fits`] refers to.
    indexed: RefCell<Vec<Type>>,
    indices: RefCell<HashMap<Type, usize>>,
}

/// What it takes to relate terms to types.
#[derive(Clone, Copy)]
pub struct TypeReasoner<'a> {
    pub terms: &'a Terms,
    pub shapes: &'a MemberForms,
    pub interpreter: &'a Interpreter,
    pub budget: &'a Budget,
}

/// A budget with this much fuel, within an interpreter's limits.
pub fn budget_of(fuel: u64, interpreter: &Interpreter) -> Budget {
    Budget::new(Limits { fuel: fuel.min(interpreter.limits.fuel), ..interpreter.limits })
}

/// Nothing if the type cannot be unfolded.
fn forms_of(whole: &Type, interpreter: &Interpreter) -> Option<Vec<MemberForm>> {
    let (mut forms, mut seen, mut pending) = (Vec::new(), HashSet::new(), vec![whole.clone()]);
    while let Some(part) = pending.pop() {
        match part.kind() {
            _ if seen.len() > MAX_TYPES => return None,
            _ if !seen.insert(part.clone()) => {}
            TypeKind::Void => {}
            TypeKind::Noun => return Some(vec![MemberForm::Noun]),
            TypeKind::Atom(_, constant) => forms.push(MemberForm::Atom(constant.clone())),
            TypeKind::Cell(head, tail) => forms.push(MemberForm::Cell(head.clone(), tail.clone())),
            TypeKind::Core(payload, _) => forms.push(MemberForm::Core { core: part.clone(), payload: payload.clone() }),
            TypeKind::Face(_, inner) | TypeKind::Annotated(_, inner) => pending.push(inner.clone()),
            TypeKind::Union(members) => pending.extend(members.iter().cloned()),
            TypeKind::Hold(..) => pending.push(interpreter.with_compiler(|it| it.unfold(&part)).ok()?),
        }
    }
    Some(forms)
}

/// Whether [`TypeReasoner::fits`] is exact for a type: all of it can be unfolded, and it holds no core.
pub fn is_data(whole: &Type, interpreter: &Interpreter) -> bool {
    let (mut seen, mut pending) = (HashSet::from([whole.clone()]), vec![whole.clone()]);
    while let Some(part) = pending.pop() {
        let Some(forms) = forms_of(&part, interpreter).filter(|_| seen.len() <= MAX_TYPES) else { return false };
        for form in forms {
            match form {
                MemberForm::Core { .. } => return false,
                MemberForm::Cell(head, tail) => {
                    pending.extend([head, tail].into_iter().filter(|it| seen.insert(it.clone())))
                }
                MemberForm::Noun | MemberForm::Atom(_) => {}
            }
        }
    }
    true
}

impl TypeReasoner<'_> {
    /// Does a part of the work with a budget of its own.
    pub fn afresh<T>(&self, work: impl FnOnce(TypeReasoner) -> T) -> T {
        work(TypeReasoner { budget: &budget_of(SYMBOLIC_FUEL, self.interpreter), ..*self })
    }

    fn forms(&self, whole: &Type) -> Rc<[MemberForm]> {
        let mut known = self.shapes.forms.borrow_mut();
        let find = || forms_of(whole, self.interpreter).unwrap_or(vec![MemberForm::Noun]).into();
        known.entry(whole.clone()).or_insert_with(find).clone()
    }

    /// The types of the head and tail, for a type whose members are all cells of one kind.
    pub fn halves(&self, whole: &Type) -> Option<(Type, Type)> {
        match &*self.forms(whole) {
            [MemberForm::Cell(head, tail)] => Some((head.clone(), tail.clone())),
            [MemberForm::Core { payload, .. }] => Some((Type::any(), payload.clone())),
            _ => None,
        }
    }

    /// The core that a type stands for, if it stands for just one.
    pub fn core_of(&self, whole: &Type) -> Option<Type> {
        if let [MemberForm::Core { core, .. }] = &*self.forms(whole) { Some(core.clone()) } else { None }
    }

    /// A noun that can be any member of a type, and perhaps others: [`TypeReasoner::fits`] says the rest.
    pub fn unknown_member(&self, whole: &Type) -> Result<SymbolicTerm, Limit> {
        self.unknown_member_at(whole, 0)
    }

    fn unknown_member_at(&self, whole: &Type, depth: usize) -> Result<SymbolicTerm, Limit> {
        self.budget.spend(1)?;
        let terms = self.terms;
        Ok(match &*self.forms(whole) {
            [MemberForm::Atom(Some(constant))] => terms.constant(constant.clone()),
            [MemberForm::Cell(head, tail)] if depth < MAX_DEPTH => {
                terms.cell(self.unknown_member_at(head, depth + 1)?, self.unknown_member_at(tail, depth + 1)?)
            }
            forms if forms.iter().all(|it| matches!(it, MemberForm::Atom(_))) => {
                terms.atom(terms.unknown(Sort::Number))
            }
            _ => terms.unknown(Sort::Noun),
        })
    }

    /// The condition that a noun is a member of a type.
    pub fn fits(&self, whole: &Type, noun: SymbolicTerm) -> Result<SymbolicTerm, Limit> {
        self.fits_at(whole, noun, 0)
    }

    fn fits_at(&self, whole: &Type, noun: SymbolicTerm, depth: usize) -> Result<SymbolicTerm, Limit> {
        let forms = self.forms(whole);
        let may_recur =
            forms.iter().any(|it| matches!(it, MemberForm::Cell(..))) && (forms.len() > 1 || depth > MAX_DEPTH);
        if !may_recur || matches!(self.terms.op(noun), Operator::Constant(_) | Operator::Atom | Operator::Cell) {
            return self.fits_a_form(&forms, noun, depth);
        }
        if let (Operator::Choice, parts) = self.terms.node(noun)
            && depth < 4
        {
            let (yes, no) = (self.fits_at(whole, parts[1], depth + 1)?, self.fits_at(whole, parts[2], depth + 1)?);
            return Ok(self.terms.choice(parts[0], yes, no));
        }
        Ok(self.terms.make(Operator::Fits(self.index_of(whole)), &[noun]))
    }

    /// Types that are seen to have the same members share an index, since one type is often written in many ways.
    fn index_of(&self, whole: &Type) -> usize {
        let MemberForms { indexed, indices, .. } = self.shapes;
        *indices.borrow_mut().entry(whole.clone()).or_insert_with(|| {
            let mut indexed = indexed.borrow_mut();
            indexed.iter().position(|it| self.includes(it, whole) && self.includes(whole, it)).unwrap_or_else(|| {
                indexed.push(whole.clone());
                indexed.len() - 1
            })
        })
    }

    fn fits_a_form(&self, forms: &[MemberForm], noun: SymbolicTerm, depth: usize) -> Result<SymbolicTerm, Limit> {
        let terms = self.terms;
        let fits = |form: &MemberForm| -> Result<SymbolicTerm, Limit> {
            self.budget.spend(1)?;
            Ok(match form {
                MemberForm::Noun => YES,
                MemberForm::Atom(None) => terms.is_atom(noun),
                MemberForm::Atom(Some(constant)) => terms.equal(noun, terms.constant(constant.clone())),
                MemberForm::Core { .. } => terms.is_cell(noun),
                MemberForm::Cell(..) if terms.is_cell(noun) == NO => NO,
                MemberForm::Cell(head, tail) => match self.fits_at(head, terms.head(noun), depth + 1)? {
                    NO => NO,
                    head => terms.all([terms.is_cell(noun), head, self.fits_at(tail, terms.tail(noun), depth + 1)?]),
                },
            })
        };
        self.budget.descend(|| Ok(terms.any(forms.iter().map(fits).collect::<Result<Vec<_>, Limit>>()?)))
    }

    pub fn indexed_type(&self, index: usize) -> Type {
        self.shapes.indexed.borrow()[index].clone()
    }

    /// What [`Operator::Fits`] means, one level down.
    pub fn unfold_fits(&self, index: usize, noun: SymbolicTerm) -> Result<SymbolicTerm, Limit> {
        self.fits_a_form(&self.forms(&self.indexed_type(index)), noun, 0)
    }

    /// The same as [`TypeReasoner::fits`], and that the payload of each gold core with an unknown in it has its type
    /// too. Any other core, such as a gate cast by `$-`, need not have the context that its type shows.
    pub fn fits_within_cores(&self, whole: &Type, noun: SymbolicTerm) -> Result<SymbolicTerm, Limit> {
        let terms = self.terms;
        let is_gold =
            |core: &Type| matches!(core.kind(), TypeKind::Core(_, it) if it.traits.variance == Variance::Gold);
        let is_opaque = self.core_of(whole).is_some_and(|core| !is_gold(&core) || terms.as_constant(noun).is_some());
        self.budget.spend(1)?;
        match self.halves(whole).filter(|_| terms.is_cell(noun) == YES && !is_opaque) {
            Some((head, tail)) => self.budget.descend(|| {
                let head = self.fits_within_cores(&head, terms.head(noun))?;
                Ok(terms.and(head, self.fits_within_cores(&tail, terms.tail(noun))?))
            }),
            None => self.fits(whole, noun),
        }
    }

    /// The condition that a noun is a member of a type in which at most so many choices of a cell are nested. Unlike
    /// [`Operator::Fits`], the solver knows all that it means.
    pub fn fits_shallowly(&self, whole: &Type, noun: SymbolicTerm, choices: usize) -> Result<SymbolicTerm, Limit> {
        let (terms, forms) = (self.terms, self.forms(whole));
        let fits = |form: &MemberForm| match (form, choices.checked_sub(usize::from(forms.len() > 1))) {
            (MemberForm::Cell(..), None) => Ok(NO),
            (MemberForm::Cell(head, tail), Some(choices)) => {
                self.budget.spend(1)?;
                let head = self.fits_shallowly(head, terms.head(noun), choices)?;
                Ok(terms.all([terms.is_cell(noun), head, self.fits_shallowly(tail, terms.tail(noun), choices)?]))
            }
            _ => self.fits_a_form(std::slice::from_ref(form), noun, 0),
        };
        self.budget.descend(|| Ok(terms.any(forms.iter().map(fits).collect::<Result<Vec<_>, Limit>>()?)))
    }

    /// Whether every member of one type is seen to be a member of another.
    pub fn includes(&self, outer: &Type, inner: &Type) -> bool {
        self.includes_assuming(outer, inner, &mut Vec::new(), &mut { MAX_TYPES })
    }

    /// A question may be assumed within a cell, since it is then about smaller nouns.
    fn includes_assuming(
        &self,
        outer: &Type,
        inner: &Type,
        assumed: &mut Vec<(Type, Type)>,
        steps: &mut usize,
    ) -> bool {
        let question = (outer.clone(), inner.clone());
        if outer == inner || assumed.contains(&question) {
            return true;
        }
        if *steps == 0 || assumed.len() > MAX_DEPTH {
            return false;
        }
        *steps -= 1;
        assumed.push(question);
        let mut covers = |outer: &MemberForm, inner: &MemberForm| match (outer, inner) {
            (MemberForm::Noun, _)
            | (MemberForm::Atom(None), MemberForm::Atom(_))
            | (MemberForm::Core { .. }, MemberForm::Core { .. } | MemberForm::Cell(..)) => true,
            (MemberForm::Cell(head, tail), MemberForm::Cell(inner_head, inner_tail)) => {
                self.includes_assuming(head, inner_head, assumed, steps)
                    && self.includes_assuming(tail, inner_tail, assumed, steps)
            }
            _ => outer == inner,
        };
        let outer = self.forms(outer);
        let answer = self.forms(inner).iter().all(|inner| outer.iter().any(|outer| covers(outer, inner)));
        assumed.pop();
        answer
    }
}
