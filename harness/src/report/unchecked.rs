//! Saying which unchecked jets an answer leaned on, to people and in JSON.

use std::collections::{BTreeMap, BTreeSet};

use hoon_interp::jets::vere::DEPARTURES;
use hoon_interp::nock::{Omission, UncheckedJets};

use crate::host::terminal::{self, WARNING, visible};

const MOST_IN_BRIEF: usize = 6;
const ADVICE: &str = "--check-jets compares more calls, for longer; --no-jets runs only the Hoon";

/// A sentence for each group of jets that have the same edits and the same reason.
pub fn sentences(unchecked: &UncheckedJets) -> Vec<String> {
    let mut groups = BTreeMap::<_, Vec<&str>>::new();
    for member in unchecked.iter() {
        groups.entry((&member.edited, member.reason)).or_default().push(&member.jet);
    }
    let sentence = |((edited, reason), jets): ((&Vec<String>, Omission), Vec<&str>)| {
        let edited: Vec<_> = edited.iter().map(String::as_str).collect();
        let over =
            if edited.is_empty() { String::new() } else { format!(" over the {}", listed("edited arm", &edited)) };
        let why = match reason {
            Omission::Abandoned => "the comparison with Nock was abandoned",
            Omission::Overruled => "its Nock gave something else, as it may in an unedited kernel",
            Omission::InBuild => "that was while the kernel was built",
            Omission::NotCompared => "not every call was compared with Nock",
            Omission::Unfollowed => return unfollowed(&jets),
        };
        format!("the {} answered{over}: {why}", listed("unchecked jet", &jets))
    };
    groups.into_iter().map(sentence).collect()
}

fn unfollowed(jets: &[&str]) -> String {
    let erratic = DEPARTURES.iter().filter(|row| !row.can_be_followed());
    let names: Vec<_> =
        erratic.filter(|row| row.arms().iter().any(|arm| jets.contains(arm))).map(|row| row.name).collect();
    let (jets, departures) = (listed("jet", jets), listed("departure", &names));
    format!("Vere's {jets} cannot be followed here, so the Hoon answered and a ship may differ: see the {departures}")
}

/// The jets alone: `unchecked jets div, mul`.
pub fn in_brief(unchecked: &UncheckedJets) -> String {
    let names: BTreeSet<_> = unchecked.iter().map(|member| member.jet.as_str()).collect();
    let names = Vec::from_iter(names);
    match names.split_at_checked(MOST_IN_BRIEF) {
        Some((first, others @ [_, ..])) => format!("{} and {} more", listed("unchecked jet", first), others.len()),
        _ => listed("unchecked jet", &names),
    }
}

fn listed(kind: &str, names: &[&str]) -> String {
    format!("{kind}{} {}", if names.len() > 1 { "s" } else { "" }, names.join(", "))
}

/// Says so on standard error, if there are any.
pub fn warn(unchecked: &UncheckedJets) {
    for sentence in sentences(unchecked) {
        terminal::note(&format!("{WARNING}warning{WARNING:#}: {}", visible(&sentence)));
    }
    if unchecked.iter().any(|member| member.reason != Omission::InBuild && !member.edited.is_empty()) {
        terminal::note(&format!("help: {ADVICE}"));
    }
}

/// The field `unchecked_jets` of a reply or a report, for serde's `with`.
pub mod stored {
    use hoon_interp::nock::{Omission, UncheckedJet, UncheckedJets};
    use serde::{Deserialize, Deserializer, Serialize, Serializer};

    #[derive(Serialize, Deserialize)]
    struct StoredJet {
        jet: String,
        #[serde(with = "StoredOmission")]
        reason: Omission,
        #[serde(default)]
        edited: Vec<String>,
    }

    #[derive(Serialize, Deserialize)]
    #[serde(remote = "Omission", rename_all = "kebab-case")]
    enum StoredOmission {
        Abandoned,
        Overruled,
        InBuild,
        Unfollowed,
        #[serde(other)]
        NotCompared,
    }

    pub fn serialize<Output: Serializer>(jets: &UncheckedJets, output: Output) -> Result<Output::Ok, Output::Error> {
        let store = |UncheckedJet { jet, reason, edited }| StoredJet { jet, reason, edited };
        output.collect_seq(jets.iter().cloned().map(store))
    }

    pub fn deserialize<'de, Input: Deserializer<'de>>(input: Input) -> Result<UncheckedJets, Input::Error> {
        let restore = |StoredJet { jet, reason, edited }| UncheckedJet { jet, reason, edited };
        Ok(Option::<Vec<StoredJet>>::deserialize(input)?.into_iter().flatten().map(restore).collect())
    }
}
