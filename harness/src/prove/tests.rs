//! The prover's soundness, with no generated input to catch what it lets through.

use std::time::Duration;

use hoon_interp::noun::Noun;

use super::induction::{LemmaSource, NoProof};
use super::reading::{ClaimFile, ExpectedVerdict, built_in};
use super::solver::{SolverAnswer, SolverChoice, Solvers};
use super::symbolic::{Operator, Sort, YES};
use super::verdict::Prover;
use crate::implementation::engine::Setup;

fn prover() -> Prover {
    prover_with(Duration::from_secs(2))
}

fn prover_with(timeout: Duration) -> Prover {
    Prover::new(&Setup::default(), Solvers::find(SolverChoice::Auto).unwrap(), timeout).unwrap()
}

#[test]
fn no_false_claim_has_a_proof() {
    let (mut prover, mut count) = (prover(), 0);
    for source in built_in() {
        let file = prover.load(&source).unwrap();
        for dossier in
            file.dossiers.iter().filter(|dossier| dossier.claim.statement.expected == Some(ExpectedVerdict::Refuted))
        {
            assert!(prover.proof(&file, dossier).is_err(), "{}/{}", source.name, dossier.claim.statement.name);
            count += 1;
        }
    }
    assert!(count >= 20);
}

/// Each of these is false on one input that is not easily drawn.
#[test]
fn what_cannot_be_followed_is_not_taken_for_a_crash() {
    let molds: String = (1..=17).map(|level| format!("+$  t{level}  [t{0} t{0}]\n", level - 1)).collect();
    let text = format!(
        "~>  %claims.1
        =>  |%  +$  t0  @  {molds}  --
        |%
        ++  vast-inputs  |=  a=t17  ~>  %ensures.|  0
        ++  after-vast-inputs  |=  a=@  ~>  %ensures.!=(product 1.000.000.007)  (add (mul 3 a) 2)
        ++  native-in-requires
          |=  a=@
          ~>  %requires.|(=(a 0) &(=(a (mul 1.001 977)) (~(nest ut %noun) | [%atom %$ `a])))
          ~>  %ensures.=(product 0)
          a
        --"
    );
    let mut prover = prover();
    let file = prover.load(&ClaimFile::new("a", "a.hoon", &text)).unwrap();
    for dossier in &file.dossiers {
        assert!(prover.proof(&file, dossier).is_err(), "{}", dossier.claim.statement.name);
    }
}

#[test]
fn no_endless_program_is_shown_to_end() {
    let mut prover = prover();
    let file = prover.load(built_in().iter().find(|file| file.name == "endless").unwrap()).unwrap();
    for dossier in &file.dossiers {
        assert!(
            !prover.proof(&file, dossier).is_ok_and(|proof| proof.endless.is_none()),
            "{}",
            dossier.claim.statement.name
        );
    }
}

#[test]
fn an_unknown_names_the_users_own_code() {
    let table = [
        ("a=@  ~>  %ensures.=(product +(a))  ~&  a  +(a)", "is given what depends on the inputs by `~&  a`"),
        ("a=@  ~>  %ensures.&  (~(nest ut %noun) | [%atom %$ `a])", "depends on the inputs, in its call of +nest"),
        ("a=@  ~>  %ensures.&  (spin a 0)", "the program takes too many steps to follow, in its call of +spin"),
        ("a=@  ~>  %ensures.(gte (spin a 0) 0)  a", "in the clause (gte (spin a 0) 0): it takes too many"),
        ("a=@  ~>  %ensures.&  =|([i=@ j=@] |-(?:(=(i a) (sub i j) $(i +(i), j +(j)))))", "a call of +sub may crash"),
    ];
    let mut prover = prover_with(Duration::from_secs(60));
    if prover.workspace.session.solvers.is_empty() {
        return;
    }
    for (claim, reason) in table {
        let text = format!(
            "~>  %claims.1
            =>  |%  ++  spin  |=([a=@ turns=@] `@`?:(=(1.000.000 turns) a $(turns +(turns))))  --
            |%  ++  claim  |=  {claim}  --"
        );
        let file = prover.load(&ClaimFile::new("a", "a.hoon", &text)).unwrap();
        let Err(NoProof::Unknown(given)) = prover.proof(&file, &file.dossiers[0]) else { panic!("{claim}") };
        assert!(given.contains(reason), "{given}");
    }
}

/// The solver knows only the first few levels of a type, and is free to make up the rest.
#[test]
fn an_example_has_its_type() {
    let text = "~>  %claims.1  |%  ++  a  |=  (list %item)  ~>  %ensures.&  ~  --";
    let mut prover = prover();
    if prover.workspace.session.solvers.is_empty() {
        return;
    }
    let file = prover.load(&ClaimFile::new("a", "a.hoon", text)).unwrap();
    prover.workspace.within(&file.preamble, &file.dossiers[0].claim, Duration::from_secs(60), |context| {
        let (terms, items) = (context.terms, context.terms.unknown(Sort::Noun));
        let fourth = (0..3).fold(items, |rest, _| terms.tail(rest));
        let wanted = [(file.dossiers[0].claim.input_type.clone(), items)];
        let SolverAnswer::Possible(Some(example)) = context.oracle().ask_for_members(terms.is_cell(fourth), &wanted)
        else {
            panic!()
        };
        let list = example.head().and_then(Noun::as_list).unwrap();
        assert!(list.iter().all(|item| item.is_text("item")));
    });
}

#[test]
fn a_file_that_is_not_claims_is_refused_with_the_cause() {
    let arm = |body: &str| format!("~>  %claims.1\n|%\n++  a\n{body}\n--\n");
    let table = [
        ("(add 2 2)".into(), "starts with `~>  %claims.1`"),
        ("~>  %claims.2  ~".into(), "it has version 2"),
        ("~>  %claims.1  ~".into(), "ends with a |% core"),
        (arm("|=(a=@ a)"), "there is no `~>  %ensures.TEST`"),
        (arm("~>  %ensure.&  1"), "%ensure is not a clause"),
        (arm("~>  %ensures.b  1"), "-find.b"),
        (arm("~>  %ensures.product  1"), "nest-fail"),
        (arm("~>  %ensures.&  ~>  %loop.0  1"), "%loop takes"),
        (arm("~>  %ensures.&  |-  ~>  %invariant.&  1"), "a clause stands inside the code"),
        (arm("~>  %ensures.&  ~<  %ensures.|  1"), "a clause stands inside the code"),
        (arm("~>  %ensures.&  1\n++  a  ~>  %ensures.&  2"), "another claim has the same name"),
        (arm("|=  f=$-(@ @)  ~>  %ensures.&  1"), "the inputs must be data"),
    ];
    let mut prover = prover();
    for (text, cause) in table {
        let error = format!("{:#}", prover.check(&ClaimFile::new("a", "a.hoon", &text), |_| true).unwrap_err());
        assert!(error.contains(cause), "{error}");
    }
}

/// With constants for its unknowns, each fact simplifies to a truth, which must be yes.
#[test]
fn every_fact_is_true() {
    let mut prover = prover();
    let file = prover.load(&built_in()[0]).unwrap();
    prover.workspace.within(&file.preamble, &file.dossiers[0].claim, Duration::ZERO, |context| {
        let terms = context.terms;
        let unknowns @ [a, b, c, d] = [(); 4].map(|()| terms.unknown(Sort::Number));
        let noun = terms.unknown(Sort::Noun);
        let numbers = [
            [terms.power(a, b), terms.power(c, d), terms.power(a, d)],
            [terms.remainder(a, b), terms.remainder(c, d), terms.quotient(c, b)],
            [
                terms.power(a, terms.monus(b, c)),
                terms.remainder(terms.monus(a, c), d),
                terms.quotient(terms.add(a, c), b),
            ],
            [terms.multiply(b, d), terms.make(Operator::Length, &[noun]), terms.make(Operator::Size, &[noun])],
        ];
        let question = terms.any(numbers.concat().into_iter().map(|number| terms.less(number, a)));
        let facts = terms.all(context.oracle().facts(question).unwrap());
        assert_ne!(facts, YES);
        for code in 0..5_u32.pow(4) {
            let example = Noun::from_plain_text(["0", "[1 2]", "[[1 2] 3 4 0]"][code as usize % 3]).unwrap();
            let mut facts = terms.substitute(facts, noun, terms.constant(example));
            for (place, unknown) in (0..).zip(unknowns) {
                facts = terms.substitute(facts, unknown, terms.small(code / 5_u32.pow(place) % 5));
            }
            assert_eq!(facts, YES, "{code}");
        }
    });
}
