//! The auras of UIP-0107. These laws are asked in that dialect, whatever the others are asked in.
//!
//! A case gives each aura as a cord, so that Hoon 136 can read and shrink it.

use hoon_interp::aura::draft::Aura;
use hoon_interp::noun::{Atom, Noun};

use super::checker::{Inquiry, only_compiling};
use super::{Checked, Input, Law, OrIdle, broken, given};
use crate::generate::{self, Choices, Latitude, in_domain, noun_source};
use crate::implementation::protocol::{Status, Subject};

pub(super) const LAWS: &[Law] = &[
    Law {
        name: "aura-order",
        sentence: "Under UIP-0107, aura nesting is reflexive, antisymmetric and transitive.",
        input: &THREE_AURAS,
        check: partial_order,
    },
    Law {
        name: "aura-compatible",
        sentence: "Under UIP-0107, compatibility is symmetric: it is nesting in either direction.",
        input: &TWO_AURAS,
        check: compatibility,
    },
    Law {
        name: "aura-sane-in-parent",
        sentence: "Under UIP-0107, an atom that is sane for an aura is sane for each that it nests in.",
        input: &TWO_AURAS_AND_ATOM,
        check: sane_in_parent,
    },
    Law {
        name: "aura-round-trip",
        sentence: "Under UIP-0107, a sane atom prints as a sane knot, which reads back as that atom.",
        input: &AURA_AND_ATOM,
        check: round_trip,
    },
];

const THREE_AURAS: Input = Input {
    form: "three auras, as in `['u' 'ux' 'uxG-hash']`",
    subject: Some(Subject::Bare),
    batches: None,
    draw: |_, _, choices| format!("[{}]", draw(3, choices).0),
};

const TWO_AURAS: Input = Input {
    form: "two auras, as in `['t' 'tas']`",
    subject: Some(Subject::Bare),
    batches: None,
    draw: |_, _, choices| format!("[{}]", draw(2, choices).0),
};

const TWO_AURAS_AND_ATOM: Input = Input {
    form: "an aura, one that nests in it, and an atom, as in `['t' 'taD' 65]`",
    subject: Some(Subject::Library),
    batches: None,
    draw: |_, _, choices| draw_with_atom(2, choices),
};

const AURA_AND_ATOM: Input = Input {
    form: "an aura and an atom, as in `['uxG-hash' 255]`",
    subject: Some(Subject::Library),
    batches: None,
    draw: |_, _, choices| draw_with_atom(1, choices),
};

fn draw_with_atom(count: usize, choices: &mut Choices) -> String {
    let (auras, atom) = draw(count, choices);
    format!("[{auras} {atom}]")
}

/// Auras of which each is likely to nest in the one before, and an atom that is likely to be sane for the last.
fn draw(count: usize, choices: &mut Choices) -> (String, String) {
    let dime = generate::text("aura-and-atom", Latitude::data(Subject::Library), choices);
    let (defined, atom) = dime.trim_matches(['[', '%', ']']).split_once(' ').unwrap_or(("", "0"));
    let mut major = format!("{}{}", if choices.one_in(10) { "z" } else { defined }, choices.pick(&["", "", "a", "sb"]));
    let mut width = choices.pick(&["", "", "", "", "A", "D", "E", "F", "G", "H", "J", "Z"]);
    let mut minor = choices.pick(&["", "", "", "", "-a", "-ab"]);
    let mut auras = Vec::new();
    for _ in 0..count {
        auras.insert(0, format!("'{major}{width}{minor}'"));
        match choices.below(12) {
            0..6 => major.truncate(choices.below(major.len() + 1)),
            6 | 7 => width = "",
            8 | 9 => width = choices.pick(&["D", "F", "H", "Z"]),
            10 => minor = choices.pick(&["", "-a", "-b"]),
            _ => major.push('a'),
        }
    }
    let atom = match choices.one_in(5) {
        true => {
            let byte = |choices: &mut Choices| choices.pick(b"aA-_ \t\0\x7f\xa9\xc3\xd8\xff");
            noun_source(&Atom::from_bytes(&choices.several(4, byte)).into())
        }
        false => atom.to_owned(),
    };
    (auras.join(" "), atom)
}

