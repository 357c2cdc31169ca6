//! Claims compiled against a library.

use std::cell::{OnceCell, RefCell};

use anyhow::{Context, Result, anyhow, ensure};
use hoon_interp::noun::{Atom, Noun};
use hoon_interp::session::{Error, Interpreter, Vase};
use hoon_interp::syntax::ParseOptions;
use hoon_interp::syntax::ast::{Hoon, HoonKind, Label};
use hoon_interp::types::Type;

use super::calls::Calls;
use super::discover::ClaimFile;
use super::proof::Progress;
use super::shape::is_data;
use super::sites::Sites;
use super::statement::{Statement, Statements, written};
use crate::diagnostic::Source;

pub(crate) struct File {
    pub(super) source: ClaimFile,
    pub(crate) prelude: Hoon,
    /// The product of the prelude.
    pub(super) subject: Vase,
    pub(crate) claims: Vec<Claim>,
}

pub(crate) struct Claim {
    pub(crate) statement: Statement,
    pub(super) input_type: Type,
    pub(super) product_type: Type,
    /// The program, with the inputs as its sample.
    pub(super) gate: Noun,
    /// The type of `[inputs subject]`, which clauses are read in.
    pub(super) scope: Type,
    /// Their subject is `[0 inputs subject]`, so that `+<` is the inputs, as it is in the ensures and the program.
    pub(super) requires: Vec<Clause>,
    /// Their subject is `[product inputs subject]`.
    pub(super) ensures: Vec<Clause>,
    pub(super) sites: RefCell<Sites>,
    pub(super) calls: OnceCell<Option<Calls>>,
    pub(super) progress: RefCell<Progress>,
}

pub(super) struct Clause {
    pub(super) text: String,
    pub(super) formula: Noun,
}

impl File {
    pub(super) fn compile(source: &ClaimFile, library: &Vase, interpreter: &Interpreter) -> Result<File> {
        let explained = |error| anyhow!(source.explain(&error, interpreter));
        let Statements { prelude, claims } =
            Statements::read(&interpreter.parse(source.text.as_bytes()).map_err(explained)?, &source.text)?;
        let subject = interpreter.evaluate_hoon(library, &prelude).map_err(explained)?;
        let mut file = File { source: source.clone(), prelude, subject, claims: Vec::new() };
        for statement in claims {
            let place = format!("in the claim +{}", statement.name);
            let claim =
                file.compile_claim(statement, library, interpreter).map_err(explained).context(place.clone())?;
            ensure!(is_data(&claim.input_type, interpreter), "{place}: the inputs must be data, with no gate or core");
            file.claims.push(claim);
        }
        Ok(file)
    }

    fn compile_claim(&self, statement: Statement, library: &Vase, interpreter: &Interpreter) -> Result<Claim, Error> {
        let subject = &self.subject.value_type;
        let gate = interpreter.evaluate_hoon(&self.subject, &statement.gate())?;
        let input_type = interpreter.with_compiler(|it| it.infer_example(subject, &statement.inputs))?;
        let product_type =
            interpreter.with_compiler(|it| it.infer(&gate.value_type, &HoonKind::Name(Atom::ZERO).into()))?;
        let scope = Type::cell(input_type.clone(), subject.clone());
        let mut sites = Sites::default();
        sites.look_in(subject, &statement.gate());
        sites.look_in_prelude(&library.value_type, &self.prelude);
        let mut compile = |scope: &Type, tests: &[Hoon]| -> Result<Vec<Clause>, Error> {
            tests.iter().map(|test| Clause::compile(scope, &Type::flag(), test, &mut sites, interpreter)).collect()
        };
        let requires = compile(&Type::cell(Type::any(), scope.clone()), &statement.requires)?;
        let ensures = compile(&with_product(&product_type, &scope), &statement.ensures)?;
        let (gate, sites, calls, progress) = (gate.value, sites.into(), OnceCell::new(), RefCell::default());
        Ok(Claim { statement, input_type, product_type, gate, scope, requires, ensures, sites, calls, progress })
    }
}

impl Clause {
    pub(super) fn compile(
        scope: &Type,
        goal: &Type,
        hoon: &Hoon,
        sites: &mut Sites,
        interpreter: &Interpreter,
    ) -> Result<Clause, Error> {
        let (_, formula) = interpreter.with_compiler(|compiler| compiler.compile(scope, goal, hoon))?;
        sites.look_in(scope, hoon);
        Ok(Clause { text: written(hoon), formula })
    }
}

impl ClaimFile {
    pub(super) fn explain(&self, error: &Error, interpreter: &Interpreter) -> String {
        let source = Source { name: &self.path, bytes: self.text.as_bytes(), options: &ParseOptions::default() };
        format!("\n{}", source.explain_plainly(error, interpreter))
    }
}

/// A scope with `product` before its own names.
pub(super) fn with_product(product: &Type, scope: &Type) -> Type {
    Type::cell(named("product", product), scope.clone())
}

pub(super) fn named(name: &str, inner: &Type) -> Type {
    Type::face(Label::Name(name.into()), inner.clone())
}
