//! Marks: the doors in `mar/` that say what a kind of file holds, and how to convert it to another.

use hoon_interp::cell;
use hoon_interp::noun::Atom;
use hoon_interp::session::Vase;

use super::ford::{Built, Ford, Target};
use super::layout::{DeskPath, HOON};
use crate::vase::{atom, named, pair};

const MIME: &str = "mime";

/// The core that `/%` gives for a mark that has its own `+grad`.
const REVISIONS: &str = "
=/  value  _+<.door
=/  change  _*diff:grad:door
|%
++  vale  noun:grab:door
++  form  form:grad:door
++  diff  |=([before=value after=value] `change`(diff:~(grad door before) after))
++  pact  |=([before=value edit=change] `value`(pact:~(grad door before) edit))
++  join
  |=  [one=change other=change]
  ^-  (unit (unit change))
  ?:(=(one other) ~ (some (join:grad:door one other)))
++  mash
  |=  [one=[@p @tas edit=change] other=[@p @tas edit=change]]
  ^-  (unit change)
  ?:(=(edit.one edit.other) ~ (some (mash:grad:door one other)))
--
";

/// The same for a mark whose `+grad` names another, given that one's core and the conversions to and from it.
const DELEGATED_REVISIONS: &str = "
=/  value  _+<.door
|%
++  vale  noun:grab:door
++  form  form:delegate
++  diff  |=([before=value after=value] (diff:delegate (there before) (there after)))
++  pact  |=([before=value edit=_*diff:delegate] `value`(back (pact:delegate (there before) edit)))
++  join  join:delegate
++  mash  mash:delegate
--
";

impl Ford<'_> {
    /// Evaluates glue against the library and some named values.
    fn with<const N: usize>(&self, values: [(&str, Vase); N], source: &str) -> Built {
        let add = |subject, (face, vase)| pair(named(face, vase), subject);
        self.evaluate(&values.into_iter().fold(self.library.clone(), add), source)
    }

    /// A file as Clay would hold it after a commit: read as `%mime`, converted to its mark, and validated.
    pub(super) fn contents(&mut self, path: &DeskPath) -> Built {
        let bytes = self.read(path)?;
        let text = Atom::from_bytes(&bytes);
        if path.mark == HOON {
            return Ok(atom("t", text));
        }
        let value_type = self.with([], "*[p=(list @ta) q=[p=@ud q=@]]")?.value_type;
        let mime = Vase { value_type, value: cell![cell!["text", "plain", 0], bytes.len() as u64, text] };
        if path.mark == MIME {
            return Ok(mime);
        }
        let (door, stored) = (self.by_name("mar", &path.mark)?, self.convert(mime, MIME, &path.mark)?);
        self.with([("door", door), ("stored", stored)], "^+(+<.door (noun:grab:door `*`stored))")
    }

    pub(super) fn convert(&mut self, value: Vase, from: &str, to: &str) -> Built {
        if from == to {
            return Ok(value);
        }
        let gate = self.build(Target::Conversion(from.into(), to.into()))?;
        self.with([("gate", gate), ("value", value)], "(gate value)")
    }

    /// The core of gates that validate, compare and merge the values of a mark (`$nave`).
    pub(super) fn mark(&mut self, mark: &str) -> Built {
        let door = self.by_name("mar", mark)?;
        let Some(other) = self.evaluate(&door, "grad")?.value.as_atom().map(Atom::to_text) else {
            return self.with([("door", door)], REVISIONS);
        };
        let delegate = self.build(Target::Mark(other.clone()))?;
        let there = self.build(Target::Conversion(mark.into(), other.clone()))?;
        let back = self.build(Target::Conversion(other, mark.into()))?;
        self.with([("door", door), ("delegate", delegate), ("there", there), ("back", back)], DELEGATED_REVISIONS)
    }

    /// The gate from one mark to another. It comes from the first of these that exists: the source's `+grow`, a gate in
    /// the target's `+grab`, or a third mark that the source's `+jump` or the target's `+grab` names.
    pub(super) fn conversion(&mut self, from: &str, to: &str) -> Built {
        if from == to {
            return self.with([], "same");
        }
        if (from, to) == (MIME, HOON) {
            return self.with([], "|=(file=[* * text=@] text.file)");
        }
        let source = self.by_name("mar", from)?;
        if self.section(&source, "grow", to)?.is_some() {
            return self.with([("door", source)], &format!("|:(value=+<.door {to}:~(grow door value))"));
        }
        let target = self.by_name("mar", to)?;
        let grab = self.section(&target, "grab", from)?.map(|grab| self.evaluate(&grab, from)).transpose()?;
        if let Some(gate) = grab.as_ref().filter(|grab| grab.value.is_cell()) {
            return Ok(gate.clone());
        }
        let jump = self.section(&source, "jump", to)?.map(|jump| self.evaluate(&jump, to)).transpose()?;
        match jump.or(grab).and_then(|via| via.value.as_atom().map(Atom::to_text)) {
            Some(via) => {
                let first = self.build(Target::Conversion(from.into(), via.clone()))?;
                let second = self.build(Target::Conversion(via, to.into()))?;
                self.with([("first", first), ("second", second)], "|=(_+<.first (second (first +<)))")
            }
            None if to == "noun" => self.with([], "same"),
            None => Err(format!(
                "nothing converts %{from} to %{to}: %{from} has no +{to} in +grow, and %{to} has no +{from} in +grab"
            )),
        }
    }

    /// One of a mark's inner cores, if it has that core and the core has this arm.
    fn section(&self, door: &Vase, section: &str, arm: &str) -> Built<Option<Vase>> {
        let Ok(core) = self.interpreter.evaluate(door, section.as_bytes()) else { return Ok(None) };
        Ok(self.arms(&core)?.iter().any(|name| name == arm).then_some(core))
    }
}
