//! Asking an implementation for the fates of many calls, in questions that any Hoon can answer.

use std::ops::Range;

use hoon_interp::noun::{Atom, Noun, jam};

use super::witness::Fate;
use crate::fuzz::laws::Checker;
use crate::generate::calls::ArmRoute;
use crate::generate::printed;
use crate::host::child::ChildFault;
use crate::implementation::protocol::{Detail, Reply, Request, Status, Subject};
use crate::implementation::{Answer, Fault, Runtime};

/// A trap with a list of samples `s` and a gate `g`. It gives a 1 and then 32 bits for each call: the mug of its
/// product, or [`CRASH`]. What it has so far is in the trace of a failure that `+mack` does not catch, and `%jinx`
/// makes a hang into such a failure.
const DRIVER: &str = "=+([s=** g=** n=`@`1] |.(~>(%jinx.~s2 |-(^-(@ux ?@(s n =+(r=~>(%mean.(scot %ux n) \
    (mack [g -.s] 9 2 10 [6 0 3] 0 2)) $(s +.s, n (add (lsh 5 n) ?~(r 0x8000.0000 (mug u.r)))))))))))";
const CRASH: u32 = 1 << 31;

/// Some of the samples of one of the routes.
struct Portion {
    route: usize,
    samples: Range<usize>,
}

pub(super) fn source(route: &ArmRoute, samples: &[Noun]) -> String {
    let packed = printed("uw", &Atom::from_bytes(&jam(&Noun::list(samples.iter().cloned())))).unwrap_or_default();
    format!("=+  {packed}\n%*($ {DRIVER} s (cue -), g {})", route.gate())
}

/// The fate of each sample of each route. A failure that ends a question is costly, so the samples after the first
/// such are not asked again, and have none.
pub(super) fn ask_all(checker: &mut Checker, routes: &[(&ArmRoute, Vec<Noun>)]) -> Vec<Vec<Option<Fate>>> {
    let mut fates: Vec<_> = routes.iter().map(|(_, samples)| vec![None; samples.len()]).collect();
    let whole = |(route, (_, samples)): (usize, &(_, Vec<_>))| Portion { route, samples: 0..samples.len() };
    let mut pending: Vec<_> = routes.iter().enumerate().map(whole).collect();
    loop {
        pending.retain(|portion| !portion.samples.is_empty());
        if pending.is_empty() {
            return fates;
        }
        let request = |Portion { route, samples }: &Portion| {
            let source = source(routes[*route].0, &routes[*route].1[samples.clone()]);
            Request { detail: Detail::Answer, ..Request::new(source, Subject::Library) }
        };
        let answers = checker.answer_all(&pending.iter().map(request).collect::<Vec<_>>());
        let mut is_halved = vec![false; routes.len()];
        for (Portion { route, samples }, answer) in std::mem::take(&mut pending).into_iter().zip(answers) {
            match read(answer, samples.len(), checker.runtime()) {
                Some(read) => fates[route][samples].iter_mut().zip(read).for_each(|(slot, fate)| *slot = Some(fate)),
                None if std::mem::replace(&mut is_halved[route], true) => {}
                None => {
                    let middle = samples.start + samples.len() / 2;
                    let halves = [samples.start..middle, middle..samples.end];
                    pending.extend(halves.map(|samples| Portion { route, samples }));
                }
            }
        }
    }
}

/// The fates of the first calls of a question, or nothing if any of them may have ended it.
fn read(answer: Answer, count: usize, runtime: Runtime) -> Option<Vec<Fate>> {
    let (last, trace) = match answer {
        // With no hashes, the fault is in the arm's name or in what the question uses, and any one call will show it.
        Ok(Reply { status: Status::Ok | Status::Parse | Status::Compile, output, .. }) => {
            let fates = output.as_deref().and_then(fates_in).filter(|fates| fates.len() == count);
            return Some(fates.unwrap_or(vec![Fate::Crash]));
        }
        Ok(Reply { status: Status::Error, message, .. }) => (Fate::Death(message.unwrap_or_default()), None),
        Ok(Reply { status: Status::Limit, trace, .. }) => (Fate::Limit, trace),
        Ok(Reply { trace, .. }) => (if runtime == Runtime::Vere { Fate::Bail } else { Fate::Crash }, trace),
        Err(Fault::Program(ChildFault::TimedOut(_) | ChildFault::Flooded(_))) => (Fate::Limit, None),
        Err(fault) => (Fate::Death(fault.to_string()), None),
    };
    match trace.and_then(|trace| fates_in(trace.lines().next()?)).or((count == 1).then(Vec::new)) {
        Some(earlier) => Some([earlier, vec![last]].concat()),
        // Finding the call that never ends would cost a whole limit for each halving, and only on Vere is it a fault.
        None => (last == Fate::Limit && runtime != Runtime::Vere).then(Vec::new),
    }
}

fn fates_in(hashes: &str) -> Option<Vec<Fate>> {
    let groups = hashes.trim_end().strip_prefix("0x1")?.split('.').skip(1);
    let groups: Vec<_> = groups.map(|digits| u32::from_str_radix(digits, 16).ok()).collect::<Option<_>>()?;
    let words = groups.chunks_exact(2).map(|pair| pair[0] << 16 | pair[1]);
    Some(words.map(|word| if word == CRASH { Fate::Crash } else { Fate::Product(word) }).collect())
}
