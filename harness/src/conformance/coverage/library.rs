//! The arms of a library that a program can name: those of its layers, and those of the cores that they produce.

use std::collections::{BTreeSet, HashMap, HashSet, VecDeque};

use hoon_interp::noun::Term;
use hoon_interp::session::Interpreter;
use hoon_interp::syntax::ast::{Chapters, HoonKind};
use hoon_interp::types::{Type, TypeKind};

/// How the names of the embedded library's own helpers begin. No kernel has them, so no case may name them.
const PRIVATE: [&str; 6] =
    ["native-", "absorb:sha", "prime-roots:sha", "schedule:sha", "sha-2:sha", "type-of-types:us"];

/// The shortest way to write each arm, such as `put:by`, by the source of its core and its own name.
pub(super) struct LibraryArms(HashMap<(Chapters, Term), String>);

impl LibraryArms {
    pub(super) fn of(library: &Type, interpreter: &Interpreter) -> LibraryArms {
        let (mut names, mut seen) = (HashMap::new(), HashSet::new());
        let mut pending = VecDeque::from([(library.clone(), String::new())]);
        while let Some((product, suffix)) = pending.pop_front() {
            let mut visible = HashSet::new();
            for chapters in open_cores(&product, interpreter) {
                let is_new = seen.insert(chapters.clone());
                for name in arms(&chapters).filter(|name| visible.insert((*name).clone()) && is_new) {
                    let path = name.to_text() + &suffix;
                    if PRIVATE.iter().any(|private| path.starts_with(private)) {
                        continue;
                    }
                    let wing = HoonKind::Name(name.clone()).into();
                    let inner = interpreter.with_compiler(|compiler| compiler.infer(&product, &wing));
                    pending.extend(inner.map(|inner| (inner, format!(":{path}"))));
                    names.insert((chapters.clone(), name.clone()), path);
                }
            }
        }
        LibraryArms(names)
    }

    pub(super) fn names(&self) -> BTreeSet<String> {
        self.0.values().cloned().collect()
    }

    pub(super) fn name_of(&self, arm: &(Chapters, Term)) -> Option<&str> {
        self.0.get(arm).map(String::as_str)
    }
}

fn arms(chapters: &Chapters) -> impl Iterator<Item = &Term> {
    chapters.iter().flat_map(|(_, chapter)| chapter.arms.iter().map(|(name, _)| name))
}

/// A core and those in its context, outermost first. The arms around a gate are its own business.
fn open_cores(product: &Type, interpreter: &Interpreter) -> Vec<Chapters> {
    let (mut cores, mut holds, mut rest) = (Vec::new(), HashSet::new(), Some(product.clone()));
    while let Some(current) = rest {
        rest = match current.kind() {
            TypeKind::Core(payload, shape) if !arms(&shape.chapters).any(Term::is_zero) => {
                cores.push(shape.chapters.clone());
                Some(payload.clone())
            }
            TypeKind::Cell(_, context) if !cores.is_empty() => Some(context.clone()),
            TypeKind::Annotated(..) | TypeKind::Hold(..) if holds.insert(current.clone()) => {
                interpreter.with_compiler(|compiler| compiler.unfold(&current)).ok()
            }
            _ => None,
        };
    }
    cores
}
