//! A mold turns any noun into a member of its type, or crashes.

use hoon_interp::syntax::Node;
use hoon_interp::syntax::ast::{Hoon, HoonKind, Limb, Spec, SpecKind};

use super::checker::{Inquiry, outcome, source_of};
use super::{Checked, Checker, Input, Law, OrIdle, broken, given};
use crate::generate::{self, Choices, Latitude, noun_source, tree};
use crate::implementation::protocol::{Status, Subject};

pub(super) const LAWS: &[Law] = &[
    Law {
        name: "mold-idempotent",
        sentence: "A mold leaves its own product unchanged.",
        input: &SPEC_AND_NOUN,
        check: idempotent,
    },
    Law { name: "mold-accepts-bunt", sentence: "A mold accepts its own bunt.", input: &SPEC, check: accepts_bunt },
    Law { name: "mold-has-bunt", sentence: "A mold that compiles has a bunt.", input: &SPEC, check: has_bunt },
    Law {
        name: "mold-keeps-members",
        sentence: "A mold that only describes a structure leaves each member of its type unchanged.",
        input: &SPEC_AND_NOUN,
        check: keeps_members,
    },
    Law {
        name: "mold-product-fits",
        sentence: "A mold's product belongs to the mold's type.",
        input: &SPEC_AND_NOUN,
        check: product_fits,
    },
];

const SPEC: Input = Input {
    form: "`*SPEC`, perhaps after `=>` and a core",
    subject: None,
    batches: None,
    draw: |checker, subject, choices| {
        let (before, spec, after) = spec_in_context(checker, subject, choices);
        format!("{before}^*({spec}){after}")
    },
};

pub(super) const SPEC_AND_NOUN: Input = Input {
    form: "`;;(SPEC NOUN)`, perhaps after `=>` and a core",
    subject: None,
    batches: None,
    draw: |checker, subject, choices| {
        let (before, spec, after) = spec_in_context(checker, subject, choices);
        let member = member_or_near(checker, &format!("{before}^*({spec}){after}"), subject, choices);
        format!("{before};;({spec} {member}){after}")
    },
};

/// A spec, and the text to put before and after a use of it.
fn spec_in_context(checker: &Checker, subject: Subject, choices: &mut Choices) -> (String, String, &'static str) {
    let mode = Latitude::data(subject);
    match &checker.focus.mold {
        Some(mold) => (String::new(), mold.spec.clone(), ""),
        None if choices.one_in(6) => {
            (format!("=>({} ", generate::text("recursive-context", mode, choices)), "m".into(), ")")
        }
        None => (String::new(), generate::text("spec", mode, choices), ""),
    }
}

/// A noun that is likely to have the type of `example`, or to miss it narrowly.
pub(super) fn member_or_near(checker: &Checker, example: &str, subject: Subject, choices: &mut Choices) -> String {
    let wanted = tree::parse(example).and_then(|hoon| checker.type_of(&hoon, subject));
    let member = wanted.and_then(|wanted| {
        checker.interpreter().with_compiler(|compiler| Ok(generate::member_of(&wanted, compiler, choices))).ok()?
    });
    match member {
        Some(member) if !choices.one_in(3) => noun_source(&member),
        Some(member) if !choices.one_in(3) => noun_source(&generate::near(&member, choices)),
        _ => generate::text("small-noun", Latitude::data(subject), choices),
    }
}

/// A case taken apart.
pub(super) struct MoldCase {
    /// The left sides of the `=>` runes around it, outermost first.
    contexts: Vec<Hoon>,
    pub(super) spec: Spec,
    sample: Option<Hoon>,
}

impl MoldCase {
    pub(super) fn of(mut hoon: &Hoon) -> Checked<MoldCase> {
        let mut contexts = Vec::new();
        while let HoonKind::With(context, body) = hoon.kind() {
            contexts.push(context.clone());
            hoon = body;
        }
        match hoon.kind().clone() {
            HoonKind::Normalize(spec, sample) => Ok(MoldCase { contexts, spec, sample: Some(sample) }),
            HoonKind::Bunt(spec) | HoonKind::Mold(spec) => Ok(MoldCase { contexts, spec, sample: None }),
            _ => None.or_idle(),
        }
    }

    pub(super) fn in_context(&self, body: Hoon) -> Hoon {
        self.contexts.iter().rfold(body, |body, context| HoonKind::With(context.clone(), body).into())
    }

    /// A template with the names `spec` and `sample` replaced, in the case's context.
    pub(super) fn tree(&self, template: &str) -> Checked<Hoon> {
        given(self.sample.is_some() || !template.contains("sample"))?;
        let sample = self.sample.iter().map(|sample| ("sample", Node::Hoon(sample.clone())));
        let parts: Vec<_> = sample.chain([("spec", Node::Spec(self.spec.clone()))]).collect();
        let filled = tree::fill(template, &parts).or_idle()?;
        Ok(self.in_context(tree::as_hoon(filled).or_idle()?))
    }

