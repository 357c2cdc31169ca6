//! A member of a type, as the source that a person would write for it.

use hoon_interp::limits::with_stack;
use hoon_interp::noun::{Atom, Noun};
use hoon_interp::types::Type;

use super::form::{DataForm, Forms};
use crate::generate::atoms::{in_domain, printed};
use crate::implementation::noun_text::cord;

impl Forms<'_> {
    /// An expression with this value, whose type nests in the given one.
    pub(super) fn spelling(&self, of: &Type, member: &Noun) -> String {
        with_stack(|| match (&*self.of(of), member.as_cell(), member.as_atom()) {
            (DataForm::Atom(aura), _, Some(atom)) => literal(aura, atom),
            (DataForm::Constant(aura, _), _, Some(atom)) => constant(aura, atom),
            (DataForm::List(_) | DataForm::Tree(_), None, _) => "~".into(),
            (DataForm::Cell(head, tail), Some((left, right)), _) => {
                tuple(&self.spelling(head, left), &self.spelling(tail, right))
            }
            (DataForm::List(item), ..) => self.tape(item, member).unwrap_or_else(|| {
                format!("~[{}]", member.items().map(|it| self.spelling(item, it)).collect::<Vec<_>>().join(" "))
            }),
            (DataForm::Tree(node), ..) => member.as_tuple().map_or_else(String::new, |[top, left, right]| {
                tuple(&self.spelling(node, top), &tuple(&self.spelling(of, left), &self.spelling(of, right)))
            }),
            (DataForm::Union(cases), ..) => self.spelling(self.case_of(cases, member).unwrap_or(&Type::any()), member),
            (_, Some((left, right)), _) => {
                tuple(&self.spelling(&Type::any(), left), &self.spelling(&Type::any(), right))
            }
            (.., atom) => atom.map(|atom| literal("", atom)).unwrap_or_default(),
        })
    }

    fn tape(&self, item: &Type, list: &Noun) -> Option<String> {
        let is_plain = |byte: &u8| (b' '..0x7f).contains(byte) && !b"\"\\{".contains(byte);
        let character = |noun: &Noun| u8::try_from(noun.as_u64()?).ok().filter(is_plain).map(char::from);
        let text: String = list.items().map(character).collect::<Option<_>>()?;
        matches!(&*self.of(item), DataForm::Atom(aura) if aura == "t" || aura == "tD").then(|| format!("\"{text}\""))
    }
}

fn tuple(head: &str, tail: &str) -> String {
    tail.strip_prefix('[').map_or_else(|| format!("[{head} {tail}]"), |rest| format!("[{head} {rest}"))
}

fn literal(aura: &str, atom: &Atom) -> String {
    let (bytes, is_wide) = (atom.to_bytes(), atom.bit_len() > 16);
    let number = || printed(if is_wide { "ux" } else { "ud" }, atom).unwrap_or_default();
    let is_text = bytes.iter().all(|byte| (b' '..0x7f).contains(byte) || *byte == b'\n');
    match aura.trim_end_matches(|letter: char| letter.is_ascii_uppercase()) {
        "" if is_wide && is_text => cord(&bytes),
        "" | "u" => number(),
        "tas" if in_domain("tas", atom) => format!("%{}", atom.to_text()),
        // A cord nests in the stricter auras of text, whatever it holds.
        "t" | "ta" | "tas" => cord(&bytes),
        "s" => printed("sd", atom).unwrap_or_default(),
        // A float's literal may be read back as its neighbour.
        name => match printed(name, atom).filter(|text| in_domain(name, atom) && reads_back(text, atom)) {
            Some(text) => text,
            None => format!("`@`{}", number()),
        },
    }
}

fn reads_back(text: &str, atom: &Atom) -> bool {
    use hoon_interp::syntax::ast::HoonKind::Literal;
    crate::generate::tree::parse(text)
        .is_some_and(|hoon| matches!(hoon.kind(), Literal(_, value) if value == atom.as_noun()))
}

fn constant(aura: &str, atom: &Atom) -> String {
    match aura {
        "n" => "~".into(),
        "f" => if atom.is_zero() { "&" } else { "|" }.into(),
        "tas" if atom.is_zero() => "%$".into(),
        _ => format!("%{}", literal(aura, atom).trim_start_matches('%')),
    }
}
