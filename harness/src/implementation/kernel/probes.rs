//! Where probes go in the source of a kernel's compiler: what an arm is, and what a branch is.
//!
//! A probe is planted as a spot, because a spot is the one wrapper that leaves types alone and that `?:` sees through
//! when it learns from a test. The spots then show where in the compiled code each probe belongs.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use hoon_interp::limits::with_stack;
use hoon_interp::noun::Term;
use hoon_interp::syntax::Node;
use hoon_interp::syntax::ast::{Chapter, Chapters, Hoon, HoonKind, Limb, Position, Spec, SpecKind, Spot, TermMap};

/// The cores of the parser, compiler and printer. `ar` is an arm of `ut`, and the others are arms of one layer.
const CORES: [&str; 8] = ["ah", "ap", "ar", "ax", "musk", "us", "ut", "vast"];
/// The profiler shares the layer, and is no part of the compiler.
const PROFILER: &str = "pi-";
/// The path of a planted spot. With its space it is no knot, so no source has it.
pub(super) const PROBE_PATH: &str = "a probe";

/// A line and a column, both counted from 1.
pub type LineAndColumn = (u64, u64);
/// An index into [`Probes::all`].
pub type ProbeId = usize;

#[derive(Clone, Debug)]
pub struct CodeProbe {
    /// Named from the inside out: `nice:mint:ut`.
    pub arm: String,
    /// A pill has no positions.
    pub span: Option<Range<LineAndColumn>>,
    /// Whether nothing in the span can bear on an answer unless the probe is reached.
    pub is_entrance: bool,
    pub branch: Option<Branch>,
}

impl CodeProbe {
    /// Such as `8952:26 gain:ar:ut #17: ?: yes`, if it is a branch.
    pub fn describe_branch(&self) -> Option<String> {
        let Branch { number, way } = self.branch.as_ref()?;
        let place = self.span.as_ref().map(|span| format!("{}:{} ", span.start.0, span.start.1));
        Some(format!("{}{} #{number}: {way}", place.unwrap_or_default(), self.arm))
    }
}

#[derive(Clone, Debug)]
pub struct Branch {
    /// Among those of its arm, from 1.
    pub number: usize,
    pub way: String,
}

/// An arm within one of the compiler's cores.
#[derive(Clone, Debug)]
pub struct ProbedArm {
    pub core: &'static str,
    pub name: String,
    /// In the gate, if the arm makes one: making a gate runs nothing of it.
    pub probe: ProbeId,
}

/// What a planted spot stands for. The spot's first line is an index into [`Probes::sensors`].
#[derive(Clone, Copy, Debug)]
pub(super) enum Sensor {
    /// The expression is evaluated.
    Step(ProbeId),
    /// The expression is a loobean, with this value.
    Test { yes: Option<ProbeId>, no: Option<ProbeId> },
    /// The expression is a rule of the parser, which is given some text.
    Rule { tried: ProbeId, matched: ProbeId },
}

#[derive(Clone, Debug, Default)]
pub struct Probes {
    pub all: Vec<CodeProbe>,
    pub arms: Vec<ProbedArm>,
    pub(super) sensors: Vec<Sensor>,
}

/// A layer's arms with probes in place of their spots, and the probes.
pub(super) fn plant(layer: &Chapters) -> (Chapters, Probes) {
    let mut planter = Planter::default();
    (planter.chapters(layer), planter.probes)
}

#[derive(Default)]
struct Planter {
    probes: Probes,
    /// The arms around the current place, outermost first.
    path: Vec<String>,
    /// The name of the innermost, made unique.
    arm: String,
    arm_names: HashSet<String>,
    branch_counts: HashMap<String, usize>,
    /// Of the innermost expression that has one.
    span: Option<Range<LineAndColumn>>,
}

impl Planter {
    fn chapters(&mut self, chapters: &Chapters) -> Chapters {
        let chapters = chapters.map(|Chapter { documentation, arms }| Chapter {
            documentation: documentation.clone(),
            arms: arms.iter().map(|(name, body)| (name.clone(), self.arm(name, body))).collect::<TermMap<_>>().into(),
        });
        chapters.into()
    }

    fn arm(&mut self, name: &Term, body: &Hoon) -> Hoon {
        let name = if name.is_zero() { "$".to_owned() } else { name.to_text() };
        if self.path.is_empty() && (name.starts_with(PROFILER) || is_mold(body)) {
            return body.clone();
        }
        let core = self.path.iter().rev().find_map(|outer| CORES.into_iter().find(|core| core == outer));
        self.path.push(name);
        let full_name = self.path.iter().rev().map(String::as_str).collect::<Vec<_>>().join(":");
        // Two cores within one arm may each have an arm of this name.
        let mut names = (0..).map(|earlier| "^".repeat(earlier) + &full_name);
        let name = names.find(|name| self.arm_names.insert(name.clone())).unwrap_or_default();
        let outer = std::mem::replace(&mut self.arm, name.clone());
        // A mold bears on code that never calls it.
        let probe = self.add(body, !is_mold(body), None);
        let body = self.hoon(body);
        let probe_in_gate = self.probe_in_gate(&body);
        self.probes.arms.extend(core.map(|core| ProbedArm { core, name, probe: probe_in_gate.unwrap_or(probe) }));
        self.arm = outer;
        self.path.pop();
        self.sensed(Sensor::Step(probe), body)
    }

