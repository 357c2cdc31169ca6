//! Compiling one edited arm of a compiler's layer by itself, against the types that the rest had before the edit.
//!
//! Most blind edits do not compile, and this finds that out a hundred times as fast as compiling the layer.

use std::ops::Range;

use anyhow::Result;
use hoon_interp::limits::{Limits, with_stack};
use hoon_interp::nock::Options;
use hoon_interp::noun::axis;
use hoon_interp::session::Interpreter;
use hoon_interp::syntax::ast::{Hoon, HoonKind};
use hoon_interp::syntax::{self, Form};
use hoon_interp::types::Type;

use super::layer::{CompilerLayer, read_layer_with_spots};
use super::probes::{LineAndColumn, span_of};
use super::{building_limits, options_for};

pub struct ArmScreen {
    interpreter: Interpreter,
    /// Where each arm's body is, and its core. An arm comes before those within it.
    arms: Vec<(Range<LineAndColumn>, Type)>,
}

impl ArmScreen {
    /// For a kernel that only its own compiler can build, it lets every edit through.
    pub fn new(layer: &CompilerLayer, source: &[u8], limits: Limits) -> Result<ArmScreen> {
        let interpreter = Interpreter::new(Options::default(), building_limits(limits));
        let mut screen = ArmScreen { interpreter, arms: Vec::new() };
        if let Some(subject) = layer.subject() {
            screen.find_arms(subject, &HoonKind::Core(None, read_layer_with_spots(source, limits)?).into());
        }
        Ok(screen)
    }

    /// Whether the arm around a place in an edited source is at fault in itself.
    pub fn rejects(&self, edited: &[u8], place: LineAndColumn) -> bool {
        let Some((span, core)) = self.arms.iter().rfind(|(span, _)| span.contains(&place)) else { return false };
        let (line, column) = (span.start.0 as usize, span.start.1 as usize);
        let before: usize = edited.split_inclusive(|byte| *byte == b'\n').take(line - 1).map(<[u8]>::len).sum();
        let (options, budget) = (options_for("hoon"), self.interpreter.budget());
        let body = syntax::parse_hoon_at(edited, before + column - 1, Form::Tall, &options, &budget);
        body.map_or(true, |body| self.interpreter.compile(core, &body.value).is_err())
    }

    /// Follows the runes by which large arms make their cores. An arm that is not found is compiled with the one around it.
    fn find_arms(&mut self, subject: &Type, hoon: &Hoon) -> Option<()> {
        use HoonKind::*;
        let whole = || Hoon::from(Axis(axis::Axis::ONE));
        let (makes_subject, body) = match hoon.kind() {
            Core(_, chapters) | Door(_, _, chapters) => {
                let has_aliases = matches!(hoon.kind(), Door(_, aliases, _) if !aliases.is_empty());
                let core = self.infer(subject, hoon).filter(|_| !has_aliases)?;
                for (_, body) in chapters.iter().flat_map(|(_, chapter)| chapter.arms.iter()) {
                    self.arms.extend(span_of(body).map(|span| (span, core.clone())));
                    self.find_arms(&core, body);
                }
                return Some(());
            }
            Traced(_, body) | Annotated(_, body) | RegisterGate(_, body) | RegisterCore(.., body) => (whole(), body),
            With(context, body) | ReversedWith(body, context) => {
                with_stack(|| self.find_arms(subject, context));
                (context.clone(), body)
            }
            Gate(_, body) => (hoon.clone(), body),
            Push(value, body) => (Push(value.clone(), whole()).into(), body),
            PushBunt(spec, body) => (PushBunt(spec.clone(), whole()).into(), body),
            Let(skin, value, body) => (Let(skin.clone(), value.clone(), whole()).into(), body),
            _ => return None,
        };
        let subject = self.infer(subject, &makes_subject)?;
        with_stack(|| self.find_arms(&subject, body))
    }

    fn infer(&self, subject: &Type, hoon: &Hoon) -> Option<Type> {
        self.interpreter.with_compiler(|compiler| compiler.infer(subject, hoon)).ok()
    }
}
