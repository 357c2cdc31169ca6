//! Reading and printing atoms undo each other.

use hoon_interp::syntax::ast::HoonKind;

use super::checker::Inquiry;
use super::{Checked, Input, Law, OrIdle, broken, given};
use crate::generate::{self, Latitude, in_domain, noun_source};
use crate::implementation::protocol::Subject;

pub(super) const LAWS: &[Law] = &[
    Law {
        name: "atom-print-read",
        sentence: "A printed atom reads back as itself.",
        input: &AURA_AND_ATOM,
        check: print_then_read,
    },
    Law {
        name: "atom-read-print",
        sentence: "A literal means what it spells: it prints with the same digits, and reads back the same.",
        input: &LITERAL,
        check: read_then_print,
    },
    Law {
        name: "atom-prints-sane",
        sentence: "What +scot prints is a sane @ta, as its type says.",
        input: &AURA_AND_ATOM,
        check: prints_sane,
    },
];

const AURA_AND_ATOM: Input = Input {
    form: "an aura and an atom, as in `[%ux 255]`",
    subject: Some(Subject::Library),
    batches: None,
    draw: |_, subject, choices| generate::text("aura-and-atom", Latitude::data(subject), choices),
};

const LITERAL: Input = Input {
    form: "one literal",
    subject: None,
    batches: None,
    draw: |_, subject, choices| generate::text("spelled-literal", Latitude::data(subject), choices),
};

/// The aura and the atom of a case, as source.
fn dime(inquiry: &Inquiry) -> Checked<(String, String)> {
    let noun = inquiry.noun(&inquiry.tree()?)?;
    let (aura, value) = noun.as_cell().or_idle()?;
    let aura = aura.as_atom().or_idle()?.to_text();
    given(in_domain(&aura, value.as_atom().or_idle()?)).map(|()| (aura, noun_source(value)))
}

fn print_then_read(inquiry: &mut Inquiry) -> Checked {
    let (aura, value) = dime(inquiry)?;
    let question = format!("=(`{value} (slaw %{aura} (scot %{aura} {value})))");
    inquiry.expect("it reads back as something else", &question, "%.y")
}

fn prints_sane(inquiry: &mut Inquiry) -> Checked {
    let (aura, value) = dime(inquiry)?;
    inquiry.output(&format!("`@`(scot %{aura} {value})"))?;
    inquiry.expect("it is not sane", &format!("((sane %ta) (scot %{aura} {value}))"), "%.y")
}

fn read_then_print(inquiry: &mut Inquiry) -> Checked {
    let (hoon, text) = (inquiry.tree()?, inquiry.case.source.trim());
    let HoonKind::Literal(aura, value) = hoon.kind() else { return given(false) };
    let aura = aura.to_text();
    // The dojo shows text as it is, unescaped, so it is not meant to be read back.
    given(!value.is_cell() && !["", "t"].contains(&aura.as_str()) && !text.contains(char::is_whitespace))?;
    let printed = inquiry.output(text)?;
    // Floats round, spans of time may be given in any units, and names and text have spare spellings.
    let is_positional = aura.starts_with(['u', 's', 'i']) || ["da", "p"].contains(&aura.as_str());
    // So has zero, which may take either sign, and base 58, whose leading zeros are ones.
    let is_spare = (aura.starts_with('s') && value.is_zero()) || aura.ends_with('c');
    if is_positional && !is_spare && fields(text, &aura) != fields(&printed, &aura) {
        return Err(broken("it prints as another literal", text, text, printed));
    }
    inquiry.expect("it does not read back the same", &format!("=({text} {printed})"), "%.y")
}

/// The groups of digits, without the zeros that may be written or left out.
fn fields<'a>(literal: &'a str, aura: &str) -> Vec<&'a str> {
    let digits = literal.trim_start_matches('~');
    let digits = if aura.ends_with('i') { digits.split_once('i').map_or(digits, |parts| parts.1) } else { digits };
    let mut fields: Vec<_> = digits.split('.').map(|field| field.trim_start_matches('0')).collect();
    while aura == "da" && fields.last() == Some(&"") {
        fields.pop();
    }
    fields
}
