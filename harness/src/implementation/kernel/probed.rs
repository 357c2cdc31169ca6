//! A kernel's own compiler with [probes](super::probes) in it, so that the machine can tell which parts of it run.
//!
//! The layer that holds the compiler is compiled with a spot for each probe, and each spot is then replaced by a hint
//! whose clue calls a jet. The code differs by nothing else, but that changes its mug, so it never gives a verdict.

use std::cell::RefCell;
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use anyhow::{Context, Result};
use hoon_interp::cell;
use hoon_interp::library::snapshot;
use hoon_interp::limits::{Limits, with_stack};
use hoon_interp::nock::{Jet, LibraryArm, Machine, Options, Trust};
use hoon_interp::noun::Noun;
use hoon_interp::syntax::ast::{Chapters, HoonKind};
use hoon_interp::syntax::noun_form::NounForm;
use hoon_interp::syntax::{Node, without_positions};

use super::layer::{CompilerLayer, LayerCode, read_layer_with_spots};
use super::probes::{self, PROBE_PATH, ProbeId, Probes, Sensor};
use super::{BuiltKernel, Kernel, MALFORMED, OwnCompiler};

/// Threads share it, and each starts its own compilers.
pub struct ProbedKernel {
    pub unedited: BuiltKernel,
    pub probes: Probes,
    /// The others are in a type, in a constant, or in a branch that the types rule out.
    pub probes_with_code: HashSet<ProbeId>,
    /// Of the layer's syntax tree, whatever its positions.
    pub fingerprint: u32,
    /// The snapshot of `[steps layer-type probes-with-code]`.
    probed: BuiltKernel,
}

/// What a compiler has done since it was last asked.
#[derive(Clone, Debug, Default)]
pub struct Reached {
    /// A bit for each probe.
    words: Vec<u64>,
    /// How many probes it passed, which is a measure of its work.
    pub passes: u64,
}

impl Reached {
    pub fn contains(&self, probe: ProbeId) -> bool {
        self.words.get(probe / 64).is_some_and(|word| word >> (probe % 64) & 1 == 1)
    }

    pub fn include(&mut self, more: &Reached) {
        self.words.resize(self.words.len().max(more.words.len()), 0);
        self.words.iter_mut().zip(&more.words).for_each(|(word, more)| *word |= more);
        self.passes += more.passes;
    }

    fn pass(&mut self, probe: ProbeId) {
        if self.words.len() <= probe / 64 {
            self.words.resize(probe / 64 + 1, 0);
        }
        self.words[probe / 64] |= 1 << (probe % 64);
        self.passes += 1;
    }
}

impl Kernel {
    pub fn build_probed(&self, limits: Limits) -> Result<ProbedKernel> {
        let unedited = self.build_own_compiler(limits)?;
        let chapters = match self.compiler_source() {
            Some(source) => read_layer_with_spots(source, limits)?,
            None => Chapters::from_noun(&CompilerLayer::open(&unedited, limits)?.code()?.chapters)
                .context("the syntax tree of its compiler is of a kind that cannot be measured")?,
        };
        let (planted, probes) = probes::plant(&chapters);
        let probed = self.cached("probed", || {
            let layer = CompilerLayer::open(&unedited, limits)?;
            let battery = layer.compile(&planted).context("it does not compile with probes")?;
            let (battery, wired) = wire(&battery, &probes.sensors);
            let (steps, layer_type) = layer.steps_with(&LayerCode { battery, ..layer.code()? })?;
            let wired = Noun::list(wired.into_iter().map(|probe| (probe as u64).into()));
            Ok(snapshot::write(&cell![steps, layer_type, wired]))
        })?;
        let built = probed.read()?;
        let wired = built.at(7).context(MALFORMED)?.items().filter_map(|probe| probe.as_atom()?.as_usize());
        let fingerprint = fingerprint(chapters);
        Ok(ProbedKernel { unedited, probes, probes_with_code: wired.collect(), fingerprint, probed })
    }
}

