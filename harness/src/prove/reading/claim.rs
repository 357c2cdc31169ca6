//! Claims compiled against a library.

use std::cell::RefCell;

use anyhow::{Context, Result, anyhow, ensure};
use hoon_interp::noun::{Atom, Noun};
use hoon_interp::session::{Error, Interpreter, Vase};
use hoon_interp::syntax::ast::{Hoon, HoonKind, Label};
use hoon_interp::types::Type;

use super::discover::ClaimFile;
use super::sites::SourceSites;
use super::statement::{Statement, Statements, written};
use crate::prove::symbolic::is_data;

/// All of a file but its claims.
pub struct Preamble {
    pub source: ClaimFile,
    pub prelude: Hoon,
    /// The product of the prelude.
    pub subject: Vase,
}

pub struct Claim {
    pub statement: Statement,
    pub input_type: Type,
    pub product_type: Type,
    /// The program, with the inputs as its sample.
    pub gate: Noun,
    /// The type of `[inputs subject]`, which clauses are read in.
    pub scope: Type,
    /// Their subject is `[0 inputs subject]`, so that `+<` is the inputs, as it is in the ensures and the program.
    pub requires: Vec<Clause>,
    /// Their subject is `[product inputs subject]`.
    pub ensures: Vec<Clause>,
    pub sites: RefCell<SourceSites>,
}

pub struct Clause {
    pub text: String,
    pub formula: Noun,
}

impl Preamble {
    pub fn compile(source: &ClaimFile, library: &Vase, interpreter: &Interpreter) -> Result<(Preamble, Vec<Claim>)> {
        let explained = |error| anyhow!(source.explain(&error, interpreter));
        let Statements { prelude, claims } =
            Statements::read(&interpreter.parse(source.text.as_bytes()).map_err(explained)?, &source.text)?;
        let subject = interpreter.evaluate_hoon(library, &prelude).map_err(explained)?;
        let (preamble, mut compiled) = (Preamble { source: source.clone(), prelude, subject }, Vec::new());
        for statement in claims {
            let place = format!("in the claim +{}", statement.name);
            let claim =
                preamble.compile_claim(statement, library, interpreter).map_err(explained).context(place.clone())?;
            ensure!(is_data(&claim.input_type, interpreter), "{place}: the inputs must be data, with no gate or core");
            compiled.push(claim);
        }
        Ok((preamble, compiled))
    }

    fn compile_claim(&self, statement: Statement, library: &Vase, interpreter: &Interpreter) -> Result<Claim, Error> {
        let subject = &self.subject.value_type;
        let gate = interpreter.evaluate_hoon(&self.subject, &statement.gate())?;
        let input_type = interpreter.with_compiler(|it| it.infer_example(subject, &statement.inputs))?;
        let product_type =
            interpreter.with_compiler(|it| it.infer(&gate.value_type, &HoonKind::Name(Atom::ZERO).into()))?;
        let scope = Type::cell(input_type.clone(), subject.clone());
        let mut sites = SourceSites::default();
        sites.look_in(subject, &statement.gate());
        sites.look_in_prelude(&library.value_type, &self.prelude);
        let mut compile = |scope: &Type, tests: &[Hoon]| -> Result<Vec<Clause>, Error> {
            tests.iter().map(|test| Clause::compile(scope, &Type::flag(), test, &mut sites, interpreter)).collect()
        };
        let requires = compile(&Type::cell(Type::any(), scope.clone()), &statement.requires)?;
        let ensures = compile(&with_product(&product_type, &scope), &statement.ensures)?;
        let (gate, sites) = (gate.value, sites.into());
        Ok(Claim { statement, input_type, product_type, gate, scope, requires, ensures, sites })
    }
}

impl Clause {
    pub fn compile(
        scope: &Type,
        goal: &Type,
        hoon: &Hoon,
        sites: &mut SourceSites,
        interpreter: &Interpreter,
    ) -> Result<Clause, Error> {
        let (_, formula) = interpreter.with_compiler(|compiler| compiler.compile(scope, goal, hoon))?;
        sites.look_in(scope, hoon);
        Ok(Clause { text: written(hoon), formula })
    }
}

/// A scope with `product` before its own names.
pub fn with_product(product: &Type, scope: &Type) -> Type {
    Type::cell(named("product", product), scope.clone())
}

pub fn named(name: &str, inner: &Type) -> Type {
    Type::face(Label::Name(name.into()), inner.clone())
}
