//! The order of a union's members, which decides how a value prints and whether it does.

use std::path::Path;

use super::subject::Subject;

const MOLDS: &str = "bite bloq step bean knot char cord noun term tang byts path date tarp wain wall axis pith tour tape \
    iota flag stud rn dn fn pint nail edge hair spot coin dime tone toon pica alas onyx aura pock vial garb tome help \
    what vair atom null typo vise abel sect cuff poly whiz wing vein woof port tool vase palo hoon type base block chum \
    coil crib doss foot hump limb link moan nock note opal output result seminoun skin spec stencil tent tiki tine tony \
    tope tune tyke tyre whit mart mars mane marl manx marx time mite ship ring pass spur shop mane:hoot beer:hoot \
    mart:hoot marx:hoot manx:hoot tuna:hoot marl:hoot mare:hoot maru:hoot";
const BUILT_MOLDS: [&str; 10] = [
    "(list @)",
    "(lest @)",
    "(pole @)",
    "(unit @)",
    "(tree @)",
    "(set @)",
    "(map @ @)",
    "(each @ @)",
    "(pair @ @)",
    "own",
];

/// A part of a union is the union of its members' parts. Each is only compiled, since a default may lack it.
const PARTS: [&str; 7] = [".", "-", "+", "+<", "+>", "+>-", "+>+"];

pub fn orders_unions_alike(sys: &Path) {
    let (real, ours) = (Subject::real(sys), Subject::embedded(|_| true));
    let molds: Vec<_> = MOLDS.split(' ').chain(BUILT_MOLDS).collect();
    let types: Vec<_> = molds.iter().map(|mold| format!("['{mold}' -:!>(*{mold})]")).collect();
    let ranking =
        format!("(turn (sort `(list [@t type])`~[{}] |=([a=^ b=^] (aor +.a +.b))) |=([a=@t *] a))", types.join(" "));
    let parts = molds.iter().flat_map(|mold| PARTS.map(|part| format!("?:(=(0 0) ~ =>(*{mold} {part}))")));
    let mut differences = Vec::new();
    for source in std::iter::once(ranking.clone()).chain(parts) {
        let whole = format!("=>  |%  +$  own  [@ @]  --\n{source}");
        let (wanted, given) = (real.answer(&whole), ours.answer(&whole));
        assert!(wanted.has_value || source != ranking, "{}", wanted.outcome);
        if (&wanted.outcome, wanted.printed_type()) != (&given.outcome, given.printed_type()) {
            differences.push(source);
        }
    }
    assert_eq!(differences, [""; 0]);
}
