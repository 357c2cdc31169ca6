//! One way to call an arm: an expression with holes for data, whose product is data.

use fastrand::Rng;
use hoon_interp::jets::Entry;
use hoon_interp::noun::Noun;
use hoon_interp::syntax::Style;
use hoon_interp::syntax::ast::{HoonKind, SpecKind};
use hoon_interp::types::{Type, TypeKind, Wetness};

use super::catalogue::{ListedArm, arms_of, is_gate};
use super::form::{DataForm, Forms};
use crate::generate::shrink::substituted;
use crate::generate::tree;

/// Marks a hole in an expression. The holes are named `a`, `b` and so on, from the left.
const HOLE: char = '\u{1}';
/// How many cores in a row may be called or pulled on the way to data.
const MOST_CORES: usize = 5;
/// How many ways of filling the arguments that are code are tried.
const MOST_FILLINGS: usize = 200;

/// What is tried for an argument that is code.
const CODE: [&str; 20] = [
    "|=(x=* x)",
    "|=(x=* (mug x))",
    "|=(x=* =(0 (mod (mug x) 2)))",
    "|=(x=* ?:(=(0 (mod (mug x) 3)) ~ `x))",
    "|=(x=* ^-((list) ~[x x]))",
    "|=([x=* y=*] ^-(* [y x]))",
    "|=([x=* y=*] ^-([* *] [x (mug x y)]))",
    "|=([x=* y=*] ^-((unit (unit)) ?@(y ~ ``x)))",
    "|=([x=* y=* z=*] ^-(* (mug x y z)))",
    "|=(x=@ (div x 2))",
    "|.(7)",
    "aor",
    "lth",
    "mix",
    "shay",
    ",@",
    ",[@ @]",
    "(just 'a')",
    "(shim '0' 'f')",
    "dem",
];

#[derive(Clone)]
pub(crate) struct ArmRoute {
    /// The arm or jet that it calls.
    pub(crate) arm: String,
    expression: String,
    holes: Vec<Hole>,
}

#[derive(Clone)]
struct Hole {
    of: Type,
    /// An expression that is never run, with a type that suits the hole.
    example: String,
}

/// Why an arm has no route.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Uncallable {
    NoArguments,
    /// Its sample can hold a type. The embedded library's compiler takes only those that a compiler could have made.
    TakesCode,
    GivesCode,
}

struct Planner<'a> {
    library: &'a Type,
    forms: &'a Forms<'a>,
    random: &'a mut Rng,
}

impl ArmRoute {
    /// Where there is a choice, of code for an argument or of an arm of a core that a gate gives, it is random.
    pub(crate) fn to(arm: &ListedArm, library: &Type, forms: &Forms, random: &mut Rng) -> Result<ArmRoute, Uncallable> {
        let planner = &mut Planner { library, forms, random };
        let (mut route, mut is_door) =
            (ArmRoute { arm: arm.name.clone(), expression: String::new(), holes: vec![] }, false);
        for pull in &arm.path {
            route = if is_door && pull.is_own {
                planner.given_sample(&route, Some(&pull.name))?
            } else {
                route.pulled(&pull.name)
            };
            is_door = pull.gives_door;
        }
        for _ in 0..MOST_CORES {
            let (product, _) = forms.bared(&planner.product(&route).ok_or(Uncallable::NoArguments)?);
            route = match product.kind() {
                TypeKind::Core(_, shape) if is_gate(&shape.chapters) => {
                    let is_trap = !matches!(forms.bared(&shape.context).0.kind(), TypeKind::Cell(..));
                    if is_trap { route.pulled("$") } else { planner.given_sample(&route, None)? }
                }
                TypeKind::Core(_, shape) => {
                    let names: Vec<_> = arms_of(&shape.chapters).map(|(name, _)| name.to_text()).collect();
                    route.pulled(&planner.random.choice(names).ok_or(Uncallable::GivesCode)?)
                }
                _ if forms.holds_code(&product) => break,
                _ if route.holes.is_empty() || product.is_void() => return Err(Uncallable::NoArguments),
                _ => return Ok(route),
            };
        }
        Err(Uncallable::GivesCode)
    }

