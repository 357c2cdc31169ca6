//! The rows of a table of jets. Each gives a name, a function, and a probe's expression and shapes.
//!
//! The function's parameter types say what it needs of the sample; see [`super::argument`].

use super::Probe;
use crate::nock::Jet;

/// A jet, and the way to compare it with its Hoon.
pub struct Entry {
    pub jet: Jet,
    pub probe: Probe,
}

macro_rules! entry {
    ($jet:expr, $expression:expr, [$($shape:ident),*]) => {
        $crate::jets::Entry {
            jet: $jet,
            probe: $crate::jets::Probe { expression: $expression, shapes: &[$($crate::jets::probe::Shape::$shape),*] },
        }
    };
}

/// A gate, as a function of its sample.
macro_rules! gate {
    ($name:expr, $run:expr, $($probe:tt)*) => {
        entry!(
            $crate::nock::Jet::gate($name, |context, sample| $run(context, $crate::jets::argument::read(sample)?)),
            $($probe)*
        )
    };
}

/// A gate, as a function of the two halves of its sample.
macro_rules! pair {
    ($name:expr, $run:expr, $($probe:tt)*) => {
        entry!(
            $crate::nock::Jet::pair($name, |context, head, tail| {
                $run(context, $crate::jets::argument::read(head)?, $crate::jets::argument::read(tail)?)
            }),
            $($probe)*
        )
    };
}

/// A core, as a function of its parts at some axes.
macro_rules! parts {
    ($name:expr, [$($axis:expr),*], $run:expr, $($probe:tt)*) => {
        entry!(
            $crate::nock::Jet::core($name, |context, core| {
                $run(context, $($crate::jets::argument::read_at(core, $axis)?),*)
            }),
            $($probe)*
        )
    };
}

/// A gate made by a door or by another gate, as a function of that one's sample and then its own.
macro_rules! inner {
    ($name:expr, $run:expr, $($probe:tt)*) => {
        parts!($name, [30, 6], $run, $($probe)*)
    };
}
