//! The libraries that say what a call should give.

use anyhow::Result;
use hoon_interp::cell;
use hoon_interp::jets::vere::Departure;
use hoon_interp::limits::{Budget, Limits};
use hoon_interp::nock::{Failure, JetMode, UncheckedJets, VirtualEnd};
use hoon_interp::noun::Noun;
use hoon_interp::session::Vase;

use crate::generate::calls::ArmRoute;
use crate::implementation::engine::{Engine, Setup};
use crate::implementation::protocol::Subject;

/// A runtime may run as Nock what is a jet here, and would then be slow on a wider atom.
const MOST_ATOM_BYTES: usize = 16 << 10;

/// What becomes of a call.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Fate {
    /// With its mug.
    Product(u32),
    Crash,
    /// A failure that `+mack` does not catch.
    Bail,
    Limit,
    /// The implementation gave no answer, for this reason.
    Death(String),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Testimony {
    Embedded,
    /// The user's kernel if there is one, and otherwise the embedded library. So are the rest.
    Own,
    /// With each jet's Nock run beside it.
    Checked,
    FollowingVere,
}

/// Each loads its library when it is first asked.
pub(super) struct Witnesses([Engine; 4]);

/// The gate of a route, in one library.
pub(super) struct Witness {
    testimony: Testimony,
    gate: Noun,
}

impl Witnesses {
    pub(super) fn new(setup: &Setup) -> Witnesses {
        let (mut own, mut checked) = (setup.clone(), setup.clone());
        (own.jets, checked.jets) = (JetMode::On, JetMode::Check);
        let setups = [own.without_kernel(), own.clone(), checked, own.following_vere()];
        Witnesses(setups.map(|setup| setup.engine()))
    }

    fn engine(&self, testimony: Testimony) -> &Engine {
        &self.0[testimony as usize]
    }

    pub(super) fn own(&self) -> Result<(&Engine, Vase)> {
        let engine = self.engine(Testimony::Own);
        Ok((engine, engine.subject(Subject::Library)?))
    }

    /// Nothing, if that library lacks the arm.
    pub(super) fn summon(&self, testimony: Testimony, route: &ArmRoute) -> Option<Witness> {
        let engine = self.engine(testimony);
        let gate = engine.interpreter.evaluate(&engine.subject(Subject::Library).ok()?, route.gate().as_bytes());
        Some(Witness { testimony, gate: gate.ok()?.value })
    }

    pub(super) fn fuel(&self) -> u64 {
        self.engine(Testimony::Own).interpreter.limits.fuel
    }

    /// The fate of a call, and whether no jet went unchecked in it.
    pub(super) fn hear(&self, witness: &Witness, sample: &Noun, fuel: u64) -> (Fate, bool) {
        let interpreter = &self.engine(witness.testimony).interpreter;
        let atom_bytes = MOST_ATOM_BYTES.min(interpreter.limits.atom_bytes);
        let budget = Budget::new(Limits { fuel, atom_bytes, ..interpreter.limits });
        let (core, slam) = (cell![&witness.gate, sample], cell![9, 2, 10, cell![6, 0, 3], 0, 2]);
        let (end, unchecked) = UncheckedJets::during(|| interpreter.machine().run_virtual(core, &slam, None, &budget));
        let fate = match end {
            Ok(VirtualEnd::Product(product)) => Fate::Product(product.mug()),
            Err(Failure::Limit(_)) => Fate::Limit,
            Err(Failure::Bail(_)) => Fate::Bail,
            Err(Failure::JetMismatch(mismatch)) => Fate::Death(mismatch.to_string()),
            Ok(_) | Err(_) => Fate::Crash,
        };
        (fate, unchecked.is_empty())
    }

    /// What the table of Vere's departures foretells of a call, and the rows that say so.
    pub(super) fn foretell(&self, model: &Witness, sample: &Noun, fuel: u64) -> (Fate, Vec<&'static Departure>) {
        Departure::during(|| self.hear(model, sample, fuel).0)
    }
}
