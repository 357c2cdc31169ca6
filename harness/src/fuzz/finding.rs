//! A breach, shrunk and given a cause.

use std::collections::BTreeSet;
use std::time::Instant;

use hoon_interp::jets::vere::Departure;
use hoon_interp::syntax::ast::{HoonKind, Limb, SpecKind};
use hoon_interp::syntax::{Node, Style};

use super::laws::{Breach, Checker, Diagnosis, KnownFault, Law, NotHeld, Specimen, ingredients_of};
use crate::generate::tree;
use crate::implementation::levels::Question;

/// How many smaller cases are tried for one finding.
const MOST_ATTEMPTS: usize = 20_000;

#[derive(Clone)]
pub struct Finding {
    pub law: &'static Law,
    pub case: Specimen,
    pub breach: Breach,
    /// Its kind, if Hoon 136 itself is known to have this fault.
    pub kind: Option<&'static KnownFault>,
    /// The row of Vere's table that accounts for it.
    pub departure: Option<&'static Departure>,
    pub origin: Option<Origin>,
    pub(super) diagnosis: Diagnosis,
    pub(super) ingredients: BTreeSet<String>,
}

/// Where in a campaign a case was drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Origin {
    pub seed: u64,
    pub index: u64,
}

impl Finding {
    /// The finding for a case once it is shrunk.
    pub fn new(
        law: &'static Law,
        checker: &mut Checker,
        case: Specimen,
        breach: Breach,
        end: Option<Instant>,
    ) -> Finding {
        Finding::as_drawn(law, checker, case, breach).shrunk(checker, end)
    }

    /// The finding for a case as it stands, which is cheap. One of no known kind may still prove to have one once shrunk.
    pub fn as_drawn(law: &'static Law, checker: &mut Checker, case: Specimen, breach: Breach) -> Finding {
        let programs = checker.programs;
        let diagnosis = law.diagnose(checker, &case, &breach);
        checker.programs = programs;
        Finding::diagnosed(law, case, breach, diagnosis)
    }

    fn diagnosed(law: &'static Law, case: Specimen, breach: Breach, diagnosis: Diagnosis) -> Finding {
        let (kind, ingredients) = (diagnosis.kind(), ingredients(&case.source));
        Finding { law, case, breach, kind, departure: None, origin: None, diagnosis, ingredients }
    }

    /// Shrinks the case until a deadline at the latest, keeping its symptom, its cause and whether the reference shares it.
    pub fn shrunk(self, checker: &mut Checker, end: Option<Instant>) -> Finding {
        let Finding { law, case, mut breach, mut diagnosis, .. } = self;
        let programs = checker.programs;
        let is_shared = law.is_shared(checker, &case, &breach);
        let mut attempts = 0..MOST_ATTEMPTS;
        let source = law.shrink(&case.source, |source| {
            attempts.next().filter(|_| end.is_none_or(|end| Instant::now() < end))?;
            let smaller = Specimen { source: source.to_owned(), ..case };
            let checked = if checker.keeps_focus(source) { law.check(checker, &smaller) } else { Ok(()) };
            let Err(NotHeld::Broken(again)) = checked else { return Some(false) };
            if again.symptom != breach.symptom || law.is_shared(checker, &smaller, &again) != is_shared {
                return Some(false);
            }
            let Some(same) = diagnosis.narrowed_to(law.diagnose(checker, &smaller, &again)) else { return Some(false) };
            (breach, diagnosis) = (again, same);
            Some(true)
        });
        checker.programs = programs;
        Finding::diagnosed(law, Specimen { source, ..case }, breach, diagnosis)
    }

    pub fn is_known(&self) -> bool {
        self.kind.is_some() || self.departure.is_some()
    }

    /// Findings with the same name are taken to have the same cause. It is safe as the name of a file.
    pub fn name(&self) -> String {
        if let Some(departure) = self.departure {
            return format!("{}--vere-{}", self.law.name, departure.name);
        }
        let cause = self.kind.map_or_else(
            || {
                let ingredients = self.ingredients.iter().filter(|name| name.starts_with(char::is_alphabetic)).take(6);
                let whole = format!("{} {:?}", self.breach.symptom, self.ingredients);
                let hash = format!("{:04x}", xxhash_rust::xxh3::xxh3_64(whole.as_bytes()) as u16);
                ingredients.map(|name| &name[..name.len().min(16)]).chain([hash.as_str()]).collect::<Vec<_>>().join("-")
            },
            |kind| kind.name.to_owned(),
        );
        format!("{}--{cause}", self.law.name)
    }

    /// Whether another breach of this law is likely to shrink to this finding.
    pub(super) fn accounts_for(&self, case: &Specimen, breach: &Breach) -> bool {
        self.breach.symptom == breach.symptom && self.ingredients.is_subset(&ingredients(&case.source))
    }

    /// One line for a dojo.
    pub fn reproducer(&self) -> String {
        let question = &self.breach.question;
        let is_composed = *question != self.case.source && question.contains('\n');
        let restyled = tree::parse(question).filter(|_| is_composed).and_then(|it| tree::source(&it, Style::Irregular));
        tree::one_line(restyled.as_ref().unwrap_or(question))
    }
}

/// The runes, auras and library arms in a source, or the punctuation in one that does not parse.
fn ingredients(source: &str) -> BTreeSet<String> {
    if let Some(question) = Question::from_json(source) {
        return ingredients_of(&question);
    }
    let Some(hoon) = tree::parse(source) else {
        return source.chars().filter(char::is_ascii_punctuation).map(String::from).collect();
    };
    let mut found = BTreeSet::new();
    for node in tree::nodes_of(&hoon) {
        let names = tree::wing_of(&node).into_iter().flatten().filter_map(Limb::name).map(|name| name.to_text());
        found.extend(names.filter(|name| name.len() > 1));
        found.extend(match &node {
            Node::Hoon(hoon) => match hoon.kind() {
                HoonKind::Literal(aura, _) => Some(aura.to_text()).filter(|aura| aura != "ud"),
                HoonKind::Constant(..) | HoonKind::Wing(_) | HoonKind::Tuple(_) | HoonKind::BaseBunt(_) => None,
                HoonKind::Edit(_, edits) if edits.is_empty() => None,
                other => other.tag().map(str::to_owned),
            },
            Node::Spec(spec) => match spec.kind() {
                SpecKind::Base(_) | SpecKind::Constant(..) | SpecKind::Tuple(_) | SpecKind::Face(..) => None,
                other => other.tag().map(str::to_owned),
            },
            Node::Skin(_) => None,
        });
    }
    found
}