    /// The expression of a jet's own probe, if the library has the names in it.
    pub(crate) fn of_probe(entry: &Entry, library: &Type, forms: &Forms) -> Option<ArmRoute> {
        let gate = tree::parse(&entry.probe.gate())?;
        let HoonKind::Gate(sample, body) = gate.kind() else { return None };
        let faces = if let SpecKind::Tuple(faces) = sample.kind() { faces.to_vec() } else { vec![sample.clone()] };
        let mut holes = Vec::new();
        for face in &faces {
            let SpecKind::Face(_, spec) = face.kind() else { return None };
            let of = forms.interpreter.with_compiler(|compiler| compiler.infer_example(library, spec)).ok()?;
            holes.push(Hole { of, example: tree::source(&HoonKind::Bunt(spec.clone()).into(), Style::Irregular)? });
        }
        let bindings: String = ('a'..).take(holes.len()).map(|face| format!("=/({face} {HOLE} ")).collect();
        let expression = format!("{bindings}{}{}", tree::source(body, Style::Irregular)?, ")".repeat(holes.len()));
        Some(ArmRoute { arm: entry.jet.name().to_owned(), expression, holes })
    }

    fn pulled(&self, name: &str) -> ArmRoute {
        let expression = if self.expression.is_empty() { name.into() } else { format!("{name}:{}", self.expression) };
        ArmRoute { expression, ..self.clone() }
    }

    /// The type of a sample: a tuple with an item for each hole.
    pub(crate) fn sample_type(&self) -> Type {
        self.holes
            .iter()
            .rev()
            .map(|hole| hole.of.clone())
            .reduce(|tail, head| Type::cell(head, tail))
            .unwrap_or(Type::any())
    }

    pub(crate) fn takes_code(&self, forms: &Forms) -> bool {
        forms.holds_code(&self.sample_type())
    }

    /// The source of a gate that takes a sample. Its default is not a true sample, and it must be called with raw Nock.
    pub(crate) fn gate(&self) -> String {
        unchecked(&self.checked_gate())
    }

    fn checked_gate(&self) -> String {
        let faces: Vec<_> = ('a'..).take(self.holes.len()).map(String::from).collect();
        let defaults: String =
            self.holes.iter().zip(&faces).map(|(hole, face)| format!("=/({face} !,({} 0) ", hole.example)).collect();
        let named: Vec<_> = faces.iter().map(|face| format!("{face}={face}")).collect();
        let sample = if named.is_empty() { "~".into() } else { format!("[{}]", named.join(" ")) };
        format!("|:({defaults}{sample}{} {})", ")".repeat(faces.len()), filled(&self.expression, &faces))
    }

    /// Ways to write one call as a user would, the plainest first. Some may not compile.
    pub(crate) fn spellings(&self, mut sample: &Noun, forms: &Forms) -> [String; 3] {
        let mut plain = Vec::new();
        for (index, hole) in self.holes.iter().enumerate() {
            let (value, rest) = sample.as_cell().filter(|_| index + 1 < self.holes.len()).unwrap_or((sample, sample));
            plain.push(forms.spelling(&hole.of, value));
            sample = rest;
        }
        let faces: Vec<_> = ('a'..).take(plain.len()).map(String::from).collect();
        let bind =
            |((face, hole), value): ((&String, &Hole), &String)| format!("=/({face} ^+({} {value}) ", hole.example);
        let bindings: String = faces.iter().zip(&self.holes).zip(&plain).map(bind).collect();
        let cast = format!("{bindings}{}{}", filled(&self.expression, &faces), ")".repeat(faces.len()));
        let plain = filled(&self.expression, &plain);
        [inlined(&plain).unwrap_or(plain.clone()), cast, unchecked(&plain)]
    }
}

/// A probe's expression, with its values in place of the names that they are bound to.
fn inlined(call: &str) -> Option<String> {
    let mut whole = tree::parse(call).filter(|_| call.starts_with("=/("))?;
    while let HoonKind::Let(skin, value, body) = whole.kind() {
        whole = substituted(body, &tree::bound_name(skin)?, value)?;
    }
    tree::source(&whole, Style::Irregular)
}

/// Under `!=` nothing is checked. That saves time, and a wet arm may refuse the narrow type of a literal.
fn unchecked(expression: &str) -> String {
    format!(".*(. !=({expression}))")
}

/// The last argument of a call needs no brackets of its own.
fn filled(expression: &str, values: &[String]) -> String {
    let mut parts = expression.split(HOLE);
    let mut text = parts.next().unwrap_or_default().to_owned();
    for (value, after) in values.iter().zip(parts) {
        let items = value.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
        text += items.filter(|_| after.starts_with(')')).unwrap_or(value);
        text += after;
    }
    text
}

