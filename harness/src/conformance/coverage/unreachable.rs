//! The branches of a kernel that no source can reach, each with the reason.
//!
//! An edit anywhere in a compiler can open a way to any branch of it. So `unreachable.txt` holds for one syntax tree
//! alone, and says nothing of an edited kernel or another version.

use std::collections::HashMap;

use crate::implementation::kernel::{CodeProbe, ProbeId, ProbedKernel};

const LIST: &str = include_str!("unreachable.txt");
const NO_CODE: &str = "it compiles to no code";

pub(super) struct Unreachable(HashMap<ProbeId, &'static str>);

impl Unreachable {
    pub fn in_kernel(kernel: &ProbedKernel) -> Unreachable {
        let listed = listed(LIST, kernel.fingerprint);
        let reason = |(id, CodeProbe { arm, branch, .. }): (ProbeId, &CodeProbe)| {
            let number = branch.as_ref()?.number;
            let has_code = kernel.probes_with_code.contains(&id);
            Some((id, if has_code { *listed.get(&(arm.as_str(), number))? } else { NO_CODE }))
        };
        Unreachable(kernel.probes.all.iter().enumerate().filter_map(reason).collect())
    }

    pub fn reason(&self, probe: ProbeId) -> Option<&'static str> {
        self.0.get(&probe).copied()
    }
}

/// The reason for each branch, by its arm and number. The list is paragraphs: `kernel` and a fingerprint first, and then
/// each reason above its lines, which are an arm and its numbers.
fn listed(list: &str, fingerprint: u32) -> HashMap<(&str, usize), &str> {
    let mut paragraphs = list.split("\n\n");
    let mut reasons = HashMap::new();
    if paragraphs.next() != Some(&format!("kernel {fingerprint:08x}")) {
        return reasons;
    }
    for (reason, lines) in paragraphs.filter_map(|paragraph| paragraph.split_once('\n')) {
        for (arm, numbers) in lines.lines().filter_map(|line| line.trim_start().split_once(' ')) {
            reasons.extend(numbers.split(' ').filter_map(|number| Some(((arm, number.parse().ok()?), reason))));
        }
    }
    reasons
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_list_holds_for_one_kernel() {
        let list = "kernel 000000ab\n\none reason\n  a:ut 1 3\n  b 2\n\nanother\n  b 1\n";
        let expected =
            [(("a:ut", 1), "one reason"), (("a:ut", 3), "one reason"), (("b", 2), "one reason"), (("b", 1), "another")];
        assert_eq!(listed(list, 0xab), expected.into());
        assert_eq!(listed(list, 0xac), HashMap::new());
    }
}
