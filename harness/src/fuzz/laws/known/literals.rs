//! Faults in reading and writing one atom. Their repairs change digits, and leave the rest of the text alone.

use hoon_interp::aura::{is_sane, write};
use hoon_interp::limits::Budget;
use hoon_interp::noun::Atom;
use hoon_interp::syntax::ast::HoonKind;

use super::KnownFault;
use super::suspect::Suspect;
use crate::generate::{noun_source, tree};

/// The first year BC that has no date.
const BEFORE_TIME: u128 = 292_277_024_402;
/// About one address in twenty has no capital letter.
const ADDRESSES_TRIED: u64 = 400;

pub(super) const KINDS: &[KnownFault] = &[
    KnownFault {
        name: "capitals-in-knot",
        arm: "+rend:co",
        cause: "Base 64 and base 58 have capital letters, which a @ta may not.",
        laws: &["atom-prints-sane"],
        repairs: |it| Vec::from_iter(with_no_capitals(it)),
    },
    KnownFault {
        name: "capitals-in-hex",
        arm: "+qex:ab",
        cause: "In the first group of a hexadecimal number, the digits after the first may be capitals.",
        laws: &["atom-read-print"],
        repairs: |it| respelling(it, &["ux", "sx", "is"], |text| text.to_ascii_lowercase()),
    },
    KnownFault {
        name: "address-overflow",
        arm: "+lip:ag",
        cause: "Each part of an @if may have three digits, and what exceeds 255 carries into the part before.",
        laws: &["atom-read-print"],
        repairs: |it| respelling(it, &["if"], |text| changing_numbers(text, |_, part| part.min(255))),
    },
    KnownFault {
        name: "date-overflow",
        arm: "+when:so",
        cause: "A date's year may be 0, and its day, hour, minute and second may be too large and carry over.",
        laws: &["atom-read-print"],
        repairs: |it| respelling(it, &["da"], on_the_calendar),
    },
    KnownFault {
        name: "long-fraction",
        arm: "+yule",
        cause: "A time with more than four groups after its second makes the parser subtract below 0.",
        laws: &["parser-total"],
        repairs: |it| it.respelled(with_short_fractions(&it.case.source)),
    },
    KnownFault {
        name: "year-zero-bc",
        arm: "+year",
        cause: "The parser subtracts one from a year BC without checking that it is not 0.",
        laws: &["parser-total"],
        repairs: |it| without_years_bc(it, |year| year == 0),
    },
    KnownFault {
        name: "year-before-time",
        arm: "+year",
        cause: "The parser subtracts a year BC from the 292,277,024,400 that come before AD 1.",
        laws: &["parser-total"],
        repairs: |it| without_years_bc(it, |year| year >= BEFORE_TIME),
    },
    KnownFault {
        name: "unreadable-character",
        arm: "+crub:so",
        cause: "A @c is read by way of a cord, and a cord may not hold a control character or a malformed one.",
        laws: &["parser-total"],
        repairs: |it| with_plain_escapes(it, "~-"),
    },
    KnownFault {
        name: "unwritable-segment",
        arm: "+hasp:vast",
        cause: "Each segment of a path is printed as a knot while it is parsed, and a control character has no knot.",
        laws: &["parser-total"],
        repairs: |it| if it.case.source.contains('/') { with_plain_escapes(it, "~~") } else { Vec::new() },
    },
];

/// Whether `+taft` takes a code point back from the cord that `+tuft` makes of it.
pub(super) fn is_text_character(code: u32) -> bool {
    matches!(code, 10 | 32..=0x1f_ffff)
}

/// A text with a change to any of its longest runs of some sort of byte. `change` is given the text before and after too.
fn changing_runs(
    text: &str,
    is_wanted: fn(&u8) -> bool,
    mut change: impl FnMut([&str; 3]) -> Option<String>,
) -> String {
    let (mut changed, mut start) = (String::new(), 0);
    for run in text.as_bytes().chunk_by(|left, right| is_wanted(left) == is_wanted(right)) {
        let end = start + run.len();
        let new = is_wanted(&run[0]).then(|| change([&text[..start], &text[start..end], &text[end..]])).flatten();
        changed += new.as_deref().unwrap_or(&text[start..end]);
        start = end;
    }
    changed
}

/// `change` is also given the numbers that come before.
fn changing_numbers(text: &str, change: impl Fn(&[u128], u128) -> u128) -> String {
    let mut earlier = Vec::new();
    changing_runs(text, u8::is_ascii_digit, |[_, digits, _]| {
        let old = digits.parse().unwrap_or(u128::MAX);
        let new = change(&earlier, old);
        earlier.push(new);
        (new != old).then(|| new.to_string())
    })
}

