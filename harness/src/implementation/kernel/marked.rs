//! A kernel's own compiler with a mark in each arm, so that the machine can tell which of them run.
//!
//! The layer that holds the compiler is compiled again, from the syntax tree that its type keeps, with a static hint
//! around each arm's body. Only that layer's battery is replaced. Every type stays as it was, and the code differs by
//! nothing but hints, which also set apart arms that would have had one formula.

use std::collections::BTreeSet;

use anyhow::{Context, Result, anyhow};
use hoon_interp::cell;
use hoon_interp::library::snapshot;
use hoon_interp::limits::{Budget, Limits, with_stack};
use hoon_interp::nock::{JetMode, Options};
use hoon_interp::noun::axis::{self, Axis, Side};
use hoon_interp::noun::{Noun, treap};
use hoon_interp::session::Interpreter;
use hoon_interp::syntax::ast::Hoon;
use hoon_interp::syntax::noun_form::NounForm;
use hoon_interp::types::Type;

use super::own_compiler::{OUR_VERSION, self_compiling_budget};
use super::{BuiltKernel, Kernel, MALFORMED, OwnCompiler, building_limits};

/// The cores of the parser, compiler and printer. `ar` is an arm of `ut`, and the others are arms of one layer.
const CORES: [&str; 8] = ["ah", "ap", "ar", "ax", "musk", "us", "ut", "vast"];
/// With its space it is no term, so no source can spell a mark.
const MARK: &str = "arm ";

/// Threads share it, and each starts its own compiler.
pub struct MarkedCompiler {
    /// The snapshot of `[steps layer-type arms]`.
    built: BuiltKernel,
    arms: Vec<String>,
}

impl MarkedCompiler {
    /// Each arm's core, and its name with those of the arms around it: `ut` and `nice:mint:ut`.
    pub fn arms(&self) -> impl Iterator<Item = (&str, &str)> {
        self.arms.iter().filter_map(|arm| Some((arm.split(':').skip(1).find(|outer| CORES.contains(outer))?, &**arm)))
    }

    /// `has_run` is given the name of each arm when it first runs, and perhaps again later.
    pub fn start(&self, jets: JetMode, has_run: impl Fn(String) + 'static) -> Result<OwnCompiler> {
        let built = self.built.read()?;
        let [steps, layer_type, _] = built.as_tuple().context(MALFORMED)?;
        let compiler = OwnCompiler::from_steps(steps, layer_type, Options { jets, ..Options::default() })?;
        compiler.machine.on_mark(move |tag| {
            if let Some(arm) = tag.to_text().strip_prefix(MARK) {
                has_run(arm.to_owned());
            }
        });
        Ok(compiler)
    }
}

impl Kernel {
    pub fn build_marked_compiler(&self, limits: Limits) -> Result<MarkedCompiler> {
        let plain = self.build_own_compiler(limits)?;
        let built = self.cached("marked", || Ok(snapshot::write(&mark(&plain, limits)?)))?;
        let whole = built.read()?;
        let names = whole.at(7).context(MALFORMED)?.items().filter_map(Noun::as_atom);
        Ok(MarkedCompiler { arms: names.map(|name| name.to_text()).collect(), built })
    }
}

fn mark(plain: &BuiltKernel, limits: Limits) -> Result<Noun> {
    let (compiler, budget) = (OwnCompiler::start(plain, Options::default())?, &self_compiling_budget(limits));
    let (library_type, library) = compiler.library.as_cell().context(MALFORMED)?;
    let (layer, layer_type) = compiler_layer(library_type).context("it has no arm +ut to measure")?;
    let [tag, payload, traits, context, seminoun, chapters] = layer_type.as_tuple().context(MALFORMED)?;

    let mut marker = Marker { path: Vec::new(), arms: BTreeSet::new(), budget };
    let core = cell!["brcn", 0, marker.chapters(chapters)?];
    let version = std::iter::successors(Some(library), |noun| noun.tail()).last().and_then(Noun::as_u64);
    // Our compiler is several times as fast, and gives the same code.
    let formula = match Type::from_noun(context).zip(Hoon::from_noun(&core)).filter(|_| version == Some(OUR_VERSION)) {
        Some((context, core)) => {
            let compiled = Interpreter::new(Options::default(), building_limits(limits)).compile(&context, &core);
            compiled.map_err(|error| anyhow!("it does not compile with its arms marked: {error}"))?.formula
        }
        None => {
            let compiled = compiler.machine.slam(&compiler.compile, cell![context, core], budget);
            let compiled = compiled.map_err(|failure| anyhow!("its own compiler failed: {failure}"))?;
            compiled.tail().context(MALFORMED)?.clone()
        }
    };
    // A core's formula is `[[1 battery] 0 1]`.
    let battery = formula.at(5).context(MALFORMED)?;

    let plain = plain.read()?;
    let [_, make_library, make_steps] = plain.as_tuple().context(MALFORMED)?;
    let replace_battery = cell![10, cell![axis::child(&layer, Side::Head), 1, battery], make_library];
    // Jets find a layer's source by its battery.
    let seminoun = cell![seminoun.head().context(MALFORMED)?, battery];
    let layer_type = cell![tag, payload, traits, context, seminoun, chapters];
    let arms = Noun::list(marker.arms.iter().map(|arm| arm.as_str().into()));
    Ok(cell![cell![7, replace_battery, make_steps], layer_type, arms])
}

