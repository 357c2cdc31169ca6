//! Values and types as tanks (`+us`).

use super::describe::{STYLES, describe};
use super::shape::{ShapeId, Shapes};
use super::tank::{Tank, TankBuilder};
use super::value::ValueWriter;
use crate::aura::AuraFault;
use crate::limits::Limit;
use crate::noun::Noun;
use crate::types::{CompileError, Compiler, Rejection, Type};

/// Why a value or type has no printed form.
#[derive(Clone, Debug, thiserror::Error)]
pub enum PrintError {
    /// Hoon's printer crashes too: the value does not fit its type, say, or its text is malformed.
    #[error("the printer crashes{}", .0.map(|message| format!(": {message}")).unwrap_or_default())]
    Crash(Option<&'static str>),
    /// The type holds an expression that does not compile.
    #[error("the type cannot be worked out")]
    Rejected(Box<Rejection>),
    #[error(transparent)]
    Limit(#[from] Limit),
}

impl From<AuraFault> for PrintError {
    fn from(fault: AuraFault) -> PrintError {
        match fault {
            AuraFault::Crash(message) => PrintError::Crash(message),
            AuraFault::Limit(limit) => limit.into(),
        }
    }
}

impl From<CompileError> for PrintError {
    fn from(error: CompileError) -> PrintError {
        match error {
            CompileError::Rejected(rejection) => PrintError::Rejected(rejection),
            CompileError::Limit(limit) => limit.into(),
        }
    }
}

/// Prints values and types, using a compiler to unfold them and drawing on its budget.
pub struct Printer<'a, 'c> {
    pub(super) compiler: &'a mut Compiler<'c>,
    pub(super) type_of_types: Option<Type>,
}

impl<'a, 'c> Printer<'a, 'c> {
    /// `type_of_types` is the type of `*type` in the library in use. Its values print as `#t/` and the type they are.
    pub fn new(compiler: &'a mut Compiler<'c>, type_of_types: Option<Type>) -> Printer<'a, 'c> {
        Printer { compiler, type_of_types }
    }

    /// `+sell`
    pub fn value(&mut self, value_type: &Type, value: &Noun) -> Result<Tank, PrintError> {
        let (shapes, shape) = self.summarise(value_type)?;
        self.value_of_shape(shapes, shape, value)
    }

    /// `+skol`
    pub fn describe(&mut self, described: &Type) -> Result<Tank, PrintError> {
        let mut out = TankBuilder::new(self.compiler.budget());
        self.write_type(described, &mut out)?;
        Ok(out.finish())
    }

    pub(super) fn value_of_shape(&mut self, shapes: Shapes, shape: ShapeId, value: &Noun) -> Result<Tank, PrintError> {
        let out = TankBuilder::new(self.compiler.budget());
        STYLES.with(|styles| {
            let mut writer = ValueWriter { printer: self, styles, shapes, out };
            if writer.value(shape, value)? { Ok(writer.out.finish()) } else { Err(PrintError::Crash(Some("need"))) }
        })
    }

    pub(super) fn write_type(&mut self, described: &Type, out: &mut TankBuilder) -> Result<(), PrintError> {
        let (mut shapes, shape) = self.summarise(described)?;
        Ok(describe(&mut shapes, shape, out)?)
    }
}
