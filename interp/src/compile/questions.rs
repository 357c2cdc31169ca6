//! What a compiler can be asked. Each question is answered by the rules in one file of `compile` or `types`.

use super::{generate, infer, membership};
use crate::noun::axis::Axis;
use crate::noun::{Noun, Term};
use crate::syntax::ast::{Hoon, Spec};
use crate::types::{Access, Compiler, Result, Type, Variance, disjoint, nest, part, refine, rewrite, wing};

impl Compiler<'_> {
    /// The type and formula of an expression whose product must nest in `goal` (`+mint`).
    pub fn compile(&mut self, subject: &Type, goal: &Type, hoon: &Hoon) -> Result<(Type, Noun)> {
        generate::compile(self, subject, goal, hoon)
    }

    /// The type of an expression, with nothing checked (`+play`).
    pub fn infer(&mut self, subject: &Type, hoon: &Hoon) -> Result<Type> {
        let key = (subject.clone(), hoon.clone());
        self.cached(|caches| &mut caches.inferred, key, |compiler| infer::anew(compiler, subject, hoon))
    }

    /// The type that a spec describes.
    pub fn infer_example(&mut self, subject: &Type, spec: &Spec) -> Result<Type> {
        let example = self.expander().example(spec)?;
        self.infer(subject, &example)
    }

    /// Whether `inner` nests in `outer` (`+nest`).
    pub fn nests(&mut self, outer: &Type, inner: &Type) -> Result<bool> {
        nest::nests(self, outer, inner)
    }

    /// Fails with `nest-fail`, and the smallest parts that differ, unless `inner` nests in `outer`.
    pub fn require_nesting(&mut self, outer: &Type, inner: &Type) -> Result<()> {
        nest::require(self, outer, inner)
    }

    /// `+miss`
    pub fn are_disjoint(&mut self, left: &Type, right: &Type) -> Result<bool> {
        disjoint::are_disjoint(self, left, right)
    }

    /// `+fuse`
    pub(crate) fn intersect(&mut self, known: &Type, pattern: &Type) -> Result<Type> {
        refine::intersect(self, known, pattern)
    }

    /// `+crop`
    pub fn subtract(&mut self, known: &Type, pattern: &Type) -> Result<Type> {
        refine::subtract(self, known, pattern)
    }

    /// The type at an axis (`+peek`).
    pub fn part(&mut self, whole: &Type, access: Access, axis: &Axis) -> Result<Type> {
        part::part(self, whole, access, axis)
    }

    /// A type with its outermost layer opened (`+repo`): a hold is computed, a face or annotation is removed, a core is
    /// seen as a cell, and `*` as an atom or a cell.
    pub fn unfold(&mut self, folded: &Type) -> Result<Type> {
        rewrite::unfold(self, folded)
    }

    /// `+wrap`
    pub(crate) fn restrict_cores(&mut self, whole: &Type, variance: Variance) -> Result<Type> {
        rewrite::restrict_cores(self, whole, variance)
    }

    /// `+burp`
    pub(crate) fn settle(&mut self, whole: &Type) -> Result<Type> {
        rewrite::settle(self, whole)
    }

    /// `+slab`
    pub(crate) fn has_place(&mut self, subject: &Type, access: Access, name: &Term) -> Result<bool> {
        wing::has_place(self, subject, access, name)
    }

    /// `+fish`
    pub(crate) fn membership_test(&mut self, pattern: &Type, axis: &Axis) -> Result<Noun> {
        membership::type_test(self, pattern, axis)
    }
}
