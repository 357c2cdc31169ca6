//! Every law holds of the reference, known faults aside, and fails on an implementation with a fault planted in it.

use std::num::NonZeroUsize;

use super::*;
use crate::fuzz::{Campaign, Finding, Results};
use crate::implementation::protocol::{Dialect, Reply, Request, Status};
use crate::implementation::{Fault, Implementation, Reference};

/// The reference, except that it misreads one text as another, or gives a wrong reply to a source that holds a text.
#[derive(Clone, Copy)]
enum Planted {
    Nothing,
    Misreads(&'static str, &'static str),
    Replies(&'static str, Status),
}

struct Faulty(Reference, Planted);

impl Implementation for Faulty {
    fn answer(&mut self, request: &Request) -> Result<Reply, Fault> {
        match self.1 {
            Planted::Misreads(text, wrong) => {
                self.0.answer(&Request { source: request.source.replace(text, wrong), ..request.clone() })
            }
            Planted::Replies(text, status) if request.source.contains(text) => Ok(Reply::new(status)),
            _ => self.0.answer(request),
        }
    }

    fn gives_every_reason(&self) -> bool {
        true
    }

    fn knows(&mut self, dialect: Dialect) -> bool {
        self.0.knows(dialect)
    }
}

fn checker(planted: Planted) -> Checker {
    let faulty = Faulty(Reference::new(small_setup()), planted);
    Checker::new(&small_setup(), Some(Box::new(faulty)), Focus::default()).unwrap()
}

fn campaign(laws: Vec<&'static Law>, runs: u64, jobs: usize, planted: Planted) -> Results {
    let jobs = NonZeroUsize::new(jobs).unwrap();
    let campaign = Campaign {
        laws,
        seed: 1,
        runs: Some(runs),
        time: None,
        shard: None,
        jobs,
        is_batched: false,
        known_kinds_fail: false,
        corpus: None,
    };
    campaign.run(|| Ok(checker(planted)), |_| Ok(())).unwrap()
}

/// Only the faulty implementation breaks the law on this case, and no known kind hides that it does.
#[track_caller]
fn check(name: &str, source: &str, planted: Planted) {
    let (law, case) = (named(name).unwrap(), Specimen { source: source.into(), subject: Subject::Library });
    assert!(!matches!(law.check(&mut checker(Planted::Nothing), &case), Err(NotHeld::Broken(_))), "{name}");
    let faulty = &mut checker(planted);
    let Err(NotHeld::Broken(breach)) = law.check(faulty, &case) else { panic!("{name} does not notice the fault") };
    assert!(Finding::new(law, faulty, case, breach, None).kind.is_none(), "{name}");
}

#[test]
fn every_law_can_fail() {
    use Planted::{Misreads, Replies};
    let table = [
        ("mold-idempotent", ";;(@ 5)", Misreads("(m (m 5))", "+((m (m 5)))")),
        ("mold-accepts-bunt", "*%a", Misreads(";;(%a", ";;(%b")),
        ("mold-has-bunt", "*[@ %a]", Misreads("*[@ %a]", "!!")),
        ("mold-keeps-members", ";;(@ux 5)", Misreads(";;(@ux", ";;(_6")),
        ("mold-product-fits", ";;(@ux 5)", Misreads(";;(@ux 5)", "!,(*@ux a)")),
        ("value-fits-type", "+(5)", Misreads("+(5)", "!,(5 a)")),
        ("nest-reflexive", "[1 2]", Misreads("z=.", "5")),
        ("nest-transitive", "[** *@ *%a]", Replies("[** *%a]", Status::Compile)),
        ("nest-keeps-members", "[*%b *%a 97]", Misreads("%b", "@")),
        ("match-is-membership", ";;(@ 5)", Misreads("?=(@", "?=(^")),
        ("test-is-value", "=/(a `*`5 ?:(?=(@ a) 1 2))", Misreads("?>(?=(@", "?>(?=(^")),
        ("never-stuck", "=/(a [1 2] -.a)", Misreads("-.a", "-<.a")),
        ("rewrite-form", "[1 2]", Misreads(":*(", ":~(")),
        ("rewrite-expansion", "?.(=(1 2) 3 4)", Misreads("?.(", "?:(")),
        ("rewrite-fold", "5", Misreads("^~(", ".+(")),
        ("rewrite-face", "5", Misreads("w=5", "w=6")),
        ("rewrite-hint", "5", Misreads("~>(%w", ":-(%w")),
        ("rewrite-branches", "?:(& 3 4)", Misreads("!&", "&")),
        ("naming-value", "[1 2]", Replies("++  named", Status::Compile)),
        ("naming-spec", "*@ud", Replies("+$  named", Status::Limit)),
        ("naming-face", "*@ud", Replies("unused=", Status::Compile)),
        ("print-distinct", "[1 2]", Misreads("^+(- +)", "-")),
        ("print-read", "[1 2]", Misreads(".=\n[1 2]", ".=\n[1 3]")),
        ("library-identity", "[%flop-weld ~[1 2] ~[3]]", Misreads("(flop m) (flop l)", "(flop l) (flop m)")),
        ("atom-print-read", "[%ux 255]", Misreads("(scot %ux", "(scot %ub")),
        ("atom-read-print", ".1.2.3.4", Misreads(".1.2.3.4", ".4.3.2.1")),
        ("atom-prints-sane", "[%ux 20]", Misreads("(scot %ux 20)", "'A'")),
        ("aura-order", "['t' 'ta' 'tas']", Misreads("z=*@tas ", "z=*@t ")),
        ("aura-compatible", "['t' 'tas']", Misreads("?#(@tas", "?#(@u")),
        ("aura-sane-in-parent", "['t' 'ta' 65]", Misreads("sane 't'", "sane 'tas'")),
        ("aura-round-trip", "['uwE' 2.315]", Misreads("sane %ta", "sane %tas")),
        ("parser-total", "[1 2", Replies("[", Status::Parse)),
        ("compiler-total", "+(1)", Replies("+(", Status::Limit)),
        ("printer-total", "%foo", Misreads("%foo", "`@c`1")),
        ("jam-cue", "[1 2]", Misreads("(jam z)", "(jam -.z)")),
        ("nock-is-plain", ".*([1 2] [0 2])", Misreads("[0 2]", "[0 3]")),
        ("jet-is-hoon", "(add 5 2)", Misreads("add", "sub")),
        ("container-model", "[%set ~[[%put ~[1 2]] [%dif ~[2]]]]", Misreads("dif", "int")),
        (
            "proof-holds",
            "~>  %claims.1  |%  ++  a  |=  b=@  ~>  %ensures.=(product +(b))  .*(b [4 0 1])  --",
            Misreads("4 0 1", "0 1"),
        ),
        ("same-programs", "!@(zz 1 2)", Misreads("1 2", "2 1")),
        ("same-syntax", "[1 2", Misreads("[", "[[")),
        ("same-library", "(max 1 2)", Misreads("max", "min")),
        ("same-jam", r#"{"ask": "jam", "source": "[1 2]"}"#, Misreads("jam", "mug")),
        ("same-cue", r#"{"ask": "cue", "source": "41"}"#, Replies("cue", Status::Runtime)),
        ("same-mug", r#"{"ask": "mug", "source": "[1 2]"}"#, Misreads("mug", "jam")),
        ("same-nock", r#"{"ask": "nock", "source": "[[1 2] 0 2]"}"#, Misreads("[0 2]", "[0 3]")),
        // Hoon has known kinds for both of these inputs.
        ("same-print", r#"{"ask": "print", "aura": "uw", "source": "36"}"#, Misreads("%uw", "%uv")),
        ("same-read", r#"{"ask": "read", "aura": "if", "source": ".0.0.0.256"}"#, Misreads("%if", "%is")),
    ];
    assert_eq!(table.map(|row| row.0).to_vec(), all().map(|law| law.name).collect::<Vec<_>>());
    table.into_iter().for_each(|(name, source, planted)| check(name, source, planted));
}

#[test]
fn what_is_no_mold_needs_no_bunt() {
    for source in ["*,0", "*$~(!! *)"] {
        let case = Specimen { source: source.into(), subject: Subject::Bare };
        assert_eq!(named("mold-has-bunt").unwrap().check(&mut checker(Planted::Nothing), &case), Err(NotHeld::Idle));
    }
}

#[test]
fn a_refusal_is_not_the_crash_that_was_expected() {
    let case = Specimen { source: "!!".into(), subject: Subject::Library };
    for law in ["nock-is-plain", "jet-is-hoon"].map(|name| named(name).unwrap()) {
        assert_eq!(law.check(&mut checker(Planted::Nothing), &case), Ok(()));
        assert_eq!(law.check(&mut checker(Planted::Replies("!!", Status::Compile)), &case), Err(NotHeld::Idle));
    }
}

#[test]
fn only_the_library_is_taken_to_fit_its_type() {
    let core = "=>  a=%x  |%  +|  %p  ++  p  1  +|  %q  ++  q  1  +|  %r  ++  r  1  --";
    let (checker, case) =
        (&mut checker(Planted::Nothing), &Specimen { source: core.into(), subject: Subject::Library });
    let inquiry = Inquiry { dialect: Dialect::default(), checker, case, asks_reference: false };
    let core = inquiry.evaluate(&inquiry.tree().unwrap()).unwrap();
    assert_eq!(inquiry.is_member(&core.value, &core.value_type), Ok(true));
    assert_eq!(inquiry.is_member(&hoon_interp::cell![0, "y"], &core.value_type), Ok(false));
}

#[test]
fn the_reference_keeps_every_law_but_for_known_faults() {
    let results = campaign(all().collect(), 40, 2, Planted::Nothing);
    let new = results.findings.values().filter(|finding| finding.kind.is_none());
    assert_eq!(new.map(crate::fuzz::describe).collect::<String>(), "");
    assert!(all().all(|law| results.tallies[law.name].tested >= 3));
}

#[test]
fn a_planted_fault_is_found_and_shrunk_whatever_the_number_of_jobs() {
    let found = |jobs| {
        let results = campaign(vec![named("same-programs").unwrap()], 120, jobs, Planted::Misreads("?.(", "?:("));
        (results.tallies, results.findings.into_values().map(|finding| finding.case.source).collect::<Vec<_>>())
    };
    let alone = found(1);
    assert!(alone.1.iter().any(|source| ["?.(& 0 1)", "?.(& 1 0)"].contains(&source.as_str())), "{alone:?}");
    assert_eq!(alone, found(3));
}
