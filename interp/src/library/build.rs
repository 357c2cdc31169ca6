//! Compiling the library, one layer at a time.

use super::sections::{LAYERS, Section};
use crate::aura::Dialect;
use crate::expand::HOON_VERSION;
use crate::limits::Budget;
use crate::nock::{Failure, Machine};
use crate::noun::{Atom, Term};
use crate::session::Vase;
use crate::syntax::ast::{Chapter, Help, Hoon, HoonKind, Note, Summary, TermMap};
use crate::syntax::{ParseError, ParseOptions, locate, parse};
use crate::types::{Caches, CompileError, Compiler, Rejection, Type, TypeKind};

/// A fault in the library's own source.
#[derive(Debug, thiserror::Error)]
pub enum BuildError {
    #[error("library/{section}.hoon: {error}")]
    Syntax { section: &'static str, error: ParseError },
    #[error("library/{section}.hoon is not a core, or repeats an arm of its chapter")]
    NotASection { section: &'static str },
    #[error("{place}: {tag}")]
    Rejected { place: String, tag: String },
    #[error(transparent)]
    Run(#[from] Failure),
}

/// The outermost core of the library, which is the subject of a user's program.
pub fn compile() -> Result<Vase, BuildError> {
    compile_layers(Dialect::Hoon136, |layer| layer)
}

/// The library in a dialect, with each layer changed before it is compiled.
pub(super) fn compile_layers(dialect: Dialect, mut change: impl FnMut(Hoon) -> Hoon) -> Result<Vase, BuildError> {
    let (machine, budget, mut caches) = (Machine::default(), Budget::default(), Caches::new(dialect));
    let version = Atom::small(HOON_VERSION);
    let mut library =
        Vase { value_type: TypeKind::Atom("ud".into(), Some(version.clone())).into(), value: version.into() };
    for (number, sections) in LAYERS.iter().enumerate() {
        let layer = with_note(number, change(joined(sections, &budget)?));
        let mut compiler = Compiler::new(&mut caches, &machine, &budget);
        compiler.audit = dialect.is_draft().then(Box::default);
        let compiled = compiler.compile(&library.value_type, &Type::any(), &layer);
        let (value_type, formula) = compiled.map_err(|error| match error {
            CompileError::Rejected(rejection) => explained(&rejection, sections),
            CompileError::Limit(limit) => Failure::from(limit).into(),
        })?;
        library = Vase { value_type, value: machine.run(library.value, &formula, &budget)? };
    }
    Ok(library)
}

/// Hoon 136 has a doc comment on each layer but the first and the last. Types that mention a layer are ordered by
/// whether it has one, so this puts a user's own molds before the library's in a union.
fn with_note(number: usize, layer: Hoon) -> Hoon {
    if number == 0 || number + 1 == LAYERS.len() {
        return layer;
    }
    let summary = Summary { headline: format!("Layer {number}").as_str().into(), details: Vec::new() };
    HoonKind::Annotated(Note::Help(Help { links: Vec::new(), summary }), layer).into()
}

/// One core with the arms of all the sections.
pub(super) fn joined(sections: &[Section], budget: &Budget) -> Result<Hoon, BuildError> {
    let mut joined = TermMap::<Chapter>::default();
    for &Section { name: section, source } in sections {
        let core =
            parse(source, &ParseOptions::default(), budget).map_err(|error| BuildError::Syntax { section, error })?;
        let HoonKind::Core(_, chapters) = core.kind() else { return Err(BuildError::NotASection { section }) };
        for (title, chapter) in chapters.iter() {
            let arms = with_earlier_arms(&joined, title, chapter).ok_or(BuildError::NotASection { section })?;
            joined.insert(title.clone(), Chapter { documentation: None, arms: arms.into() });
        }
    }
    Ok(HoonKind::Core(None, joined.into()).into())
}

fn with_earlier_arms(joined: &TermMap<Chapter>, title: &Term, chapter: &Chapter) -> Option<TermMap<Hoon>> {
    let earlier = joined.get(title).map_or(&[][..], |earlier| &earlier.arms);
    let arms: TermMap<Hoon> = earlier.iter().chain(chapter.arms.iter()).cloned().collect();
    (arms.len() == earlier.len() + chapter.arms.len()).then_some(arms)
}

/// Names the line at fault, in the section that holds the outermost expression that was being compiled.
fn explained(rejection: &Rejection, sections: &[Section]) -> BuildError {
    let trail: Vec<Hoon> = rejection.trail.iter().rev().cloned().collect();
    let place_in = |section: &Section, outermost: &Hoon| {
        let options = ParseOptions::default();
        locate(section.source, &options, std::slice::from_ref(outermost))?;
        let before = &section.source[..locate(section.source, &options, &trail)?.start];
        Some(format!("library/{}.hoon:{}", section.name, before.split(|byte| *byte == b'\n').count()))
    };
    let place = trail.iter().find_map(|hoon| sections.iter().find_map(|section| place_in(section, hoon)));
    BuildError::Rejected {
        place: place.unwrap_or_else(|| "library".into()),
        tag: rejection.tag().unwrap_or_else(|| "does not compile".into()),
    }
}
