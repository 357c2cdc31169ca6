//! What the printer shows of a value is enough to tell which value it is.

use hoon_interp::aura::is_sane;
use hoon_interp::noun::{Atom, Term};

use super::checker::Inquiry;
use super::molds::member_or_near;
use super::{Checked, Checker, Input, Law, OrIdle, broken, given};
use crate::generate::{self, Choices, Latitude, in_domain, tree};
use crate::implementation::protocol::Subject;

pub(super) const LAWS: &[Law] = &[
    Law {
        name: "print-distinct",
        sentence: "Two values of one type do not print alike.",
        input: &TWO_VALUES,
        check: distinct,
    },
    Law {
        name: "print-read",
        sentence: "Data that prints on one line reads back as the same noun.",
        input: &VALUE,
        check: reads_back,
    },
];

const VALUE: Input = Input {
    form: "Hoon whose product holds no code",
    subject: None,
    batches: None,
    draw: |checker, subject, choices| match choices.one_in(8) {
        true => generate::text("program", Latitude::data(subject), choices),
        false => values::<1>(checker, subject, choices).concat(),
    },
};

const TWO_VALUES: Input = Input {
    form: "a cell whose tail nests in its head, as in `[;;(SPEC NOUN) ;;(SPEC NOUN)]`",
    subject: None,
    batches: None,
    draw: |checker, subject, choices| format!("[{}]", values::<2>(checker, subject, choices).join(" ")),
};

/// Some values of one type.
fn values<const COUNT: usize>(checker: &Checker, subject: Subject, choices: &mut Choices) -> [String; COUNT] {
    let rule = if subject == Subject::Library { "shown-with-library" } else { "shown-spec" };
    let spec = generate::text(rule, Latitude::data(subject), choices);
    [(); COUNT].map(|()| format!(";;({spec} {})", member_or_near(checker, &format!("^*({spec})"), subject, choices)))
}

/// Whether an atom is one that its aura is meant for. An aura does not enforce that, and the printer need not cope.
fn is_proper(aura: &Term, value: &Atom) -> bool {
    let aura = aura.to_text();
    let plain = aura.trim_end_matches(|letter: char| letter.is_ascii_uppercase());
    let most_bits = aura.as_bytes().get(plain.len()).map_or(usize::MAX, |size| 1 << (size - b'A'));
    match plain {
        _ if value.bit_len() > most_bits => false,
        "" | "u" | "s" => true,
        "n" => value.is_zero(),
        "f" => value.bit_len() <= 1,
        "t" => str::from_utf8(&value.to_bytes()).is_ok(),
        "tas" => is_sane(&"tas".into(), value),
        plain => in_domain(plain, value),
    }
}

/// The printed product of a source, if the reference finds that to be proper data.
fn printed_data(inquiry: &mut Inquiry, source: &str) -> Checked<String> {
    let product = inquiry.evaluate(&tree::parse(source).or_idle()?)?;
    given(inquiry.checker.take_apart(inquiry.case.subject, &product).or_idle()?.is_data(&is_proper))?;
    inquiry.output(source)
}

fn distinct(inquiry: &mut Inquiry) -> Checked {
    let of_case = |expression: &str| format!("=>\n{}\n{expression}", inquiry.case.source);
    let [are_equal, first, second, both] = ["=(- +)", "-", "^+(- +)", "[- ^+(- +)]"].map(of_case);
    given(inquiry.output(&are_equal)? == "%.n")?;
    let (first, second) = (printed_data(inquiry, &first)?, printed_data(inquiry, &second)?);
    if first == second { Err(broken("they print alike", &both, "two texts", format!("{first} twice"))) } else { Ok(()) }
}

fn reads_back(inquiry: &mut Inquiry) -> Checked {
    let source = &inquiry.case.source;
    let printed = printed_data(inquiry, source)?;
    // Lines are broken for the eye, and not by the rules of tall form.
    given(!printed.contains('\n'))?;
    inquiry.expect("it does not read back the same", &format!(".=\n{source}\n{printed}"), "%.y")
}