fn fingerprint(layer: Chapters) -> u32 {
    match without_positions(&HoonKind::Core(None, layer).into()) {
        Node::Hoon(hoon) => hoon.noun_mug(),
        Node::Spec(spec) => spec.noun_mug(),
        Node::Skin(skin) => skin.noun_mug(),
    }
}

impl ProbedKernel {
    /// A compiler that remembers no answer yet, and where it notes the probes that it passes.
    pub fn start(&self, options: Options) -> Result<(OwnCompiler, Rc<RefCell<Reached>>)> {
        let built = self.probed.read()?;
        let [steps, layer_type, _] = built.as_tuple().context(MALFORMED)?;
        let compiler = OwnCompiler::from_steps(steps, layer_type, options)?;
        let reached = listen(&compiler.machine)?;
        Ok((compiler, reached))
    }
}

/// The arm that the clue of every probe calls. It does nothing unless it has the jet.
fn listener() -> Noun {
    cell![1, PROBE_PATH]
}

fn listen(machine: &Machine) -> Result<Rc<RefCell<Reached>>> {
    let reached = Rc::new(RefCell::new(Reached::default()));
    let record = reached.clone();
    let jet = Jet::stateful("probe", move |_, core| {
        if let Some(probe) = core.tail().and_then(Noun::as_u64).and_then(|number| number.checked_sub(1)) {
            record.borrow_mut().pass(probe as ProbeId);
        }
        Ok(PROBE_PATH.into())
    });
    machine.attach(LibraryArm::from_noun(&cell!["probe", listener(), 0]).context(MALFORMED)?, &jet, Trust::Full);
    Ok(reached)
}

/// The code with each planted spot replaced, and the probes that were found in it.
fn wire(code: &Noun, sensors: &[Sensor]) -> (Noun, Vec<ProbeId>) {
    let mut wiring = Wiring { sensors, wired: Vec::new(), known: HashMap::new() };
    (wiring.code(code), wiring.wired)
}

struct Wiring<'a> {
    sensors: &'a [Sensor],
    wired: Vec<ProbeId>,
    /// By identity, since constants share their parts.
    known: HashMap<usize, Noun>,
}

impl Wiring<'_> {
    fn code(&mut self, code: &Noun) -> Noun {
        let Some((head, tail)) = code.as_cell() else { return code.clone() };
        if let Some(known) = self.known.get(&code.identity()) {
            return known.clone();
        }
        let wired = with_stack(|| match self.planted(code) {
            Some((sensor, body)) => {
                let body = self.code(body);
                self.sense(sensor, body)
            }
            None => match (self.code(head), self.code(tail)) {
                (new_head, new_tail) if new_head.is(head) && new_tail.is(tail) => code.clone(),
                (head, tail) => cell![head, tail],
            },
        });
        self.known.insert(code.identity(), wired.clone());
        wired
    }

    /// Reads `[11 [%spot 1 path start end] body]`.
    fn planted<'code>(&self, code: &'code Noun) -> Option<(Sensor, &'code Noun)> {
        let [opcode, hint, body] = code.as_tuple()?;
        let [tag, _, path, start, _] = hint.as_tuple()?;
        let is_planted = opcode.as_small() == Some(11) && tag.is_text("spot") && path.head()?.is_text(PROBE_PATH);
        Some((*self.sensors.get(start.head()?.as_atom()?.as_usize()?).filter(|_| is_planted)?, body))
    }

    fn sense(&mut self, sensor: Sensor, body: Noun) -> Noun {
        match sensor {
            Sensor::Step(probe) => self.passing(Some(probe), body),
            Sensor::Test { yes, no } => cell![6, body, self.passing(yes, cell![1, 0]), self.passing(no, cell![1, 1])],
            Sensor::Rule { tried, matched } => {
                // A gate with the rule's sample, and the rule as its context. The edge `[hair unit]` is pushed.
                let (call, edge) = (cell![9, 2, 10, cell![6, 0, 6], 0, 7], cell![0, 2]);
                let look = cell![6, cell![3, 0, 5], self.passing(Some(matched), edge.clone()), edge];
                let battery = self.passing(Some(tried), cell![8, call, look]);
                cell![7, body, cell![1, battery], cell![0, 6], 0, 1]
            }
        }
    }

    fn passing(&mut self, probe: Option<ProbeId>, body: Noun) -> Noun {
        let Some(probe) = probe else { return body };
        self.wired.push(probe);
        // The evaluator would make a call on a constant only once, so the number is incremented.
        cell![11, cell!["probe", 9, 2, cell![1, listener()], 4, 1, probe as u64], body]
    }
}

