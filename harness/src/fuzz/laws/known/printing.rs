//! Faults of the printer. Their repairs follow the program with an expression that builds its product again.

use hoon_interp::noun::{Atom, Term};
use hoon_interp::session::Vase;

use super::KnownFault;
use super::literals::is_text_character;
use super::suspect::Suspect;
use crate::fuzz::laws::product::ProductPart;

const SHOWING: &[&str] = &["print-distinct", "print-read"];

pub(super) const KINDS: &[KnownFault] = &[
    KnownFault {
        name: "unprintable-character",
        arm: "+rend:co",
        cause: "A @c is printed by way of a cord, and a cord may not hold a control character.",
        laws: &["printer-total"],
        repairs: |it| {
            changing_atoms(it, |aura, atom| {
                let codes = |code: &[u8]| code.iter().rfold(0, |high, low| high << 8 | u32::from(*low));
                let is_text = atom.to_bytes().chunks(4).map(codes).all(is_text_character);
                (aura.to_text().starts_with('c') && !is_text).then(|| "a".into())
            })
        },
    },
    KnownFault {
        name: "type-in-union",
        arm: "+dish:us",
        cause: "The printer tries the cases of a union in turn, and crashes when it takes some other noun for a type.",
        laws: &["printer-total"],
        repairs: |it| without_unions_of(it, &["#t"]),
    },
    KnownFault {
        name: "text-in-union",
        arm: "+dish:us",
        cause: "The printer tries the cases of a union in turn, and crashes when it takes some other noun for text.",
        laws: &["printer-total"],
        repairs: |it| without_unions_of(it, &["@c", "\"\"", "''", "/"]),
    },
    KnownFault {
        name: "cords-unquoted",
        arm: "+dish:us",
        cause: "A list of cords is printed between <| and |> with no quotes, which is not Hoon and hides where each ends.",
        laws: SHOWING,
        repairs: |it| without_notation(it, "<|"),
    },
    KnownFault {
        name: "tapes-in-brackets",
        arm: "+dish:us",
        cause: "A list of tapes is printed between << and >>, which in source means something else.",
        laws: &["print-read"],
        repairs: |it| without_notation(it, "<<"),
    },
    KnownFault {
        name: "tree-in-braces",
        arm: "+dish:us",
        cause: "A tree is printed as its items between braces, which is not Hoon and hides its shape.",
        laws: SHOWING,
        repairs: |it| without_notation(it, "{"),
    },
    KnownFault {
        name: "path-unescaped",
        arm: "+dish:us",
        cause: "A path is printed as its knots between slashes, though source cannot spell every knot in that way.",
        laws: SHOWING,
        repairs: |it| {
            if !shows_notation(it, "/") {
                return Vec::new();
            }
            changing_atoms(it, |aura, knot| {
                let is_term = !knot.is_zero() && hoon_interp::aura::is_sane(&"tas".into(), knot);
                (aura.is_text("ta") && !is_term).then(|| spelled_out(knot))
            })
        },
    },
    KnownFault {
        name: "delete-unescaped",
        arm: "+dash:us",
        cause: "The printer escapes the control characters below the space but not DEL, which the parser refuses.",
        laws: &["print-read"],
        repairs: |it| {
            changing_atoms(it, |aura, text| {
                let bytes = text.to_bytes();
                let plain: Vec<u8> = bytes.iter().map(|byte| if *byte == 0x7f { b'd' } else { *byte }).collect();
                (aura.to_text().starts_with('t') && plain != bytes).then(|| Atom::from_bytes(&plain))
            })
        },
    },
];

/// A term that stands for this atom and no other.
fn spelled_out(atom: &Atom) -> Atom {
    atom.to_bytes().iter().fold("x".to_owned(), |term, byte| format!("{term}{byte:02x}")).as_str().into()
}

fn product(suspect: &Suspect) -> Option<(Vase, ProductPart)> {
    let vase = suspect.evaluate_whole(suspect.hoon.as_ref()?)?;
    let piece = suspect.checker.take_apart(suspect.case.subject, &vase)?;
    Some((vase, piece))
}

fn followed_by(suspect: &Suspect, rebuilding: Option<String>) -> Vec<String> {
    Vec::from_iter(rebuilding.map(|rebuilding| format!("=>\n{}\n{rebuilding}", suspect.case.source)))
}

/// The product typed as just the case that it is, if its printed type has one of some marks.
fn without_unions_of(suspect: &Suspect, marks: &[&str]) -> Vec<String> {
    let plain = product(suspect).and_then(|(vase, piece)| {
        let printed = suspect.checker.interpreter().print_type(&vase.value_type).ok()?;
        marks.iter().any(|mark| String::from_utf8_lossy(&printed).contains(mark)).then(|| piece.without_unions())?
    });
    followed_by(suspect, plain)
}

/// The product with the same type and some other atoms.
fn changing_atoms(suspect: &Suspect, change: impl Fn(&Term, &Atom) -> Option<Atom>) -> Vec<String> {
    let changed = product(suspect).and_then(|(_, piece)| piece.with_atoms(&change));
    followed_by(suspect, changed.map(|changed| format!("^+(. {changed})")))
}

/// Whether the product is shown with the opening of one of the printer's own notations, outside any quotes.
fn shows_notation(suspect: &Suspect, opening: &str) -> bool {
    let printed = suspect.hoon.as_ref().and_then(|hoon| {
        let (vase, interpreter) = (suspect.evaluate_whole(hoon)?, suspect.checker.interpreter());
        let shown: &[u8] = if suspect.law == "print-distinct" { b"[- ^+(- +)]" } else { b"." };
        interpreter.print_value(&interpreter.evaluate(&vase, shown).ok()?).ok()
    });
    let (mut rest, mut quote) = (printed.as_deref().unwrap_or_default(), None);
    loop {
        (rest, quote) = match (rest, quote) {
            (_, None) if rest.starts_with(opening.as_bytes()) => return true,
            // In a list of cords any character may stand for itself.
            ([], _) | ([b'<', b'|', ..], None) => return false,
            ([b'\\', _, rest @ ..], Some(_)) => (rest, quote),
            ([closing, rest @ ..], Some(opening)) if *closing == opening => (rest, None),
            ([opening @ (b'\'' | b'"'), rest @ ..], None) => (rest, Some(*opening)),
            ([_, rest @ ..], _) => (rest, quote),
        };
    }
}

/// The same noun with the same auras, typed as plain cells so that the printer knows no notation for it.
fn without_notation(suspect: &Suspect, notation: &str) -> Vec<String> {
    let plain = shows_notation(suspect, notation).then(|| product(suspect)?.1.without_unions()).flatten();
    // Two values are compared at the type of the first, which must then have room for the second.
    let with_room =
        |plain| if suspect.law == "print-distinct" { format!("=>({plain} [?:(=(0 0) - +) +])") } else { plain };
    followed_by(suspect, plain.map(with_room))
}
