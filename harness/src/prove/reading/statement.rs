//! The claim file: Hoon whose last core holds one claim in each arm, with the clauses written as hints.

use std::collections::HashMap;
use std::fmt;

use anyhow::{Context, Result, bail, ensure};
use hoon_interp::limits::with_stack;
use hoon_interp::syntax::ast::{Base, Chapters, Hint, Hoon, HoonKind, Spec, SpecKind};
use hoon_interp::syntax::{Node, Style};

use crate::generate::tree;

const VERSION: u64 = 1;

pub struct Statements {
    /// An expression for the subject that the claims are read in.
    pub prelude: Hoon,
    /// In the order written.
    pub claims: Vec<Statement>,
}

/// A claim as it is written.
pub struct Statement {
    pub name: String,
    pub inputs: Spec,
    pub requires: Vec<Hoon>,
    pub ensures: Vec<Hoon>,
    pub program: Hoon,
    pub loops: Vec<LoopClauses>,
    pub expected: Option<ExpectedVerdict>,
}

/// The verdict that a claim which is not meant to be proved should get.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ExpectedVerdict {
    Refuted,
    Unknown,
}

#[derive(Default)]
pub struct LoopClauses {
    /// With nothing in it, every loop that no other clauses name.
    pub place: LoopPlace,
    pub invariants: Vec<Hoon>,
    pub yields: Vec<Hoon>,
    pub decreases: Option<Hoon>,
}

/// Where a loop is in the source.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct LoopPlace {
    /// Nothing for the claim's own text.
    pub arm: Option<String>,
    /// Which `|-` of the arm, from 1.
    pub ordinal: Option<usize>,
}

impl fmt::Display for LoopPlace {
    /// As the clause that names it.
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.arm, self.ordinal) {
            (Some(arm), Some(ordinal)) => write!(formatter, "%loop.[%{arm} {ordinal}]"),
            (Some(arm), None) => write!(formatter, "%loop.%{arm}"),
            (None, Some(ordinal)) => write!(formatter, "%loop.{ordinal}"),
            (None, None) => write!(formatter, "no %loop"),
        }
    }
}

impl Statements {
    pub fn read(file: &Hoon, text: &str) -> Result<Statements> {
        let (version, body) = match bare(file).kind() {
            HoonKind::HintBefore(Hint::Dynamic(tag, version), body) if tag.is_text("claims") => (version, body),
            _ => bail!("a claim file starts with `~>  %claims.{VERSION}`"),
        };
        let is_known = number(version) == Some(VERSION);
        ensure!(is_known, "it has version {}, and this hooncheck reads version {VERSION}", written(version));
        let (prelude, chapters) = split(body).context("a claim file ends with a |% core that holds the claims")?;
        refuse_clauses_in(&prelude)?;
        let arms = chapters.iter().flat_map(|(_, chapter)| chapter.arms.iter());
        let read = |name: String, arm| Statement::read(&name, arm).with_context(|| format!("in the claim +{name}"));
        let mut claims = arms.map(|(name, arm)| read(name.to_text(), arm)).collect::<Result<Vec<_>>>()?;
        ensure!(!claims.is_empty(), "it has no claims");
        // A core's arms have no order, so the text gives it. The last of a name is the claim: the others are programs.
        let words: Vec<_> =
            text.lines().flat_map(|line| line.split("::").take(1)).flat_map(str::split_whitespace).collect();
        let arms = words.windows(2).enumerate().filter(|(_, pair)| pair[0] == "++");
        let positions: HashMap<_, _> = arms.map(|(position, pair)| (pair[1], position)).collect();
        claims.sort_by_key(|claim| positions.get(claim.name.as_str()).copied());
        Ok(Statements { prelude, claims })
    }
}

