//! The arms that UIP-0107 changes. Like the compiler's natives they run even when jets are off.

use super::argument::read_at;
use crate::aura::AuraFault;
use crate::aura::draft::{self, Aura};
use crate::expand::sanity::{CHECKER, checker_battery};
use crate::nock::{Context, Jet, JetResult, LibraryArm, Machine, Stop, Trust};
use crate::noun::{Atom, Noun};

const FUEL_PER_CALL: u64 = 32;

type AuraFunction = fn(&Context, &Atom, &Atom) -> JetResult;

/// The natives of `library/uip-0107.hoon`.
pub(crate) fn natives() -> Vec<Jet> {
    vec![
        native("native-sane", [30, 6], |_, aura, value| Ok(Noun::loobean(valid(aura)?.is_sane(value)))),
        native("native-ruth", [12, 13], admit),
        native("native-scot", [12, 13], |context, aura, value| {
            Ok(Atom::from_bytes(&print(context, aura, value)?).into())
        }),
        native("native-slaw", [12, 13], |context, aura, text| {
            Ok(Noun::unit(valid(aura)?.read(&text.to_bytes(), context.budget).map_err(stop)?.map(Noun::from)))
        }),
        native("native-fitz", [12, 13], |_, outer, inner| {
            Ok(Noun::loobean(valid(inner)?.obstacle(&valid(outer)?).is_none()))
        }),
    ]
}

/// Makes the molds of auras check their atoms.
pub(crate) fn attach_to_molds(machine: &Machine) {
    let arm = LibraryArm::new(CHECKER.into(), &checker_battery(), &[None], &CHECKER.into());
    machine.attach(arm, &native(CHECKER, [12, 13], admit), Trust::Full);
}

/// A function of the atoms at two axes of a core.
fn native(name: &'static str, axes: [u64; 2], run: AuraFunction) -> Jet {
    Jet::stateful(name, move |context, core| {
        let (first, second): (&Atom, &Atom) = (read_at(core, axes[0])?, read_at(core, axes[1])?);
        context.budget.spend(FUEL_PER_CALL + (first.byte_len() + second.byte_len()) as u64)?;
        run(context, first, second)
    })
}

fn valid(name: &Atom) -> JetResult<Aura> {
    Aura::named(name).ok_or_else(|| Stop::mean("invalid-aura"))
}

fn admit(_: &Context, aura: &Atom, value: &Atom) -> JetResult {
    if draft::admits(aura, value) { Ok(value.into()) } else { Err(Stop::mean("insane-atom")) }
}

fn print(context: &Context, aura: &Atom, value: &Atom) -> JetResult<Vec<u8>> {
    let text = valid(aura)?.write(value, context.budget).map_err(stop)?;
    context.budget.spend(text.len() as u64)?;
    context.budget.check_atom(8 * text.len())?;
    Ok(text)
}

fn stop(fault: AuraFault) -> Stop {
    match fault {
        AuraFault::Crash(message) => message.map_or_else(Stop::crash, Stop::mean),
        AuraFault::Limit(limit) => limit.into(),
    }
}