/// A repair of a case that is one literal, if that has one of these auras.
fn respelling(suspect: &Suspect, auras: &[&str], respell: impl Fn(&str) -> String) -> Vec<String> {
    match suspect.hoon.as_deref() {
        Some(HoonKind::Literal(aura, _)) if auras.iter().any(|wanted| aura.is_text(wanted)) => {
            suspect.respelled(respell(&suspect.case.source))
        }
        _ => Vec::new(),
    }
}

fn on_the_calendar(date: &str) -> String {
    changing_numbers(date, |earlier, number| match *earlier {
        [] => number.max(1),
        [year, month] => {
            let counted = if date.contains('-') { year - 1 } else { year };
            let is_leap = counted.is_multiple_of(4) && (!counted.is_multiple_of(100) || counted.is_multiple_of(400));
            number.min(match month {
                2 => 28 + u128::from(is_leap),
                4 | 6 | 9 | 11 => 30,
                _ => 31,
            })
        }
        [_, _, _] => number.min(23),
        [_, _, _, _] | [_, _, _, _, _] => number.min(59),
        _ => number,
    })
}

fn without_years_bc(suspect: &Suspect, is_at_fault: fn(u128) -> bool) -> Vec<String> {
    suspect.respelled(changing_runs(&suspect.case.source, u8::is_ascii_digit, |[before, year, after]| {
        let is_year_bc = before.ends_with('~') && after.starts_with("-.");
        (is_year_bc && is_at_fault(year.parse().unwrap_or(u128::MAX))).then(|| "1".into())
    }))
}

fn with_short_fractions(text: &str) -> String {
    let shortened = |part: &str| {
        let is_group = |group: &&str| group.get(..4).is_some_and(|it| it.bytes().all(|byte| byte.is_ascii_hexdigit()));
        let whole_groups = part.split('.').take_while(|group| is_group(group) && group.len() == 4).count();
        let groups = whole_groups + usize::from(part.split('.').nth(whole_groups).filter(is_group).is_some());
        // Each group but the last has a dot after it.
        if groups > 4 { [&part[..4 * 5 - 1], &part[groups * 5 - 1..]].concat() } else { part.to_owned() }
    };
    let parts = text.split("..").enumerate().map(|(index, part)| if index > 0 { shortened(part) } else { part.into() });
    parts.collect::<Vec<_>>().join("..")
}

/// In each literal that opens so, `A` in place of every escape such as `~1.` that stands for no character of a cord.
fn with_plain_escapes(suspect: &Suspect, opening: &str) -> Vec<String> {
    suspect.respelled(changing_runs(&suspect.case.source, u8::is_ascii_hexdigit, |[before, code, after]| {
        let is_of_knot = |character: char| character.is_ascii_alphanumeric() || "-._~".contains(character);
        let knot = before.strip_suffix('~').filter(|_| after.starts_with('.'))?.rsplit(|it| !is_of_knot(it)).next()?;
        let (_, first) = ["~-", "~~"].into_iter().filter_map(|mark| Some((knot.find(mark)?, mark))).min()?;
        (first == opening && !u32::from_str_radix(code, 16).is_ok_and(is_text_character)).then(|| "41".into())
    }))
}

/// The same aura with an atom that needs no capitals, if those are all that is wrong with the knot.
fn with_no_capitals(suspect: &Suspect) -> Option<String> {
    let case = suspect.evaluate_whole(suspect.hoon.as_ref()?)?.value;
    let aura = case.head()?.as_atom()?;
    let printed = |atom: &Atom| String::from_utf8(write::dime(aura, atom, &Budget::default()).ok()?).ok();
    let knot = printed(case.tail()?.as_atom()?)?;
    let lowered = knot.to_ascii_lowercase();
    (lowered != knot && is_sane(&"ta".into(), &lowered.as_str().into())).then_some(())?;
    let atom = match tree::parse(&lowered).as_deref() {
        Some(HoonKind::Literal(_, atom)) => atom.clone(),
        // An address has a checksum.
        _ => (0..ADDRESSES_TRIED)
            .map(Atom::from)
            .find(|atom| printed(atom).is_some_and(|knot| knot == knot.to_ascii_lowercase()))?
            .into(),
    };
    Some(format!("[%{} {}]", aura.to_text(), noun_source(&atom)))
}
