//! What the source of the compiler says about the real one.

use hoon_interp::nock::Failure;
use hoon_interp::noun::{Atom, Noun};
use hoon_interp::print::{Tank, crash_trace};
use hoon_interp::types::Type;

use crate::Kernel;
use crate::examples::{self, Promise};

#[test]
#[ignore = "needs HOON_KERNEL"]
fn each_rule_does_what_its_line_of_hoon_shows() {
    let kernel = Kernel::load();
    let (interpreter, machine) = (&kernel.interpreter, kernel.interpreter.machine());
    let gate =
        kernel.evaluate("=+(library=!>(..ride) |=(source=@t =+((slap library (ream source)) [(sell -) (skol -<)])))");
    let gate = gate.unwrap().value;
    let text = |tank: &Tank| String::from_utf8(interpreter.lay_out(tank).unwrap()).unwrap();
    examples::check_all(|source, promise, expected| {
        let budget = &interpreter.budget();
        let shown = |tank: Option<&Noun>| text(&Tank::from_noun(tank.unwrap(), budget).unwrap().unwrap());
        let found = match (machine.slam(&gate, Atom::from(source).into(), budget), promise) {
            (Ok(tanks), Promise::Value) => shown(tanks.head()),
            (Ok(tanks), Promise::Type) => shown(tanks.tail()),
            (Err(Failure::Crash(trace)), Promise::ErrorTag) => {
                let lines: Vec<String> = crash_trace(&trace, machine, budget).unwrap().iter().map(text).collect();
                let is_tag = |line: &String| line.trim_start_matches(['-', '%']).split('.').next() == Some(expected);
                return if lines.iter().any(is_tag) { Ok(()) } else { Err(lines.join("\n")) };
            }
            (other, _) => format!("{:?}", other.map(|_| "no error").map_err(|failure| failure.to_string())),
        };
        if found == expected { Ok(()) } else { Err(found) }
    });
}

/// The gate in the pending battery of the first core type in a noun.
fn resolver(noun: &Noun) -> Option<&Noun> {
    let (head, tail) = noun.as_cell()?;
    if head.is_text("lazy") { tail.tail() } else { resolver(head).or_else(|| resolver(tail)) }
}

#[test]
#[ignore = "needs HOON_KERNEL"]
fn the_stand_ins_have_the_mugs_of_the_real_compiler() {
    // The formula of `.^` holds the type of its product as it is, which here is the core being compiled.
    let source = "|.(.^(_. ~))";
    let kernel = Kernel::load();
    let real = kernel.evaluate(&format!("q:(~(mint ut %noun) %noun (ream '{source}'))")).unwrap().value;
    let hoon = kernel.interpreter.parse(source.as_bytes()).unwrap();
    let ours = kernel.interpreter.compile(&Type::any(), &hoon).unwrap().formula;
    let (real_gate, our_gate) = (resolver(&real).unwrap(), resolver(&ours).unwrap());
    for (name, axis) in
        [("RESOLVER_CODE", 2), ("GENERATOR_CODE", 62), ("TYPE_ENGINE_CODE", 254), ("COMPILER_CORE", 1023)]
    {
        let (real_piece, stand_in) = (real_gate.at(axis).unwrap(), our_gate.at(axis).unwrap());
        assert!(real_piece.is_cell() && !stand_in.is_cell(), "{name} is not at +{axis}");
        assert_eq!(stand_in.mug(), real_piece.mug(), "the mug of {name}");
    }
    assert_eq!(ours.mug(), real.mug());
}
