//! Running Nock under Nock, and catching its crashes.

use super::Entry;
use super::argument::{punt, read};
use crate::cell;
use crate::nock::{Context, JetResult, Stop, Trace, VirtualEnd};
use crate::noun::{Atom, Noun};

const MOLE_PROBE: &str = "(mole |.(~|(a (dec b))))";
const MULE_PROBE: &str = "(mule |.(~|(a ~_('inner' (dec b)))))";

pub(super) const JETS: &[Entry] = &[
    pair!("mink", run, "[%*($ mink +<- [a b]) (mink [a b] |=([x=* y=*] ?@(x ?~(x ~ `~) ``y)))]", [Noun, Formula]),
    inner!("vi/mole", forwarding(attempt), MOLE_PROBE, [Tiny, Tiny]),
    parts!("vi/mule", [30, 1], forwarding(attempt_with_trace), MULE_PROBE, [Tiny, Tiny]),
    // Before Hoon 136 these were not in a door, and always passed scries on.
    gate!("mole", attempt, MOLE_PROBE, [Tiny, Tiny]),
    parts!("mule", [1], attempt_with_trace, MULE_PROBE, [Tiny, Tiny]),
];

/// A trace longer than this is not worth replaying.
const MOST_FRAMES_REPLAYED: usize = 1024;

fn run(context: &Context, [subject, formula]: [&Noun; 2], scry: &Noun) -> JetResult {
    let scry = if scry.is_cell() { Some(scry) } else { read::<Option<&Noun>>(scry)? };
    Ok(context.run_virtual(subject.clone(), formula, scry)?.to_noun())
}

/// The door `+vi` can also hide the namespace, but only from the first of the two runs that its Hoon makes.
fn forwarding(run: fn(&Context, &Noun) -> JetResult) -> impl Fn(&Context, bool, &Noun) -> JetResult {
    move |context, forwards, argument| if forwards { run(context, argument) } else { punt() }
}

/// Runs a trap with the namespace of the caller.
fn kick(context: &Context, trap: &Noun) -> JetResult<VirtualEnd> {
    let ask_caller = cell![cell![cell![1, 0], cell![1, 0], 12, cell![0, 12], 0, 13], 0, 0];
    Ok(context.run_virtual(trap.clone(), &cell![9, 2, 0, 1], Some(&ask_caller))?)
}

fn attempt(context: &Context, trap: &Noun) -> JetResult {
    Ok(match kick(context, trap)? {
        VirtualEnd::Product(product) => Noun::unit(Some(product)),
        VirtualEnd::Blocked { .. } | VirtualEnd::Crash(_) => Noun::ZERO,
    })
}

/// Only the Hoon knows how its library renders a trace, so it is given a trap that does nothing but crash with this one.
fn attempt_with_trace(context: &Context, core: &Noun) -> JetResult {
    let [arm, trap, _] = read(core)?;
    match kick(context, trap)? {
        VirtualEnd::Product(product) => Ok(cell![0, product]),
        VirtualEnd::Crash(trace) if trace.frames.len() <= MOST_FRAMES_REPLAYED => {
            let core = core.clone().edit(&Atom::small(6), crashing_trap(&trace)).ok_or(Stop::Punt)?;
            Ok(context.machine.run(core, arm, context.budget)?)
        }
        _ => punt(),
    }
}

fn crashing_trap(trace: &Trace) -> Noun {
    let within = |formula, frame: &crate::nock::TraceFrame| cell![11, cell![frame.kind.tag(), 1, &frame.clue], formula];
    cell![trace.frames.iter().fold(cell![0, 0], within), 0]
}