/// The last core of a file, and the file with `.` in its place.
fn split(hoon: &Hoon) -> Option<(Hoon, Chapters)> {
    use HoonKind::*;
    let hoon = bare(hoon);
    let body = match hoon.kind() {
        Core(_, chapters) => return Some((tree::parse(".")?, chapters.clone())),
        With(_, body)
        | ReversedWith(body, _)
        | Let(_, _, body)
        | Push(_, body)
        | Expose(_, body)
        | Alias(_, _, body) => body,
        _ => return None,
    };
    let (rest, chapters) = with_stack(|| split(body))?;
    let replace = |child| if child == Node::Hoon(body.clone()) { Node::Hoon(rest.clone()) } else { child };
    Some((tree::as_hoon(Node::Hoon(hoon.clone()).map_children(replace))?, chapters))
}

impl Statement {
    fn read(name: &str, arm: &Hoon) -> Result<Statement> {
        let (inputs, body) = match bare(arm).kind() {
            HoonKind::Gate(inputs, body) => (inputs.clone(), body),
            // What the parser makes of two arms with one name.
            HoonKind::Error(_) => bail!("another claim has the same name"),
            _ => (SpecKind::Base(Base::Null).into(), arm),
        };
        let (requires, ensures, loops, program) = (Vec::new(), Vec::new(), Vec::new(), body.clone());
        let mut claim = Statement { name: name.into(), inputs, requires, ensures, program, loops, expected: None };
        while let HoonKind::HintBefore(hint, rest) = bare(&claim.program.clone()).kind() {
            match hint {
                Hint::Dynamic(tag, clue) => claim.add_clause(&tag.to_text(), clue)?,
                Hint::Static(tag) => bail!("`~>  %{0}` lacks its clause: write `~>  %{0}.EXPRESSION`", tag.to_text()),
            }
            claim.program = rest.clone();
        }
        refuse_clauses_in(&claim.program)?;
        ensure!(
            !claim.ensures.is_empty(),
            "there is no `~>  %ensures.TEST` before its program. Each arm of the last core is a claim: a |= gate, then \
             the clauses, then the program. Other arms go in a core before it, after =>"
        );
        Ok(claim)
    }

    fn add_clause(&mut self, tag: &str, clue: &Hoon) -> Result<()> {
        match tag {
            "requires" => self.requires.push(clue.clone()),
            "ensures" => self.ensures.push(clue.clone()),
            "invariant" => self.current_loop().invariants.push(clue.clone()),
            "yields" => self.current_loop().yields.push(clue.clone()),
            "decreases" => {
                let earlier = self.current_loop().decreases.replace(clue.clone());
                ensure!(earlier.is_none(), "a loop has one %decreases; for several measures in order, give a tuple");
            }
            "loop" => {
                let place = place(clue).context("%loop takes an arm (%dec), a number (2), or both ([%dec 2])")?;
                ensure!(self.loops.iter().all(|it| it.place != place), "{place} is there twice");
                self.loops.push(LoopClauses { place, ..LoopClauses::default() });
            }
            "expect" => {
                self.expected = Some(match name(clue).as_deref() {
                    Some("refuted") => ExpectedVerdict::Refuted,
                    Some("unknown") => ExpectedVerdict::Unknown,
                    _ => bail!("%expect takes %refuted or %unknown"),
                });
            }
            _ => bail!("%{tag} is not a clause; they are %{}", CLAUSES.join(", %")),
        }
        Ok(())
    }

    fn current_loop(&mut self) -> &mut LoopClauses {
        if self.loops.is_empty() {
            self.loops.push(LoopClauses::default());
        }
        let last = self.loops.len() - 1;
        &mut self.loops[last]
    }

    /// The program as a gate that takes the inputs.
    pub fn gate(&self) -> Hoon {
        HoonKind::Gate(self.inputs.clone(), self.program.clone()).into()
    }

    /// The index of the clauses that speak of a loop: those that name it most closely.
    pub fn clauses_for(&self, place: &LoopPlace) -> Option<usize> {
        let whole_arm = LoopPlace { ordinal: None, ..place.clone() };
        [place, &whole_arm, &LoopPlace::default()]
            .iter()
            .find_map(|it| self.loops.iter().position(|own| own.place == **it))
    }