/// The atoms of a case.
fn atoms<const N: usize>(inquiry: &Inquiry) -> Checked<[Atom; N]> {
    let noun = inquiry.noun(&inquiry.tree()?)?;
    let atoms: Option<Vec<_>> = noun.as_tuple::<N>().or_idle()?.iter().map(|part| part.as_atom().cloned()).collect();
    atoms.or_idle()?.try_into().or_idle()
}

fn name_of(aura: &Atom) -> Checked<String> {
    Aura::named(aura).map(|_| aura.to_text()).or_idle()
}

fn cast(outer: &str, inner: &str) -> String {
    // The face keeps two equal types from being answered without a look.
    only_compiling(&format!("^+([z=*@{outer} ~] [*@{inner} ~])"))
}

fn compiles(inquiry: &mut Inquiry, question: &str) -> Checked<bool> {
    Ok(inquiry.ask(question)?.status == Status::Ok)
}

fn partial_order(inquiry: &mut Inquiry) -> Checked {
    let [outer, middle, inner] = atoms(inquiry)?.map(|aura| name_of(&aura));
    let (outer, middle, inner) = (outer?, middle?, inner?);
    inquiry.expect_product("an aura does not nest in itself", &cast(&inner, &inner))?;
    inquiry.output(&cast(&middle, &inner))?;
    let converse = cast(&inner, &middle);
    if inner != middle && compiles(inquiry, &converse)? {
        return Err(broken("two auras nest in each other", &converse, "nest-fail", "it compiles"));
    }
    inquiry.output(&cast(&outer, &middle))?;
    inquiry.expect_product("the innermost does not nest in the outermost", &cast(&outer, &inner))
}

/// `?#` is where the compiler asks whether two auras are compatible.
fn compatibility(inquiry: &mut Inquiry) -> Checked {
    let [left, right] = atoms(inquiry)?.map(|aura| name_of(&aura));
    let (left, right) = (left?, right?);
    let either_nests = compiles(inquiry, &cast(&left, &right))? || compiles(inquiry, &cast(&right, &left))?;
    let verdict = |compiles| if compiles { "it compiles" } else { "atom-mismatch" };
    for (skin, known) in [(&left, &right), (&right, &left)] {
        let question = format!("=/(a *@{known} ?>(?#(@{skin} a) ~))");
        let is_compatible = compiles(inquiry, &question)?;
        if is_compatible != either_nests {
            return Err(broken("?# and nesting disagree", &question, verdict(either_nests), verdict(is_compatible)));
        }
    }
    Ok(())
}

fn sane_in_parent(inquiry: &mut Inquiry) -> Checked {
    let [outer, inner, value] = atoms(inquiry)?;
    let (outer, inner, value) = (name_of(&outer)?, name_of(&inner)?, noun_source(&Noun::from(value)));
    inquiry.output(&cast(&outer, &inner))?;
    given(inquiry.output(&format!("((sane '{inner}') {value})"))? == "%.y")?;
    inquiry.expect("it is not sane for the outer aura", &format!("((sane '{outer}') {value})"), "%.y")
}

fn round_trip(inquiry: &mut Inquiry) -> Checked {
    let [aura, atom] = atoms(inquiry)?;
    let (name, value) = (name_of(&aura)?, noun_source(&Noun::from(&atom)));
    given(inquiry.output(&format!("((sane '{name}') {value})"))? == "%.y")?;
    inquiry.expect("it does not print as a sane knot", &format!("((sane %ta) (scot '{name}' {value}))"), "%.y")?;
    // The many NaNs share one literal.
    let literal = Aura::named(&aura).or_idle()?.literal_aura(&atom);
    if literal.starts_with('r') && !in_domain(literal, &atom) {
        return Ok(());
    }
    let question = format!("=(`{value} (slaw '{name}' (scot '{name}' {value})))");
    inquiry.expect("it reads back as something else", &question, "%.y")
}