    pub(super) fn question(&self, template: &str) -> Checked<String> {
        source_of(&self.tree(template)?)
    }

    /// Whether every part of the spec, and of the arms that it names, is one that keeps what it accepts and accepts all
    /// of its type. `$_` and `$-` ignore their input, and `$|`, `$&` and `$;` run any code on it.
    fn only_describes(&self, users_file: Option<Hoon>) -> bool {
        const PLAIN_LIBRARY_MOLDS: &str =
            "list lest unit pair trel qual each tree tape cord term knot path tank dime noun";
        let surroundings = self.contexts.iter().chain(&users_file).flat_map(tree::nodes_of);
        let arms: Vec<_> = surroundings.flat_map(|node| tree::arms(&node)).collect();
        let (mut pending, mut seen) = (vec![Node::Spec(self.spec.clone())], Vec::new());
        while let Some(node) = pending.pop() {
            let wing = match &node {
                _ if seen.contains(&node) => continue,
                Node::Spec(spec) => match spec.kind() {
                    SpecKind::Example(_) | SpecKind::Gate(..) | SpecKind::Manual(_) => return false,
                    SpecKind::Validate(..) | SpecKind::Repair(..) => return false,
                    SpecKind::Default(_, inner) => {
                        pending.push(Node::Spec(inner.clone()));
                        continue;
                    }
                    SpecKind::Reference(wing, _) => wing.as_slice(),
                    _ => &[],
                },
                Node::Hoon(hoon) => match hoon.kind() {
                    HoonKind::Wing(wing) => wing.as_slice(),
                    HoonKind::Mold(_) | HoonKind::Annotated(..) => &[],
                    _ => return false,
                },
                Node::Skin(_) => &[],
            };
            if let Some(name) = wing.first().and_then(Limb::name) {
                let before = pending.len();
                pending.extend(arms.iter().filter(|arm| arm.0 == *name).map(|arm| Node::Hoon(arm.1.clone())));
                if pending.len() == before && !PLAIN_LIBRARY_MOLDS.split(' ').any(|plain| name.is_text(plain)) {
                    return false;
                }
            }
            pending.extend(node.children());
            seen.push(node);
        }
        true
    }
}

impl Checker {
    /// Whether a source is still about the user's mold, if there is one.
    pub fn keeps_focus(&self, source: &str) -> bool {
        let spec = |source: &str| Some(MoldCase::of(&tree::parse(source)?).ok()?.spec);
        self.focus.mold.as_ref().is_none_or(|mold| spec(source) == spec(&format!("^*({})", mold.spec)))
    }
}

fn idempotent(inquiry: &mut Inquiry) -> Checked {
    let case = MoldCase::of(&inquiry.tree()?)?;
    let once = inquiry.output(&case.question("`*`;;(spec sample)")?)?;
    let question = case.question("=/(m ^:(spec) `*`(m (m sample)))")?;
    let twice = inquiry.ask(&question)?;
    let symptom = if twice.status == Status::Ok { "it changes its product" } else { "it rejects its product" };
    if outcome(&twice) == once { Ok(()) } else { Err(broken(symptom, &question, once, outcome(&twice))) }
}

fn accepts_bunt(inquiry: &mut Inquiry) -> Checked {
    let case = MoldCase::of(&inquiry.tree()?)?;
    inquiry.output(&case.question(".?([^:(spec) *spec])")?)?;
    inquiry.expect_product("it rejects its bunt", &case.question("`*`;;(spec *spec)")?)
}

fn has_bunt(inquiry: &mut Inquiry) -> Checked {
    let case = MoldCase::of(&inquiry.tree()?)?;
    // The mold must exist, and a call of it must compile: `,` makes a spec of any expression.
    inquiry.output(&case.question(".?([^:(spec) |.(;;(spec 0))])")?)?;
    inquiry.expect_product("its bunt fails", &case.question("`*`*spec")?)
}

fn keeps_members(inquiry: &mut Inquiry) -> Checked {
    let case = MoldCase::of(&inquiry.tree()?)?;
    let file = inquiry.checker.focus.mold.as_ref().and_then(|mold| tree::parse(&mold.file.as_ref()?.1));
    given(case.only_describes(file))?;
    let (sample, product) = (inquiry.noun(&case.tree("sample")?)?, inquiry.type_of(&case.tree(";;(spec 0)")?)?);
    given(inquiry.is_member(&sample, &product)?)?;
    inquiry.output(&case.question(".?(^:(spec))")?)?;
    inquiry.expect("it does not keep a member", &case.question("=(sample ;;(spec sample))")?, "%.y")
}

fn product_fits(inquiry: &mut Inquiry) -> Checked {
    let source = MoldCase::of(&inquiry.tree()?)?.question(";;(spec sample)")?;
    inquiry.require_fit(&source)
}
