//! Quick looks that spare the arms which are called most, and do least, their checks.
//!
//! Invariant: a screen lets through every call to which some row of its arm applies.

use super::counts::{has_wide_block, is_large_bite, may_be_wide, may_have_wide_fields};
use super::positions::{is_far_edge, starts_far};
use super::{bits, parsing, text};
use crate::nock::Screen::{self, Gate, Halves};

pub(super) fn screen_for(arm: &str) -> Screen {
    match arm {
        "cat" | "end" | "fil" | "met" | "rap" | "rsh" | "swp" => Halves(|bite, _| has_wide_block(bite)),
        "lsh" => Halves(|bite, _| is_large_bite(bite)),
        "rip" | "rep" | "run" | "rut" => Halves(|bite, _| is_large_bite(bite) || bits::field_width(bite).is_some()),
        "can" => Halves(|block, fields| has_wide_block(block) || may_have_wide_fields(block, fields)),
        "cut" | "rev" | "sew" => Halves(|block, rest| has_wide_block(block) || rest.head().is_some_and(may_be_wide)),
        "oust" | "reap" | "scag" | "slag" | "snag" | "shal" | "shay" => Halves(|count, _| may_be_wide(count)),
        "into" | "snap" => Halves(|_, rest| rest.head().is_some_and(may_be_wide)),
        "pow" => Halves(|_, exponent| may_be_wide(exponent)),
        "pfix" | "plug" | "sfix" | "bend/fun" | "comp/fun" | "glue/fun" => Halves(|edge, _| is_far_edge(edge)),
        "pose" => Halves(|edge, rule| starts_far(edge) || rule.at(6).is_some_and(starts_far)),
        "stir/fun" => Gate(|_, nail| starts_far(nail)),
        "scot" => Halves(|aura, _| text::short_aura(aura) == Some(text::TAS)),
        "fe/rol" | "fe/ror" => Gate(|gate, _| gate.at(30).is_some_and(has_wide_block)),
        "shim/fun" => Gate(parsing::has_wide_bound_or_character),
        _ => Gate(|_, _| true),
    }
}
