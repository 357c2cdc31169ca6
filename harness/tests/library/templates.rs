//! Random sources from the templates in `cases.txt`, which describes their format.

use std::collections::HashMap;

use fastrand::Rng;

/// Templates whose Hoon is run with the same jets left on.
pub struct Group {
    pub kept_jets: Vec<&'static str>,
    pub sources: Vec<String>,
}

/// Some holes grow without bound now and then. What they make is dropped.
const LONGEST_SOURCE: usize = 1500;

type Holes = HashMap<&'static str, Vec<&'static str>>;

/// Fills each template so many times, with the same results on every run.
pub fn groups(cases_per_template: u64) -> Vec<Group> {
    let (mut holes, mut groups, mut kept_jets) = (Holes::new(), Vec::new(), Vec::new());
    for line in include_str!("cases.txt").lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
        if let Some(jets) = line.strip_prefix("keep") {
            kept_jets.extend(jets.split_whitespace());
            groups.push(Group { kept_jets: kept_jets.clone(), sources: Vec::new() });
        } else if let Some(Group { sources, .. }) = groups.last_mut() {
            let mut random = Rng::with_seed(xxhash_rust::xxh3::xxh3_64(line.as_bytes()));
            sources.extend((0..cases_per_template).filter_map(|_| {
                let mut source = String::new();
                fill(line, &holes, &mut random, &mut source).map(|()| source)
            }));
        } else {
            let (name, alternatives) = line.split_once(" = ").expect("only holes come before the first group");
            holes.insert(name, alternatives.split(" ¦ ").collect());
        }
    }
    groups
}

fn fill(mut template: &str, holes: &Holes, random: &mut Rng, source: &mut String) -> Option<()> {
    while let Some((before, rest)) = template.split_once('‹') {
        let (name, after) = rest.split_once('›').expect("every hole is closed");
        source.push_str(before);
        (source.len() <= LONGEST_SOURCE).then_some(())?;
        match name.parse() {
            Ok(bits) => source.push_str(&number(bits, random)),
            Err(_) => fill(random.choice(&holes[name])?, holes, random, source)?,
        }
        template = after;
    }
    source.push_str(template);
    Some(())
}

/// An `@ud` literal.
fn number(bits: u32, random: &mut Rng) -> String {
    let digits = (random.u128(..) >> (u128::BITS - bits)).to_string();
    let groups: Vec<_> = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    groups.join(".")
}
