//! A case under examination: the places in its tree, what the compiler knows at each, and the case with some changed.

use hoon_interp::session::{Error, Vase};
use hoon_interp::syntax::Node;
use hoon_interp::syntax::ast::{Hoon, HoonKind, Limb, Spec, SpecKind};
use hoon_interp::types::{CompileError, Compiler, TraceLine, Type};

use crate::fuzz::laws::molds::MoldCase;
use crate::fuzz::laws::{Breach, Checker, Specimen};
use crate::generate::site::{self, NodeSite};
use crate::generate::tree;

/// A name that no case binds.
const UNBOUND: &str = "not-in-the-subject";

pub(super) struct Suspect<'a> {
    pub(super) checker: &'a Checker,
    pub(super) law: &'a str,
    pub(super) case: &'a Specimen,
    pub(super) breach: &'a Breach,
    pub(super) hoon: Option<Hoon>,
    sites: Vec<NodeSite>,
}

/// The source of each repair that there is and that can be spelled.
pub(super) fn spelled(repairs: impl IntoIterator<Item = Option<Hoon>>) -> Vec<String> {
    repairs.into_iter().flatten().filter_map(|hoon| tree::source_of_changed(&hoon)).collect()
}

impl<'a> Suspect<'a> {
    pub(super) fn new(checker: &'a Checker, law: &'a str, case: &'a Specimen, breach: &'a Breach) -> Suspect<'a> {
        let hoon = tree::parse(&case.source);
        Suspect { checker, law, case, breach, sites: hoon.iter().flat_map(site::sites).collect(), hoon }
    }

    pub(super) fn has(&self, wanted: impl Fn(&NodeSite) -> bool) -> bool {
        self.sites.iter().any(wanted)
    }

    /// The sites around one, innermost first.
    pub(super) fn around(&self, site: &NodeSite) -> impl Iterator<Item = &NodeSite> {
        site::around(&self.sites, site)
    }

    /// The sites within one, nearest first.
    pub(super) fn within(&self, site: &NodeSite) -> impl Iterator<Item = &NodeSite> {
        self.sites.iter().filter(|inner| inner.path.len() > site.path.len() && inner.path.starts_with(&site.path))
    }

    /// The case with another node at one site.
    pub(super) fn with(&self, site: &NodeSite, node: Node) -> Option<Hoon> {
        tree::as_hoon(tree::replace(&self.sites.first()?.node, &site.path, node))
    }

    /// The case with a change at each site that has one, or nothing if none has.
    pub(super) fn changing(&self, change: impl Fn(&NodeSite) -> Option<Node>) -> Option<Hoon> {
        site::changed(&self.sites, change)
    }

    /// The one repair that [`Suspect::changing`] gives.
    pub(super) fn repair(&self, change: impl Fn(&NodeSite) -> Option<Node>) -> Vec<String> {
        spelled([self.changing(change)])
    }

    /// The text of the case after a change, unless that leaves it as it was.
    pub(super) fn respelled(&self, source: String) -> Vec<String> {
        Vec::from_iter(Some(source).filter(|source| *source != self.case.source))
    }

    fn refusal(&self, hoon: &Hoon) -> Option<Error> {
        self.checker.interpreter().compile(&self.checker.subject(self.case.subject)?.value_type, hoon).err()
    }

    pub(super) fn compiles(&self, hoon: Option<Hoon>) -> bool {
        hoon.is_some_and(|hoon| self.refusal(&hoon).is_none())
    }

    /// The compiler's name for what is wrong with a changed case.
    pub(super) fn refusal_tag(&self, hoon: Option<Hoon>) -> Option<String> {
        self.refusal(&hoon?)?.tag()
    }

    /// The reference's product for an expression, which may name the molds of a mold's case.
    pub(super) fn evaluate(&self, hoon: Hoon) -> Option<Vase> {
        let case = self.hoon.as_ref().and_then(|case| MoldCase::of(case).ok());
        self.evaluate_whole(&case.map_or(hoon.clone(), |case| case.in_context(hoon)))
    }

    pub(super) fn evaluate_whole(&self, hoon: &Hoon) -> Option<Vase> {
        self.checker.interpreter().evaluate_hoon(&self.checker.subject(self.case.subject)?, hoon).ok()
    }

    pub(super) fn ask_compiler<T>(&self, ask: impl FnOnce(&mut Compiler) -> Result<T, CompileError>) -> Option<T> {
        self.checker.interpreter().with_compiler(ask).ok()
    }

    /// The subject against which a site is first compiled. It is read from the trace of an error that is planted there.
    pub(super) fn subject_at(&self, site: &NodeSite) -> Option<Type> {
        let site = [site].into_iter().chain(self.around(site)).find(|site| site.hoon().is_some())?;
        let planted = tree::fill(&format!("^+(it ~!(. {UNBOUND}))"), &[("it", site.node.clone())])?;
        let Error::Compile(rejection) = self.refusal(&self.with(site, planted)?)? else { return None };
        match &rejection.frames[..] {
            [TraceLine::LabelledWing(_, wing), TraceLine::Type(subject), ..]
                if *wing == [Limb::Name(UNBOUND.into())] =>
            {
                Some(subject.clone())
            }
            _ => None,
        }
    }

    pub(super) fn type_at(&self, site: &NodeSite, hoon: &Hoon) -> Option<Type> {
        let subject = self.subject_at(site)?;
        self.ask_compiler(|compiler| compiler.infer(&subject, hoon))
    }

    pub(super) fn spec_type_at(&self, site: &NodeSite, spec: &Spec) -> Option<Type> {
        let subject = self.subject_at(site)?;
        self.ask_compiler(|compiler| compiler.infer_example(&subject, spec))
    }

    pub(super) fn nests(&self, outer: &Type, inner: &Type) -> Option<bool> {
        self.ask_compiler(|compiler| compiler.nests(outer, inner))
    }
}

pub(super) fn hoon_node(kind: HoonKind) -> Node {
    Node::Hoon(kind.into())
}

pub(super) fn spec_node(kind: SpecKind) -> Node {
    Node::Spec(kind.into())
}
