//! Finding the known cause of a breach, by trying repairs.
//!
//! A kind is the cause only if its repair gives a case that tests the law, and the law then holds. Where no one repair
//! is enough they are applied in turn, so a case with two known causes is known, and one that also has a new cause is not.

use super::{KnownFault, Suspect, kinds};
use crate::fuzz::laws::{Breach, Checker, Law, NotHeld, Specimen};
use crate::generate::tree;

#[derive(Clone)]
pub enum Diagnosis {
    /// Of several causes, this is the last to be repaired.
    Known(&'static KnownFault),
    /// The kinds here had a repair that made the case idle. A smaller case may yet decide them.
    Unexplained { undecided: Vec<&'static KnownFault> },
}

impl Diagnosis {
    pub fn kind(&self) -> Option<&'static KnownFault> {
        match self {
            Diagnosis::Known(kind) => Some(kind),
            Diagnosis::Unexplained { .. } => None,
        }
    }

    /// The diagnosis of a smaller case, unless it shows that shrinking has slipped from one cause to another.
    pub fn narrowed_to(&self, smaller: Diagnosis) -> Option<Diagnosis> {
        use Diagnosis::{Known, Unexplained};
        match (self, smaller) {
            (Known(kind), smaller) => (smaller.kind() == Some(kind)).then_some(smaller),
            (Unexplained { undecided }, Known(kind)) => undecided.contains(&kind).then_some(Known(kind)),
            (Unexplained { undecided: before }, Unexplained { undecided }) => {
                undecided.iter().all(|kind| before.contains(kind)).then_some(Unexplained { undecided })
            }
        }
    }
}

impl Law {
    /// A known kind never excuses a fault that the implementation under test has and the reference does not.
    pub fn diagnose(&self, checker: &mut Checker, case: &Specimen, breach: &Breach) -> Diagnosis {
        self.diagnose_among(self.known_kinds().collect(), checker, case, breach)
    }

    pub(super) fn known_kinds(&self) -> impl Iterator<Item = &'static KnownFault> {
        kinds().filter(|kind| kind.laws.contains(&self.name))
    }

    pub(super) fn diagnose_among(
        &self,
        mut kinds: Vec<&'static KnownFault>,
        checker: &mut Checker,
        case: &Specimen,
        breach: &Breach,
    ) -> Diagnosis {
        let mut undecided = Vec::new();
        let mut remainder = Some((case.clone(), breach.clone()));
        while let Some((case, breach)) = remainder.take()
            && self.is_shared(checker, &case, &breach)
        {
            for kind in kinds.clone() {
                for source in (kind.repairs)(&Suspect::new(checker, self.name, &case, &breach)) {
                    let repaired = Specimen { source, ..case };
                    match self.check(checker, &repaired) {
                        Ok(()) if self.is_tested_in_full(checker, &repaired) => return Diagnosis::Known(kind),
                        Ok(()) | Err(NotHeld::Idle) => undecided.push(kind),
                        Err(NotHeld::Broken(again)) if remainder.is_none() => {
                            kinds.retain(|other| *other != kind);
                            remainder = Some((repaired, again));
                        }
                        Err(NotHeld::Broken(_)) => {}
                    }
                }
            }
        }
        Diagnosis::Unexplained { undecided }
    }

    /// A compiler that refuses a repaired case has ended, but perhaps before it came to the place where it hung.
    fn is_tested_in_full(&self, checker: &Checker, repaired: &Specimen) -> bool {
        self.name != "compiler-total"
            || tree::parse(&repaired.source).is_some_and(|hoon| checker.type_of(&hoon, repaired.subject).is_some())
    }
}
