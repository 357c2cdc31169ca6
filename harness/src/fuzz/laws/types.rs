//! A type is a set of nouns, and nesting and `?=` speak of those sets.

use hoon_interp::syntax::ast::{Hoon, HoonKind};

use super::branches::test_is_value;
use super::cases::{ANY_SOURCE, PROGRAM};
use super::checker::{Inquiry, only_compiling, source_of};
use super::molds::{MoldCase, SPEC_AND_NOUN, member_or_near};
use super::progress::never_stuck;
use super::{Checked, Input, Law, OrIdle, broken, given};
use crate::generate::{self, Latitude, tree};
use crate::implementation::protocol::Status;

pub(super) const LAWS: &[Law] = &[
    Law {
        name: "value-fits-type",
        sentence: "A program's product belongs to its inferred type.",
        input: &PROGRAM,
        check: |inquiry| inquiry.require_fit(&inquiry.case.source),
    },
    Law { name: "nest-reflexive", sentence: "A type nests in itself.", input: &PROGRAM, check: reflexive },
    Law {
        name: "nest-transitive",
        sentence: "If C nests in B and B nests in A, then C nests in A.",
        input: &THREE_EXAMPLES,
        check: transitive,
    },
    Law {
        name: "nest-keeps-members",
        sentence: "If B nests in A, then each member of B is a member of A.",
        input: &TWO_EXAMPLES_AND_NOUN,
        check: keeps_members,
    },
    Law {
        name: "match-is-membership",
        sentence: "?= says yes to the members of a type and to nothing else.",
        input: &SPEC_AND_NOUN,
        check: match_is_membership,
    },
    Law {
        name: "test-is-value",
        sentence: "A branch is taken just as it would be if its test were first bound to a name.",
        input: &PROGRAM_WITH_TEST,
        check: test_is_value,
    },
    Law {
        name: "never-stuck",
        sentence: "A program that compiles crashes only where it asks to: not on a missing axis, nor by incrementing a cell.",
        input: &PROGRAM_WITH_PARTS,
        check: never_stuck,
    },
];

const PROGRAM_WITH_TEST: Input = Input {
    form: "Hoon that branches on `?=` or `?#`",
    subject: None,
    batches: None,
    draw: |_, subject, choices| generate::text("program-with-test", Latitude::data(subject), choices),
};

const PROGRAM_WITH_PARTS: Input = Input {
    form: ANY_SOURCE,
    subject: None,
    batches: None,
    draw: |_, subject, choices| generate::text("program-with-parts", Latitude::data(subject), choices),
};

const THREE_EXAMPLES: Input = Input {
    form: "`[*A *B *C]`",
    subject: None,
    batches: None,
    draw: |_, subject, choices| format!("[{}]", generate::text("nested-specs", Latitude::data(subject), choices)),
};

const TWO_EXAMPLES_AND_NOUN: Input = Input {
    form: "`[*A *B NOUN]`",
    subject: None,
    batches: None,
    draw: |checker, subject, choices| {
        let three = (THREE_EXAMPLES.draw)(checker, subject, choices);
        let two = tree::parse(&three).or_idle().and_then(|three| {
            let [_, outer, inner] = parts(&three)?;
            Ok((source_of(&outer)?, source_of(&inner)?))
        });
        let Ok((outer, inner)) = two else { return three };
        format!("[{outer} {inner} {}]", member_or_near(checker, &inner, subject, choices))
    },
};

pub(super) fn parts(case: &Hoon) -> Checked<[Hoon; 3]> {
    let HoonKind::Tuple(parts) = case.kind() else { return None.or_idle() };
    parts.clone().try_into().or_idle()
}

/// The question of whether one expression's type nests in another's.
fn cast(outer: &Hoon, inner: &Hoon) -> Checked<String> {
    // A cast passes its type into the expression under it, so the two are compiled first and compared after.
    let both = HoonKind::Tuple(vec![outer.clone(), inner.clone()]).into();
    Ok(only_compiling(&source_of(&HoonKind::With(both, tree::parse("^+(- +)").or_idle()?).into())?))
}

fn reflexive(inquiry: &mut Inquiry) -> Checked {
    let source = &inquiry.case.source;
    inquiry.output(&only_compiling(&format!("=>\n{source}\n.")))?;
    // The face keeps the two types from being the same noun, which would be answered without a look.
    inquiry.expect_product("it does not nest in itself", &only_compiling(&format!("=>\n{source}\n^+([z=. ~] [. ~])")))
}

fn transitive(inquiry: &mut Inquiry) -> Checked {
    let [outer, middle, inner] = parts(&inquiry.tree()?)?;
    inquiry.output(&cast(&middle, &inner)?)?;
    inquiry.output(&cast(&outer, &middle)?)?;
    inquiry.expect_product("the innermost does not nest in the outermost", &cast(&outer, &inner)?)
}

fn keeps_members(inquiry: &mut Inquiry) -> Checked {
    let [outer, inner, noun] = parts(&inquiry.tree()?)?;
    let (question, noun) = (cast(&outer, &inner)?, inquiry.noun(&noun)?);
    given(inquiry.is_member(&noun, &inquiry.type_of(&inner)?)?)?;
    let nests = inquiry.ask(&question)?.status == Status::Ok;
    if nests && !inquiry.is_member(&noun, &inquiry.type_of(&outer)?)? {
        let expected = format!("nest-fail, since only the inner type has {}", generate::noun_source(&noun));
        return Err(broken("a type nests in one that lacks a member of it", &question, expected, "it compiles"));
    }
    given(nests)
}

fn match_is_membership(inquiry: &mut Inquiry) -> Checked {
    let case = MoldCase::of(&inquiry.tree()?)?;
    let question = case.question("=/(sampled `*`sample ?=(spec sampled))")?;
    let matches = inquiry.output(&question)?;
    // A pattern is only ever inferred, so it is read here under a cast, which is inferred too.
    let pattern = inquiry.type_of(&case.tree("^-(spec !!)")?)?;
    let expected = if inquiry.is_member(&inquiry.noun(&case.tree("sample")?)?, &pattern)? { "%.y" } else { "%.n" };
    if matches == expected { Ok(()) } else { Err(broken("?= is wrong", &question, expected, matches)) }
}