    /// The gate that the program calls, if it is a call.
    pub fn called_gate(&self) -> Option<&Hoon> {
        if let HoonKind::Call(gate, _) = bare(&self.program).kind() { Some(gate) } else { None }
    }

    /// Whether a `%loop` names the gate that another claim's program calls.
    pub fn opens_gate_of(&self, other: &Statement) -> bool {
        let nodes = other.called_gate().map(tree::nodes_of).unwrap_or_default();
        let mut names = nodes.iter().filter_map(tree::wing_of).flatten().filter_map(|limb| limb.name());
        names.any(|name| self.loops.iter().any(|it| it.place.arm.as_ref().is_some_and(|arm| name.is_text(arm))))
    }
}

const CLAUSES: [&str; 7] = ["requires", "ensures", "invariant", "yields", "decreases", "loop", "expect"];

/// As a hint in code, a clause would be passed over in silence.
fn refuse_clauses_in(code: &Hoon) -> Result<()> {
    let is_clause = |hoon: Hoon| match hoon.kind() {
        HoonKind::HintBefore(Hint::Dynamic(tag, _), _) | HoonKind::HintAfter(Hint::Dynamic(tag, _), _) => {
            CLAUSES.iter().any(|name| tag.is_text(name))
        }
        _ => false,
    };
    let has_clause = tree::nodes_of(code).into_iter().filter_map(tree::as_hoon).any(is_clause);
    ensure!(
        !has_clause,
        "a clause stands inside the code; all of a claim's clauses, a loop's too, go after ~> and before its \
         program and any cast"
    );
    Ok(())
}

/// An expression without its doccords and positions.
fn bare(mut hoon: &Hoon) -> &Hoon {
    while let HoonKind::Annotated(_, inner) | HoonKind::Traced(_, inner) = hoon.kind() {
        hoon = inner;
    }
    hoon
}

fn number(hoon: &Hoon) -> Option<u64> {
    if let HoonKind::Literal(_, value) = bare(hoon).kind() { value.as_u64() } else { None }
}

fn name(hoon: &Hoon) -> Option<String> {
    match bare(hoon).kind() {
        HoonKind::Constant(aura, value) if aura.is_text("tas") => Some(value.as_atom()?.to_text()),
        _ => None,
    }
}

fn place(hoon: &Hoon) -> Option<LoopPlace> {
    let ordinal = |hoon| usize::try_from(number(hoon)?).ok().filter(|ordinal| *ordinal > 0);
    match bare(hoon).kind() {
        HoonKind::Tuple(items) if items.len() == 2 => {
            Some(LoopPlace { arm: Some(name(&items[0])?), ordinal: Some(ordinal(&items[1])?) })
        }
        _ => Some(LoopPlace { arm: name(hoon), ordinal: ordinal(hoon) }).filter(|place| *place != LoopPlace::default()),
    }
}

/// An expression as a message quotes it.
pub fn written(hoon: &Hoon) -> String {
    let unmarked = |node| if let Node::Hoon(hoon) = &node { Node::Hoon(bare(hoon).clone()) } else { node };
    let plain = tree::as_hoon(Node::Hoon(hoon.clone()).rewrite(unmarked));
    plain.and_then(|plain| tree::source(&plain, Style::Irregular)).unwrap_or_else(|| "...".into())
}

/// Each `~&` and `~?` in some code, as a message quotes it.
pub fn prints_in(code: &Hoon) -> Vec<String> {
    let quoted = |hoon: Hoon| match hoon.kind() {
        HoonKind::Print(_, value, _) => Some(format!("`~&  {}`", written(value))),
        HoonKind::PrintIf(_, test, value, _) => Some(format!("`~?  {}  {}`", written(test), written(value))),
        _ => None,
    };
    tree::nodes_of(code).into_iter().filter_map(tree::as_hoon).filter_map(quoted).collect()
}
