//! Building one mutant, and running cases on it until one fails.

use anyhow::Result;
use hoon_interp::cell;
use hoon_interp::limits::with_stack;
use hoon_interp::noun::Noun;
use hoon_interp::syntax::noun_form::NounForm;

use super::edits::TokenEdit;
use crate::conformance::suite::{Case, Mode};
use crate::implementation::KernelImplementation;
use crate::implementation::engine::Setup;
use crate::implementation::kernel::{ArmScreen, BuiltKernel, CompilerLayer, LayerCode, read_layer};

/// The kernel itself, and copies that differ from it only in their mug. A case that rests on the order of two mugs passes
/// on them all one time in 32.
const CONTROLS: u64 = 6;

pub(super) enum MutantFate {
    DoesNotCompile,
    SameCode,
    Killed,
    Survived,
}

/// What one thread keeps from one mutant to the next.
pub(super) struct Bench<'a> {
    source: &'a [u8],
    layer: CompilerLayer,
    screen: ArmScreen,
    original: LayerCode,
    controls: Vec<KernelImplementation>,
    setup: &'a Setup,
}

impl<'a> Bench<'a> {
    pub fn new(source: &'a [u8], kernel: &BuiltKernel, setup: &'a Setup) -> Result<Bench<'a>> {
        let layer = CompilerLayer::open(kernel, setup.limits)?;
        let screen = ArmScreen::new(&layer, source, setup.limits)?;
        let mut bench = Bench { source, original: layer.code()?, layer, screen, controls: Vec::new(), setup };
        for number in 0..CONTROLS {
            let battery = with_another_mug(&bench.original.battery, number);
            let control = bench.start(&LayerCode { battery, chapters: bench.original.chapters.clone() })?;
            bench.controls.push(control);
        }
        Ok(bench)
    }

    /// The edit must be within the compiler's layer.
    pub fn judge<'case>(&mut self, edit: &TokenEdit, suspects: impl FnOnce() -> Vec<&'case Case>) -> MutantFate {
        let source = edit.applied_to(self.source);
        if self.screen.rejects(&source, edit.place) {
            return MutantFate::DoesNotCompile;
        }
        let Ok(chapters) = read_layer(&source, self.setup.limits) else { return MutantFate::DoesNotCompile };
        let Ok(battery) = self.layer.compile(&chapters) else { return MutantFate::DoesNotCompile };
        if is_same_code(&battery, &self.original.battery) {
            return MutantFate::SameCode;
        }
        let Ok(mut mutant) = self.start(&LayerCode { battery, chapters: chapters.to_noun() }) else {
            return MutantFate::DoesNotCompile;
        };
        let held = |case: &Case, kernel: &mut KernelImplementation| case.run(kernel, Mode::Check).verdict.held();
        let kills = |case: &Case| {
            held(case, &mut mutant) == Some(false) && self.controls.iter_mut().all(|it| held(case, it) == Some(true))
        };
        if suspects().into_iter().any(kills) { MutantFate::Killed } else { MutantFate::Survived }
    }

    fn start(&self, code: &LayerCode) -> Result<KernelImplementation> {
        Ok(KernelImplementation {
            compiler: self.layer.start(code, self.setup.machine_options())?,
            limits: self.setup.limits,
        })
    }
}

/// Whether two formulas differ by nothing but constants that they give to the hints `%fast` and `%spot`, which name a jet
/// and a place in the source.
fn is_same_code(one: &Noun, other: &Noun) -> bool {
    fn hinted(formula: &Noun) -> Option<&Noun> {
        let [opcode, hint, body] = formula.as_tuple()?;
        let [tag, clue_opcode, _] = hint.as_tuple()?;
        let is_constant_hint = (opcode.as_small(), clue_opcode.as_small()) == (Some(11), Some(1));
        (is_constant_hint && (tag.is_text("fast") || tag.is_text("spot"))).then_some(body)
    }
    one == other
        || with_stack(|| match (hinted(one).zip(hinted(other)), one.as_cell().zip(other.as_cell())) {
            (Some((one, other)), _) => is_same_code(one, other),
            (_, Some((one, other))) => is_same_code(one.0, other.0) && is_same_code(one.1, other.1),
            _ => false,
        })
}

/// A battery whose first arm has a hint that means nothing. Number 0 is the battery itself.
fn with_another_mug(battery: &Noun, number: u64) -> Noun {
    match battery.as_cell() {
        _ if number == 0 => battery.clone(),
        Some((head, tail)) if head.is_cell() => cell![with_another_mug(head, number), tail],
        _ => cell![11, number, battery],
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_names_of_jets_and_places_may_differ_in_the_same_code() {
        let hinted = |tag: &str, clue: u64, axis: u64| cell![7, cell![0, 2], 11, cell![tag, 1, clue], 0, axis];
        assert!(is_same_code(&hinted("fast", 1, 3), &hinted("fast", 2, 3)));
        assert!(!is_same_code(&hinted("fast", 1, 3), &hinted("fast", 1, 2)));
        assert!(!is_same_code(&hinted("mean", 1, 3), &hinted("mean", 2, 3)));
    }
}
