//! A call is compiled without its expansion, and must come out as the expansion does.

use hoon_interp::expand::{Expander, Expansions};
use hoon_interp::limits::Budget;
use hoon_interp::session::{Interpreter, Vase};
use hoon_interp::syntax::Node;
use hoon_interp::syntax::ast::{Hoon, HoonKind};

const DOORS: [&str; 16] = [
    "|=(a=@ a)",
    "|=([a=@ b=*] b)",
    "|=([@ ^] +<)",
    "|=(a=[b=@ c=@] a)",
    "|=(?(%a [@ @]) +<)",
    "|*([a=* b=*] [b a])",
    "|*(a=@ +(a))",
    "^|(|=([a=@ b=@] a))",
    "^&(|=(a=@ a))",
    "^?(|=(a=@ a))",
    "?:(& |=(a=@ %x) |=(a=* %y))",
    "=>(1 =+(f=|=(a=@ a) f(+7 [1 2])))",
    "=>(1 |.(2))",
    "[$=[0 1 2] 3]",
    "=,([$=+(1) 2] .)",
    "!!",
];
const ARGUMENTS: [&str; 8] = ["1", "%a", "[1 2]", "1 2", "1 [2 3]", "x=1 y=2 3", "!! missing", "1 !!"];
/// Compiled, compiled unchecked, inferred, and rechecked.
const SETTINGS: [&str; 4] = ["CALL", "!=(CALL)", "^+(CALL !!)", "=>((|*(* =>(~ ^+(~ =+(CALL ~)))) 1) ~)"];

fn without_calls(hoon: &Hoon) -> Hoon {
    let expanded = Node::Hoon(hoon.clone()).rewrite(|node| match node {
        Node::Hoon(mut hoon) => {
            while matches!(hoon.kind(), HoonKind::Call(..) | HoonKind::CallDoor(..)) {
                hoon = Expander::new(&mut Expansions::default(), &Budget::default()).expand(&hoon).unwrap().unwrap();
            }
            Node::Hoon(hoon)
        }
        other => other,
    });
    let Node::Hoon(expanded) = expanded else { unreachable!() };
    expanded
}

#[test]
fn a_call_has_the_type_formula_and_errors_of_its_expansion() {
    let interpreter = Interpreter::default();
    let outcome = |hoon: &Hoon| match interpreter.compile(&Vase::bare().value_type, hoon) {
        Ok(compiled) => Ok(compiled),
        // The printed name of a core shows its source, which is what differs.
        Err(error) => Err((error.tag(), interpreter.print_trace(&error).unwrap().len())),
    };
    let mut compiled = 0;
    for (door, arguments, setting) in DOORS
        .iter()
        .flat_map(|door| ARGUMENTS.iter().flat_map(move |arguments| SETTINGS.map(|setting| (door, arguments, setting))))
    {
        let source = setting.replace("CALL", &format!("({door} {arguments})"));
        let hoon = interpreter.parse(source.as_bytes()).expect(&source);
        let direct = outcome(&hoon);
        assert!(direct == outcome(&without_calls(&hoon)), "{source}");
        compiled += usize::from(direct.is_ok());
    }
    assert!(compiled > 100, "only {compiled} compiled");
}
