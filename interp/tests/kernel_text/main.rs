//! Reading and printing, compared with the arms of a real `hoon.hoon` on seeded random input, and what the source of the
//! compiler says about that kernel.
//!
//! Run with `HOON_KERNEL=path/to/hoon.hoon cargo test --test kernel_text -- --ignored`. `HOON_CASES` sets how many cases
//! each test tries.

mod atoms;
mod compiler;
#[path = "../compiler/examples.rs"]
mod examples;
mod printing;

use fastrand::Rng;
use hoon_interp::aura::AuraFault;
use hoon_interp::jets;
use hoon_interp::limits::Limits;
use hoon_interp::nock::{Failure, Library, Options};
use hoon_interp::noun::Noun;
use hoon_interp::session::{Interpreter, Vase};
use hoon_interp::syntax::ParseOptions;

/// Jets with one of these in their path are made from the code under test.
const UNTRUSTED_JETS: &str = "co so po ob rh rs rd rq cofl scot scow slaw slay sane wash re sell skol wood taft tuft";

struct Kernel {
    interpreter: Interpreter,
    library: Vase,
}

impl Kernel {
    fn load() -> Kernel {
        let path = std::path::PathBuf::from(std::env::var_os("HOON_KERNEL").expect("HOON_KERNEL is set"));
        let source = std::fs::read(if path.is_dir() { path.join("hoon.hoon") } else { path }).unwrap();
        let interpreter = Interpreter::new(Options::default(), Limits { output_bytes: 100_000, ..Limits::default() });
        let as_on_a_ship =
            ParseOptions { path: ["sys", "hoon", "hoon"].map(Into::into).into(), ..ParseOptions::default() };
        let hoon = interpreter.parse_with(&source, &as_on_a_ship).unwrap();
        let library = interpreter.evaluate_hoon(&Vase::bare(), &hoon).unwrap();
        let is_trusted = |name: &str| !name.split('/').any(|part| UNTRUSTED_JETS.split(' ').any(|jet| jet == part));
        interpreter.machine().attach_by_name(&library.value, jets::standard().filter(|jet| is_trusted(jet.name())));
        for arm in Library::new(&library.value).hinted_arms() {
            if ["ut/nest", "ut/rest"].contains(&arm.name()) {
                interpreter.machine().memoize(arm);
            }
        }
        interpreter.print_types_of(&library.value_type);
        Kernel { interpreter, library }
    }

    fn evaluate(&self, source: &str) -> Option<Vase> {
        self.interpreter.evaluate(&self.library, source.as_bytes()).ok()
    }

    /// Calls a gate on each sample that `case` makes, and expects the answer that comes with it: `None` for a crash.
    fn check(&self, gate: &str, mut case: impl FnMut(&mut Rng) -> (String, Noun, Option<Noun>)) {
        let gate = self.evaluate(gate).unwrap().value;
        let cases = std::env::var("HOON_CASES").map_or(500, |count| count.parse().unwrap());
        let (mut differences, mut answered) = (Vec::new(), 0);
        for seed in 0..cases {
            let (label, sample, ours) = case(&mut Rng::with_seed(seed));
            let real = match self.interpreter.machine().slam(&gate, sample, &self.interpreter.budget()) {
                Err(Failure::Crash(_)) => None,
                product => Some(product.expect(&label)),
            };
            answered += u64::from(real.is_some());
            if real != ours {
                differences.push(format!("seed {seed}: {label}\n  real {real:?}\n  ours {ours:?}"));
            }
        }
        assert!(
            differences.is_empty(),
            "{} differ:\n{}",
            differences.len(),
            differences[..differences.len().min(10)].join("\n")
        );
        assert!(answered > cases / 3, "only {answered} of {cases} cases did not crash");
    }
}

fn unless_crash<T>(result: Result<T, AuraFault>) -> Option<T> {
    result.inspect_err(|fault| assert!(matches!(fault, AuraFault::Crash(_)), "{fault}")).ok()
}

fn pick<'a>(random: &mut Rng, choices: &'a str) -> &'a str {
    random.choice(choices.split(' ').collect::<Vec<_>>()).unwrap()
}
