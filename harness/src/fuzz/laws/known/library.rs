//! Faults of the library's arms. A repair changes an argument, or turns to the identity that differs in the one point.

use hoon_interp::noun::Atom;
use hoon_interp::syntax::Node;
use hoon_interp::syntax::ast::HoonKind;

use super::KnownFault;
use super::literals::is_text_character;
use super::suspect::{Suspect, hoon_node};
use crate::fuzz::laws::algebra;
use crate::generate::tree;

const IDENTITY: &[&str] = &["library-identity"];

pub(super) const KINDS: &[KnownFault] = &[
    KnownFault {
        name: "control-character-in-cord",
        arm: "+teff",
        cause: "Whatever splits a cord into characters crashes on a control character other than the newline, such as a tab.",
        laws: IDENTITY,
        repairs: |it| {
            let splitting = ["woad-wood", "tufa-tuba", "tuft-taft", "slaw-scot-cord"];
            replacing_bytes(it, &splitting, |byte| !is_text_character(byte.into()))
        },
    },
    KnownFault {
        name: "last-knot-empty",
        arm: "+stap",
        cause: "A path may end in an empty knot, but its text is then refused, or read as the empty path.",
        laws: IDENTITY,
        repairs: |it| {
            it.repair(|site| {
                (matches!(identity_name(it)?, "stab-spat" | "path-pa") && site.path == [1]).then_some(())?;
                let path = it.evaluate_whole(&tree::as_hoon(site.node.clone())?)?.value;
                path.as_list()?.last()?.is_zero().then_some(())?;
                tree::fill("(snoc (snip `path`it) ~.a)", &[("it", site.node.clone())])
            })
        },
    },
    KnownFault {
        name: "product-starts-at-zero",
        arm: "+mul:rs",
        cause: "A fold starts from the default of its gate, which is 1 for +mul but 0 for floats and signed numbers.",
        laws: IDENTITY,
        repairs: |it| turning_to(it, |name| format!("{name}-from-one")),
    },
    KnownFault {
        name: "queue-not-rebalanced",
        arm: "+run:to",
        cause: "A queue's shape depends on its items, and +run:to changes the items and keeps the shape.",
        laws: IDENTITY,
        repairs: |it| turning_to(it, |name| format!("{name}-once-rebuilt")),
    },
    KnownFault {
        name: "empty-encoding-refused",
        arm: "+parse:base64:mimes:html",
        cause: "Base 64 and base 58 write nothing for an empty input, and their readers need at least one digit.",
        laws: IDENTITY,
        repairs: |it| {
            it.repair(|site| {
                let one_byte = match identity_name(it).filter(|_| site.path == [1])? {
                    "base64-de-en" | "base64-url-de-en" => "~[0]",
                    "base58-de-en" => "1",
                    _ => return None,
                };
                let is_empty = it.evaluate_whole(&tree::as_hoon(site.node.clone())?)?.value.is_zero();
                is_empty.then(|| tree::parse(one_byte).map(Node::Hoon))?
            })
        },
    },
    KnownFault {
        name: "url-escape-as-literal",
        arm: "+de-urlt:html",
        cause: "The two digits after % are read as a Hoon number, which may not begin with 0 or a capital.",
        laws: IDENTITY,
        repairs: |it| replacing_bytes(it, &["urlt-de-en"], |byte| byte < 0x10 || !byte.is_ascii()),
    },
    KnownFault {
        name: "xml-control-unescaped",
        arm: "+escp:en-xml:html",
        cause: "A control character in an attribute, even a newline, is written as it is, and the reader refuses that.",
        laws: IDENTITY,
        repairs: |it| replacing_bytes(it, &["xml-de-en"], |byte| byte.is_ascii_control()),
    },
];

fn identity_name(suspect: &Suspect) -> Option<&'static str> {
    Some(algebra::read(suspect.hoon.as_ref()?)?.0.name)
}

/// For one of some identities, its cords with `a` in place of each byte that is at fault.
fn replacing_bytes(suspect: &Suspect, identities: &[&str], is_at_fault: fn(u8) -> bool) -> Vec<String> {
    suspect.repair(|site| {
        let HoonKind::Literal(aura, text) = site.hoon()? else { return None };
        (aura.is_text("t") && identities.contains(&identity_name(suspect)?)).then_some(())?;
        let bytes = text.as_atom()?.to_bytes().into_iter().map(|byte| if is_at_fault(byte) { b'a' } else { byte });
        Some(hoon_node(HoonKind::Literal(aura.clone(), Atom::from_bytes(&bytes.collect::<Vec<_>>()).into())))
    })
}

/// The same arguments for another identity, if the table has it.
fn turning_to(suspect: &Suspect, other: fn(&str) -> String) -> Vec<String> {
    suspect.repair(|site| {
        let other = identity_name(suspect).filter(|_| site.path == [0]).map(other)?;
        algebra::IDENTITIES.iter().find(|identity| identity.name == other)?;
        Some(hoon_node(HoonKind::Constant("tas".into(), other.as_str().into())))
    })
}