/// The axis and the type of the layer that has the arm `ut`. Types are read as nouns, since those of other versions of
/// Hoon need not fit ours.
fn compiler_layer(mut rest: &Noun) -> Option<(Axis, &Noun)> {
    fn entries(map: &Noun) -> impl Iterator<Item = &Noun> {
        treap::items(map, Noun::head).into_iter().flatten()
    }
    let mut place = Axis::ONE;
    loop {
        let [tag, first, second] = rest.as_tuple()?;
        (place, rest) = match tag.as_atom()?.to_text().as_str() {
            "core" => {
                let mut arms = entries(second.at(15)?).filter_map(|chapter| chapter.at(7)).flat_map(entries);
                if arms.any(|arm| arm.head().is_some_and(|name| name.is_text("ut"))) {
                    return Some((place, rest));
                }
                (axis::child(&place, Side::Tail), first)
            }
            "cell" => (axis::child(&place, Side::Tail), second),
            "face" | "hint" => (place, second),
            _ => return None,
        };
    }
}

/// Rewrites syntax trees, which are nouns for the same reason.
struct Marker<'a> {
    /// The arms around the current place, outermost first.
    path: Vec<String>,
    arms: BTreeSet<String>,
    budget: &'a Budget,
}

impl Marker<'_> {
    fn chapters(&mut self, chapters: &Noun) -> Result<Noun> {
        self.each_value(chapters, |marker, _, chapter| {
            let (documentation, arms) = chapter.as_cell().context(MALFORMED)?;
            Ok(cell![documentation, marker.each_value(arms, Marker::arm)?])
        })
    }

    /// A map of the same shape, with each value replaced.
    fn each_value(&mut self, map: &Noun, replace: fn(&mut Self, &Noun, &Noun) -> Result<Noun>) -> Result<Noun> {
        let Some([entry, left, right]) = map.as_tuple() else { return Ok(map.clone()) };
        let (key, value) = entry.as_cell().context(MALFORMED)?;
        self.budget.spend(1)?;
        let entry = cell![key, replace(self, key, value)?];
        with_stack(|| Ok(cell![entry, self.each_value(left, replace)?, self.each_value(right, replace)?]))
    }

    fn arm(&mut self, name: &Noun, body: &Noun) -> Result<Noun> {
        let name = name.as_atom().context(MALFORMED)?;
        let name = if name.is_zero() { "$".to_owned() } else { name.to_text() };
        let is_of_layer = self.path.is_empty();
        if is_of_layer && !CORES.contains(&name.as_str()) {
            return Ok(body.clone());
        }
        self.path.push(name);
        let body = self.nested_cores(body)?;
        let name = self.path.iter().rev().map(String::as_str).collect::<Vec<_>>().join(":");
        self.path.pop();
        if is_of_layer {
            return Ok(body);
        }
        // Two cores within one arm may each have an arm of this name.
        let unique = (0..).map(|earlier| "^".repeat(earlier) + &name).find(|name| self.arms.insert(name.clone()));
        let tag = Noun::from(format!("{MARK}{}", unique.unwrap_or(name)).as_str());
        Ok(with_marked_gate(&body, &tag).unwrap_or_else(|| cell!["sggr", tag, body]))
    }

    /// Any part of a tree, with the arms in it marked.
    fn nested_cores(&mut self, tree: &Noun) -> Result<Noun> {
        let Some((head, tail)) = tree.as_cell() else { return Ok(tree.clone()) };
        self.budget.spend(1)?;
        let is_rune = |tags: &[&str]| tags.iter().any(|tag| head.is_text(tag));
        with_stack(|| match (tail.as_tuple(), tail.as_tuple()) {
            (Some([other, chapters]), _) if is_rune(&["brcn", "brkt", "brpt"]) => {
                Ok(cell![head, self.nested_cores(other)?, self.chapters(chapters)?])
            }
            (_, Some([sample, aliases, chapters])) if is_rune(&["brcb"]) => {
                Ok(cell![head, self.nested_cores(sample)?, self.nested_cores(aliases)?, self.chapters(chapters)?])
            }
            _ => Ok(cell![self.nested_cores(head)?, self.nested_cores(tail)?]),
        })
    }
}

/// If an arm makes a gate, the arm with the mark inside that gate: making a gate runs nothing of it.
fn with_marked_gate(arm: &Noun, tag: &Noun) -> Option<Noun> {
    let mut place = Axis::ONE;
    loop {
        let rune = arm.at_axis(&place)?.head()?.as_atom()?.to_text();
        let last_child = match rune.as_str() {
            "brcl" | "brtr" | "brts" | "dbug" | "note" | "sgfs" | "tsbr" | "tsgr" | "tsls" => 7,
            "tsfs" => 15,
            "sgcn" => 31,
            _ => return None,
        };
        place = axis::join(&place, &Axis::small(last_child));
        if rune.starts_with("br") {
            return arm.clone().edit(&place, cell!["sggr", tag, arm.at_axis(&place)?]);
        }
    }
}
