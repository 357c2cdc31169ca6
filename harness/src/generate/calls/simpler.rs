//! Members of a type that are simpler than a given one.

use hoon_interp::cell;
use hoon_interp::limits::with_stack;
use hoon_interp::noun::{Atom, Noun};
use hoon_interp::types::Type;

use super::edges::{POWERS, power_of_two};
use super::form::{DataForm, Forms};
use crate::generate::shrink::smaller_atoms;

impl Forms<'_> {
    /// The simplest first. Each is spelt shorter than the member, or as long and plainer, so simplifying ends.
    pub(crate) fn simpler(&self, of: &Type, member: &Noun) -> Vec<Noun> {
        let rank = |noun: &Noun| {
            let text = self.spelling(of, noun);
            (text.len(), text)
        };
        let mut ranked: Vec<_> = self.others(of, member).into_iter().map(|other| (rank(&other), other)).collect();
        let own = rank(member);
        ranked.retain(|(rank, _)| *rank < own);
        ranked.sort_by(|one, other| one.0.cmp(&other.0));
        ranked.dedup_by(|one, other| one.0 == other.0);
        ranked.into_iter().map(|(_, other)| other).collect()
    }

    fn others(&self, of: &Type, member: &Noun) -> Vec<Noun> {
        let mut others: Vec<_> = self.least(of).into_iter().collect();
        with_stack(|| match (&*self.of(of), member.as_cell(), member.as_atom()) {
            (DataForm::Noun | DataForm::Atom(_), _, Some(atom)) => {
                others.extend(plainer_atoms(atom).into_iter().map(Noun::from))
            }
            (DataForm::Noun, Some((left, right)), _) => {
                others.extend([left.clone(), right.clone()]);
                others.extend(self.other_cells(of, of, left, right));
            }
            (DataForm::Cell(head, tail), Some((left, right)), _) => {
                others.extend(self.other_cells(head, tail, left, right))
            }
            (DataForm::List(item), ..) => {
                others.extend(self.other_lists(item, member.items().cloned().collect()).into_iter().map(Noun::list));
            }
            (DataForm::Tree(node), Some(_), _) => others.extend(self.other_trees(of, node, member)),
            (DataForm::Union(cases), ..) => {
                others.extend(self.case_of(cases, member).into_iter().flat_map(|case| self.others(case, member)));
                others.extend(parts(member).into_iter().skip(1).filter(|part| self.admits(of, part)).cloned());
            }
            _ => {}
        });
        others
    }

    fn other_cells(&self, head: &Type, tail: &Type, left: &Noun, right: &Noun) -> Vec<Noun> {
        let mut cells: Vec<_> = self.others(head, left).into_iter().map(|left| cell![left, right]).collect();
        cells.extend(self.others(tail, right).into_iter().map(|right| cell![left, right]));
        // A width and its data may have to shrink together.
        let (data, rest) = right.as_cell().map_or((right, None), |(data, rest)| (data, Some(rest)));
        if let (Some(width), Some(data)) = (left.as_u64(), data.as_atom().map(Atom::to_bytes)) {
            for cut in [width / 2, width / 8, 1].into_iter().filter(|cut| (1..=width).contains(cut)) {
                let kept = data.len().min((width - cut) as usize);
                for part in [&data[..kept], &data[data.len() - kept..]].map(Atom::from_bytes) {
                    cells.push(rest.map_or_else(|| cell![width - cut, &part], |rest| cell![width - cut, &part, rest]));
                }
            }
        }
        cells
            .retain(|it| it.as_cell().is_some_and(|(left, right)| self.admits(head, left) && self.admits(tail, right)));
        cells
    }

    fn other_lists(&self, item: &Type, items: Vec<Noun>) -> Vec<Vec<Noun>> {
        let (front, back) = items.split_at(items.len() / 2);
        let mut lists = vec![front.to_vec(), back.to_vec()];
        for (index, member) in items.iter().enumerate() {
            let with = |middle: &[Noun]| [&items[..index], middle, &items[index + 1..]].concat();
            lists.push(with(&[]));
            lists.extend(self.others(item, member).into_iter().map(|other| with(&[other])));
        }
        lists
    }

    /// A well-formed tree stays so, lest one fault turn into another.
    fn other_trees(&self, of: &Type, node: &Type, tree: &Noun) -> Vec<Noun> {
        let Some([top, left, right]) = tree.as_tuple() else { return Vec::new() };
        let (mut nodes, mut pending) = (Vec::new(), vec![tree]);
        while let Some(next) = pending.pop() {
            if let Some([top, left, right]) = next.as_tuple() {
                nodes.push(top.clone());
                pending.extend([left, right]);
            }
        }
        if self.ordered(node, nodes.clone()) == *tree {
            return self.other_lists(node, nodes).into_iter().map(|nodes| self.ordered(node, nodes)).collect();
        }
        let mut trees = vec![self.ordered(node, nodes), left.clone(), right.clone()];
        trees.extend(self.others(node, top).into_iter().map(|top| cell![top, left, right]));
        trees.extend(self.others(of, left).into_iter().map(|left| cell![top, left, right]));
        trees.extend(self.others(of, right).into_iter().map(|right| cell![top, left, right]));
        trees
    }
}

/// Smaller atoms, and those as wide with plainer bytes.
fn plainer_atoms(atom: &Atom) -> Vec<Atom> {
    let (bytes, mut atoms) = (atom.to_bytes(), smaller_atoms(atom.as_noun()));
    let Some((&last, low)) = bytes.split_last() else { return Vec::new() };
    let length = low.len();
    atoms.extend([low, &bytes[1..], &bytes[length / 8..], &bytes[..bytes.len() - length / 8]].map(Atom::from_bytes));
    // Each round of shrinking is costly, so the usual boundaries are all tried at once.
    let powers = POWERS.into_iter().flat_map(|bits| [power_of_two(bits), power_of_two(bits).increment()]);
    let boundaries = (2..10).map(Atom::from).chain((4..12).map(power_of_two)).chain(powers);
    atoms.extend(boundaries.filter(|boundary| boundary.bit_len() <= atom.bit_len()));
    atoms.extend([1, last].map(|top| Atom::from_bytes(&[vec![0; length], vec![top]].concat())));
    for (place, filler) in [(0..length / 2, 0), (length / 2..length, 0), (0..length + 1, b'a')] {
        let mut filled = bytes.clone();
        filled[place].fill(filler);
        atoms.push(Atom::from_bytes(&filled));
    }
    atoms
}

/// A noun and the nearest of those within it.
fn parts(whole: &Noun) -> Vec<&Noun> {
    let mut parts = vec![whole];
    for next in 0..32 {
        parts.extend(parts.get(next).and_then(|part| part.as_cell()).into_iter().flat_map(<[&Noun; 2]>::from));
    }
    parts
}