    fn probe_in_gate(&self, mut planted: &Hoon) -> Option<ProbeId> {
        use HoonKind::*;
        loop {
            planted = match planted.kind() {
                Gate(_, body) | WetGate(_, body) | GateWithDefault(_, body) => {
                    let Traced(spot, _) = body.kind() else { return None };
                    let Sensor::Step(probe) = self.probes.sensors[spot.start.line as usize] else { return None };
                    return Some(probe);
                }
                Annotated(_, rest) | RegisterGate(_, rest) | RegisterCore(.., rest) => rest,
                PushBunt(_, rest) | With(_, rest) | Push(_, rest) | Let(.., rest) => rest,
                _ => return None,
            };
        }
    }

    fn hoon(&mut self, hoon: &Hoon) -> Hoon {
        use HoonKind::*;
        let crash = || Hoon::from(Crash);
        let kind = match hoon.kind() {
            Traced(_, body) => {
                let outer = std::mem::replace(&mut self.span, span_of(hoon));
                let body = with_stack(|| self.hoon(body));
                self.span = outer;
                return body;
            }
            If(test, yes, no) => If(self.hoon(test), self.way(yes, "?: yes"), self.way(no, "?: no")),
            Unless(test, no, yes) => Unless(self.hoon(test), self.way(no, "?. no"), self.way(yes, "?. yes")),
            IfNull(wing, yes, no) => IfNull(wing.clone(), self.way(yes, "?~ null"), self.way(no, "?~ not null")),
            IfAtom(wing, yes, no) => IfAtom(wing.clone(), self.way(yes, "?@ atom"), self.way(no, "?@ cell")),
            IfCell(wing, yes, no) => IfCell(wing.clone(), self.way(yes, "?^ cell"), self.way(no, "?^ atom")),
            Assert(test, body) => If(self.hoon(test), self.way(body, "?> holds"), self.way(&crash(), "?> fails")),
            AssertNot(test, body) => {
                Unless(self.hoon(test), self.way(body, "?< holds"), self.way(&crash(), "?< fails"))
            }
            AssignIf(wing, test, value, body) => {
                let unchanged = Wing(wing.clone()).into();
                let value = If(self.hoon(test), self.way(value, "=? yes"), self.way(&unchanged, "=? no"));
                Assign(wing.clone(), value.into(), self.hoon(body))
            }
            Switch(wing, cases) => Switch(wing.clone(), self.cases("?-", cases)),
            SwitchWithDefault(wing, default, cases) => {
                SwitchWithDefault(wing.clone(), self.way(default, "?+ default"), self.cases("?+", cases))
            }
            And(tests) => And(self.operands("?&", tests, false)),
            Or(tests) => Or(self.operands("?|", tests, true)),
            Compose(combinator, rules) if is_named(combinator, "pose") => {
                let rules = rules.iter().zip(1..).map(|(rule, n)| self.rule(rule, &format!("pose alternative {n}")));
                let rules = rules.collect();
                Compose(self.hoon(combinator), rules)
            }
            CastByGate(gate, table) if is_named(gate, "stet") => CastByGate(self.hoon(gate), self.table(table)),

            Gate(sample, body) => Gate(self.spec(sample), self.step(body, None)),
            WetGate(sample, body) => WetGate(self.spec(sample), self.step(body, None)),
            GateWithDefault(sample, body) => GateWithDefault(self.hoon(sample), self.step(body, None)),
            Trap(body) => Trap(self.step(body, None)),
            Core(name, chapters) => Core(name.clone(), self.chapters(chapters)),
            WetCore(name, chapters) => WetCore(name.clone(), self.chapters(chapters)),
            RunWithArms(body, chapters) => RunWithArms(self.hoon(body), self.chapters(chapters)),
            Door(sample, aliases, chapters) => {
                let aliases = aliases.iter().map(|(name, value)| (name.clone(), self.hoon(value))).collect();
                Door(self.spec(sample), aliases, self.chapters(chapters))
            }
            _ => match self.children(&Node::Hoon(hoon.clone())) {
                Node::Hoon(planted) => return planted,
                _ => return hoon.clone(),
            },
        };
        kind.into()
    }

    fn spec(&mut self, spec: &Spec) -> Spec {
        if let SpecKind::Traced(_, spec) = spec.kind() {
            return self.spec(spec);
        }
        if let Node::Spec(planted) = self.children(&Node::Spec(spec.clone())) { planted } else { spec.clone() }
    }

