//! A library to ask, and its answers with what must differ between libraries taken out.

use std::collections::BTreeSet;
use std::path::Path;

use hoon_interp::jets;
use hoon_interp::limits::Limits;
use hoon_interp::nock::{Jet, Options};
use hoon_interp::session::{Error, Interpreter, Vase};
use hoon_interp::types::{CoreShape, Type, TypeKind};
use hooncheck::implementation::engine::Setup;
use hooncheck::implementation::protocol;

/// Some arms never return from their default sample, so this is little more than the slowest template needs.
const FUEL: u64 = 50_000_000;

pub struct Subject {
    pub interpreter: Interpreter,
    pub library: Vase,
}

pub struct Answer {
    /// The printed value, the tag of a compile error or the trace of a crash.
    pub outcome: String,
    pub has_value: bool,
    product: Option<(Type, String)>,
}

impl Answer {
    pub fn printed_type(&self) -> Option<&str> {
        self.product.as_ref().map(|(_, text)| text.as_str())
    }
}

impl Subject {
    pub fn real(sys: &Path) -> Subject {
        let interpreter = Interpreter::default();
        let ride = interpreter.evaluate(&Vase::bare(), &std::fs::read(sys.join("hoon.hoon")).unwrap()).unwrap();
        Subject::new(interpreter.evaluate(&ride, b"..ride").unwrap(), jets::standard().cloned())
    }

    pub fn embedded(keeps_jet: impl Fn(&str) -> bool) -> Subject {
        let library = Setup::default().engine().subject(protocol::Subject::Library).unwrap();
        let kept = jets::standard().filter(|jet| keeps_jet(jet.name())).cloned();
        Subject::new(library, kept.chain(jets::compiler::natives(Default::default())))
    }

    fn new(library: Vase, jets: impl Iterator<Item = Jet>) -> Subject {
        let interpreter = Interpreter::new(Options::default(), Limits { fuel: FUEL, ..Limits::default() });
        interpreter.machine().attach_by_name(&library.value, &jets.collect::<Vec<_>>());
        interpreter.print_types_of(&library.value_type);
        Subject { interpreter, library }
    }

    pub fn answer(&self, source: &str) -> Answer {
        let interpreter = &self.interpreter;
        let hoon = interpreter.parse(source.as_bytes()).unwrap_or_else(|error| panic!("{source}: {error}"));
        let mut product = None;
        let printed = interpreter.compile(&self.library.value_type, &hoon).and_then(|compiled| {
            let value_type = compiled.product_type;
            product = interpreter.print_type(&value_type).ok().map(|text| (value_type.clone(), comparable(&text)));
            interpreter
                .print_value(&Vase { value_type, value: interpreter.run(&self.library.value, &compiled.formula)? })
        });
        let outcome = match &printed {
            Ok(value) => comparable(value),
            Err(error @ Error::Runtime(_)) => {
                let is_source_spot = |entry: &Vec<u8>| entry.starts_with(b"/") && entry.ends_with(b"]>");
                let mut trace = interpreter.print_trace(error).unwrap();
                trace.retain(|entry| !is_source_spot(entry));
                format!("crash: {}", comparable(&trace.join(&b' ')))
            }
            Err(error) => format!("error: {error}"),
        };
        Answer { outcome, has_value: printed.is_ok(), product }
    }

    /// How two answers differ, if they do. Doc comments and local names order a union, so its members may be
    /// printed in any order, and more than once.
    pub fn difference(&self, wanted: &Answer, given: &Answer) -> Option<String> {
        if wanted.outcome != given.outcome {
            return Some(format!("wanted {:.300}\n   given {:.300}", wanted.outcome, given.outcome));
        }
        let ((wanted, wanted_text), (given, given_text)) = wanted.product.as_ref().zip(given.product.as_ref())?;
        let nests = |outer, inner| self.interpreter.with_compiler(|compiler| compiler.nests(outer, inner)).unwrap();
        let is_alike = wanted_text == given_text
            || (words(wanted_text) == words(given_text) && nests(wanted, given) && nests(given, wanted));
        (!is_alike).then(|| format!("wanted the type {wanted_text:.300}\n   given the type {given_text:.300}"))
    }

    /// The payload and shape of the core that a source gives, if it gives one.
    pub fn core_of(&self, source: &str) -> Option<(Type, CoreShape)> {
        let hoon = self.interpreter.parse(source.as_bytes()).unwrap();
        let mut product = self.interpreter.compile(&self.library.value_type, &hoon).ok()?.product_type;
        loop {
            match product.kind() {
                TypeKind::Core(payload, shape) => return Some((payload.clone(), shape.clone())),
                TypeKind::Hold(..) | TypeKind::Annotated(..) => {
                    product = self.interpreter.with_compiler(|compiler| compiler.unfold(&product)).ok()?;
                }
                _ => return None,
            }
        }
    }
}

/// Printed text without its layout, and without the three letters that hash each core.
fn comparable(printed: &[u8]) -> String {
    let mut text = String::from_utf8_lossy(printed).split_whitespace().collect::<Vec<_>>().join(" ").into_bytes();
    for start in 0..text.len() {
        if let [b'0'..=b'9', b'.' | b'|' | b'?' | b'&', hash @ .., b' ' | b'>'] =
            text[start..].first_chunk_mut::<6>().map_or(&mut [][..], |part| part)
            && hash.iter().all(u8::is_ascii_lowercase)
            && printed.contains(&b'<')
        {
            hash.fill(b'x');
        }
    }
    String::from_utf8_lossy(&text).into_owned()
}

/// The faces, auras and constants in a printed type, without its abbreviations and the numbers of its loops.
fn words(printed_type: &str) -> BTreeSet<&str> {
    let parts = printed_type.split([' ', '[', ']', '(', ')', '=', '?', '^']);
    parts.filter(|part| !part.is_empty() && !part.starts_with('#') && !["it", "u", "%~"].contains(part)).collect()
}