#[cfg(test)]
mod tests {
    use hoon_interp::session::{Interpreter, Vase};

    use super::*;
    use crate::implementation::engine::Setup;
    use crate::implementation::protocol::Subject;

    /// The ways that each call takes through the arms of a core, and the ways that have no code.
    fn ways(arms: &str, calls: &[&str]) -> (Vec<String>, String) {
        let source = format!("|%\n++  ut  ~\n{arms}\n--");
        let (planted, probes) = probes::plant(&read_layer_with_spots(source.as_bytes(), Limits::default()).unwrap());
        let engine = Setup::default().engine();
        let (library, interpreter): (Vase, &Interpreter) =
            (engine.subject(Subject::Library).unwrap(), &engine.interpreter);
        let compiled = interpreter.compile(&library.value_type, &HoonKind::Core(None, planted).into()).unwrap();
        let (formula, wired) = wire(&compiled.formula, &probes.sensors);
        let reached = listen(interpreter.machine()).unwrap();
        let core =
            Vase { value_type: compiled.product_type, value: interpreter.run(&library.value, &formula).unwrap() };
        let list = |is_listed: &dyn Fn(ProbeId) -> bool| {
            let listed = probes.all.iter().enumerate().filter(|(id, _)| is_listed(*id));
            listed.filter_map(|(_, probe)| Some(&*probe.branch.as_ref()?.way)).collect::<Vec<_>>().join(", ")
        };
        let take = |call: &&str| {
            // A crash takes a way too.
            let _ = interpreter.evaluate(&core, call.as_bytes());
            let reached = reached.take();
            list(&|probe| reached.contains(probe))
        };
        (calls.iter().map(take).collect(), list(&|probe| !wired.contains(&probe)))
    }

    #[test]
    fn each_call_shows_the_ways_that_it_took() {
        let arm = "++  f  |=(a=* ?>(?=(@ a) ?+(a =?(a =(a 5) 6 a) %1 ?.(=(a 1) 0 1))))";
        let (taken, _) = ways(arm, &["(f 1)", "(f 5)", "(f 7)", "(f 1 2)", "(f 1)"]);
        let first = "?> holds, ?+ case 1, ?. yes";
        assert_eq!(taken, [first, "?> holds, ?+ default, =? yes", "?> holds, ?+ default, =? no", "?> fails", first]);
    }

    #[test]
    fn an_operand_still_narrows_a_type() {
        let (taken, _) = ways("++  f  |=(a=* ?:(&(?=(@ a) =(+(a) 2)) +(a) 0))", &["(f 1)", "(f 2)", "(f 1 2)"]);
        assert_eq!(
            taken,
            ["?& no operand decides, ?: yes", "?& operand 2 decides, ?: no", "?& operand 1 decides, ?: no"]
        );
    }

    #[test]
    fn a_rule_counts_when_it_matches_and_not_when_it_is_made() {
        let arm = "++  f  (stew ^.(stet ^.(limo ~[[['a' 'z'] ;~(pose (jest 'ab') low)] ['.' dot]])))";
        let (taken, _) = ways(arm, &["f", "(rush 'ab' f)", "(rush 'c' f)", "(rush '.' f)", "(rush '!' f)"]);
        assert_eq!(taken, ["", "stet entry, pose alternative 1", "stet entry, pose alternative 2", "stet entry", ""]);
    }

    #[test]
    fn a_way_that_the_types_rule_out_has_no_code() {
        assert_eq!(ways("++  f  |=(a=@ ?>(?=(@ a) a))", &["(f 1)"]), (vec!["?> holds".to_owned()], "?> fails".into()));
    }
}