    fn children(&mut self, node: &Node) -> Node {
        node.map_children(|child| match child {
            Node::Hoon(hoon) => Node::Hoon(self.hoon(&hoon)),
            Node::Spec(spec) => Node::Spec(self.spec(&spec)),
            Node::Skin(_) => self.children(&child),
        })
    }

    fn cases(&mut self, rune: &str, cases: &[(Spec, Hoon)]) -> Vec<(Spec, Hoon)> {
        let numbered = cases.iter().zip(1..);
        numbered.map(|((spec, body), n)| (self.spec(spec), self.way(body, &format!("{rune} case {n}")))).collect()
    }

    /// There is a way out for each operand that has the `decisive` value, and one for when none has.
    fn operands(&mut self, rune: &str, tests: &[Hoon], decisive: bool) -> Vec<Hoon> {
        let operand = |(test, n)| {
            let decides = Some(self.add(test, false, Some(&format!("{rune} operand {n} decides"))));
            let passes = (n == tests.len()).then(|| self.add(test, false, Some(&format!("{rune} no operand decides"))));
            let (yes, no) = if decisive { (decides, passes) } else { (passes, decides) };
            let test = self.hoon(test);
            self.sensed(Sensor::Test { yes, no }, test)
        };
        tests.iter().zip(1..).map(operand).collect()
    }

    /// The list of `[character rule]` that `+stew` chooses from.
    fn table(&mut self, table: &Hoon) -> Hoon {
        let entry = |planter: &mut Planter, entry: &Hoon| {
            let (key, rule) = match bare(entry).kind() {
                HoonKind::Pair(key, rule) => (key, rule),
                HoonKind::Tuple(parts) if parts.len() == 2 => (&parts[0], &parts[1]),
                _ => return planter.hoon(entry),
            };
            HoonKind::Pair(planter.hoon(key), planter.rule(rule, "stet entry")).into()
        };
        match bare(table).kind() {
            HoonKind::CastByGate(gate, table) => HoonKind::CastByGate(self.hoon(gate), self.table(table)).into(),
            HoonKind::List(entries) => HoonKind::List(entries.iter().map(|it| entry(self, it)).collect()).into(),
            _ => self.hoon(table),
        }
    }

    fn rule(&mut self, rule: &Hoon, way: &str) -> Hoon {
        let sensor = Sensor::Rule { tried: self.add(rule, true, None), matched: self.add(rule, false, Some(way)) };
        let rule = self.hoon(rule);
        self.sensed(sensor, rule)
    }

    fn way(&mut self, body: &Hoon, way: &str) -> Hoon {
        self.step(body, Some(way))
    }

    fn step(&mut self, body: &Hoon, way: Option<&str>) -> Hoon {
        let (probe, body) = (self.add(body, true, way), self.hoon(body));
        self.sensed(Sensor::Step(probe), body)
    }

    /// A new probe for an expression. One that the source only implies has the place of the rune that implies it.
    fn add(&mut self, hoon: &Hoon, is_entrance: bool, way: Option<&str>) -> ProbeId {
        let branch = way.map(|way| {
            let count = self.branch_counts.entry(self.arm.clone()).or_default();
            *count += 1;
            Branch { number: *count, way: way.to_owned() }
        });
        let own_span = span_of(hoon);
        let is_entrance = is_entrance && own_span.is_some();
        let span = own_span.or_else(|| self.span.clone());
        self.probes.all.push(CodeProbe { arm: self.arm.clone(), span, is_entrance, branch });
        self.probes.all.len() - 1
    }

    fn sensed(&mut self, sensor: Sensor, body: Hoon) -> Hoon {
        let index = Position { line: self.probes.sensors.len() as u64, column: 0 };
        self.probes.sensors.push(sensor);
        let spot = Spot { path: vec![Term::from(PROBE_PATH)].into(), start: index.clone(), end: index };
        HoonKind::Traced(spot, body).into()
    }
}

pub(super) fn span_of(hoon: &Hoon) -> Option<Range<LineAndColumn>> {
    match hoon.kind() {
        HoonKind::Traced(Spot { start, end, .. }, _) => Some((start.line, start.column)..(end.line, end.column)),
        // The parser wraps an arm in its doccords, and a branch in `=>` when the rune tests no wing.
        HoonKind::Annotated(_, body) | HoonKind::With(_, body) => span_of(body),
        _ => None,
    }
}

fn bare(mut hoon: &Hoon) -> &Hoon {
    while let HoonKind::Traced(_, body) | HoonKind::Annotated(_, body) = hoon.kind() {
        hoon = body;
    }
    hoon
}

fn is_mold(hoon: &Hoon) -> bool {
    matches!(bare(hoon).kind(), HoonKind::Mold(_))
}

fn is_named(hoon: &Hoon, name: &str) -> bool {
    matches!(bare(hoon).kind(), HoonKind::Wing(wing) if *wing == [Limb::Name(name.into())])
}