impl Planner<'_> {
    fn product(&self, route: &ArmRoute) -> Option<Type> {
        let call = tree::parse(&format!("$:{}", route.checked_gate()))?;
        self.forms.interpreter.with_compiler(|compiler| compiler.infer(self.library, &call)).ok()
    }

    fn compiles(&self, route: &ArmRoute) -> bool {
        tree::parse(&route.checked_gate())
            .is_some_and(|gate| self.forms.interpreter.compile(self.library, &gate).is_ok())
    }

    /// Calls the gate at the end of a route or, given the name of an arm, pulls that from the door there.
    fn given_sample(&mut self, route: &ArmRoute, arm: Option<&str>) -> Result<ArmRoute, Uncallable> {
        let (core, _) = self.forms.bared(&self.product(route).ok_or(Uncallable::NoArguments)?);
        let TypeKind::Core(_, shape) = core.kind() else { return Err(Uncallable::NoArguments) };
        let DataForm::Cell(sample, _) = &*self.forms.of(&shape.context) else { return Err(Uncallable::NoArguments) };
        let faces: Vec<_> = ('a'..).take(route.holes.len()).map(String::from).collect();
        let (callee, mut parts) = (filled(&route.expression, &faces), Vec::new());
        self.split(sample, 6, &mut parts);
        let (core_is_wet, candidates) = (shape.traits.wetness == Wetness::Wet, self.candidates(&parts));
        for _ in 0..if candidates.is_empty() { 1 } else { MOST_FILLINGS } {
            let (mut next, mut candidates) = (route.clone(), candidates.iter());
            let mut argument = |(part, axis): &(Type, u64)| {
                let Some(least) = self.forms.least(part) else {
                    return candidates.next().and_then(|code| self.random.choice(code)).copied().unwrap_or("~").into();
                };
                // A wet arm needs the whole type of its sample, less the face that it will add again.
                let example = match (core_is_wet, self.forms.bared(part).1) {
                    (true, Some(face)) => format!("{face}:+{axis}:{callee}"),
                    (true, None) => format!("+{axis}:{callee}"),
                    (false, _) => self.forms.spelling(part, &least),
                };
                next.holes.push(Hole { of: part.clone(), example });
                HOLE.into()
            };
            let arguments = bracketed(&parts, 6, &mut argument);
            let arguments = arguments.strip_prefix('[').and_then(|it| it.strip_suffix(']')).unwrap_or(&arguments);
            next.expression = match arm {
                Some(arm) => format!("~({arm} {} {arguments})", route.expression),
                None => format!("({} {arguments})", route.expression),
            };
            if next.holes.len() < 26 && self.compiles(&next) {
                return Ok(next);
            }
        }
        Err(Uncallable::NoArguments)
    }

    /// For each part that is code, all that might do for it. What nests in it is likelier to, and is listed again.
    fn candidates(&self, parts: &[(Type, u64)]) -> Vec<Vec<&'static str>> {
        let nests = |code: &str, part: &Type| {
            let (code, interpreter) = (tree::parse(code)?, self.forms.interpreter);
            interpreter.with_compiler(|it| it.infer(self.library, &code).and_then(|of| it.nests(part, &of))).ok()
        };
        let of_part = |part: &Type| {
            let likely: Vec<_> = CODE.into_iter().filter(|code| nests(code, part) == Some(true)).collect();
            likely.iter().copied().cycle().take(CODE.len()).chain(CODE).collect()
        };
        parts.iter().filter(|(part, _)| self.forms.least(part).is_none()).map(|(part, _)| of_part(part)).collect()
    }

    /// Cuts a sample into the largest parts that are either data or code, each with its axis in the core.
    fn split(&self, whole: &Type, axis: u64, parts: &mut Vec<(Type, u64)>) {
        match &*self.forms.of(whole) {
            DataForm::Cell(head, tail) if axis < 1 << 24 && self.forms.least(whole).is_none() => {
                self.split(head, axis * 2, parts);
                self.split(tail, axis * 2 + 1, parts);
            }
            _ => parts.push((whole.clone(), axis)),
        }
    }
}

/// The tuple that has each part at its axis.
fn bracketed(parts: &[(Type, u64)], axis: u64, write: &mut impl FnMut(&(Type, u64)) -> String) -> String {
    if let Some(part) = parts.iter().find(|part| part.1 == axis) {
        return write(part);
    }
    let (head, tail) = (bracketed(parts, axis * 2, write), bracketed(parts, axis * 2 + 1, write));
    format!("[{head} {}", tail.strip_prefix('[').map_or_else(|| format!("{tail}]"), str::to_owned))
}
