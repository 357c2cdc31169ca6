//! Marks: the doors in `mar/` that say what a kind of file holds, and how to convert it to another.

use hoon_interp::cell;
use hoon_interp::noun::Atom;
use hoon_interp::session::{Error, Vase};
use hoon_interp::syntax::ast::HoonKind;

use super::ford::{Artifact, Built, Ford};
use super::layout::{DeskPath, HOON};
use crate::implementation::vase::{atom, named, pair};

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
        let gate = self.build(Artifact::Conversion(from.into(), to.into()))?;
        self.with([("gate", gate), ("value", value)], "(gate value)")
    }

    /// The core of gates that validate, compare and merge the values of a mark (`$nave`).
    pub(super) fn mark(&mut self, mark: &str) -> Built {
        let door = self.by_name("mar", mark)?;
        let grad = self.evaluate(&door, "grad")?;
        if grad.value.is_cell() {
            return self.with([("door", door)], REVISIONS);
        }
        let other = self.mark_named_by(&grad, &format!("+grad of %{mark}"))?;
        let delegate = self.build(Artifact::Mark(other.clone()))?;
        let there = self.build(Artifact::Conversion(mark.into(), other.clone()))?;
        let back = self.build(Artifact::Conversion(other, mark.into()))?;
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
        if self.section_with(&source, "grow", to)?.is_some() {
            return self.with([("door", source)], &format!("|:(value=+<.door {to}:~(grow door value))"));
        }
        let target = self.by_name("mar", to)?;
        let grab = self.section_with(&target, "grab", from)?;
        let grab = grab.map_or(Ok(None), |grab| self.attempt(&grab, from))?;
        if let Some(gate) = grab.as_ref().filter(|grab| grab.value.is_cell()) {
            return Ok(gate.clone());
        }
        // Clay looks in `+jump` for an arm named after the source, and then runs the one named after the target.
        let jump = self.section_with(&source, "jump", from)?;
        let via = match (jump.map_or(Ok(None), |jump| self.attempt(&jump, to))?, grab) {
            (Some(name), _) => self.mark_named_by(&name, &format!("+{to} in +jump of %{from}"))?,
            (None, Some(name)) => self.mark_named_by(&name, &format!("+{from} in +grab of %{to}"))?,
            (None, None) if to == "noun" => return self.with([], "same"),
            (None, None) => return Err(self.lack_of_conversion((from, &source), (to, &target))?),
        };
        let first = self.build(Artifact::Conversion(from.into(), via.clone()))?;
        let second = self.build(Artifact::Conversion(via, to.into()))?;
        self.with([("first", first), ("second", second)], "|=(_+<.first (second (first +<)))")
    }

    /// Why nothing converts one mark to another, given the name and the door of each.
    fn lack_of_conversion(&self, (from, source): (&str, &Vase), (to, target): (&str, &Vase)) -> Built<String> {
        let grab = match self.section_with(target, "grab", from)? {
            Some(_) => format!("+{from} in +grab of %{to} crashes"),
            None => format!("%{to} has no +{from} in +grab"),
        };
        let jump = match (self.section_with(source, "jump", to)?, self.section_with(source, "jump", from)?) {
            (Some(_), None) => format!("\nClay follows +{to} in +jump only if +jump also has an arm +{from}"),
            (Some(_), Some(_)) => format!("\n+{to} in +jump crashes"),
            (None, _) => String::new(),
        };
        Ok(format!("nothing converts %{from} to %{to}: %{from} has no +{to} in +grow, and {grab}{jump}"))
    }

    /// The mark that the product of an arm names. It must have the type of one.
    fn mark_named_by(&self, product: &Vase, arm: &str) -> Built<String> {
        let term = atom("tas", Atom::ZERO).value_type;
        let fits = self.interpreter.with_compiler(|compiler| compiler.require_nesting(&term, &product.value_type));
        let rule = format!("{arm} must name a mark");
        fits.map_err(|error| self.fault_in(&rule, &error))?;
        product.value.as_atom().map(Atom::to_text).ok_or(rule)
    }

    /// One of a mark's inner cores, if it has that core and the core has this arm (`+has-arm`).
    fn section_with(&self, door: &Vase, section: &str, arm: &str) -> Built<Option<Vase>> {
        let Some(core) = self.attempt(door, section)? else { return Ok(None) };
        Ok(self.arms(&core)?.iter().any(|name| name == arm).then_some(core))
    }

    /// The value of a name, or nothing if it is absent or crashes. A limit is no evidence of either.
    fn attempt(&self, core: &Vase, name: &str) -> Built<Option<Vase>> {
        match self.interpreter.evaluate_hoon(core, &HoonKind::Name(name.into()).into()) {
            Err(limit @ Error::Limit(_)) => Err(self.fault(&limit)),
            product => Ok(product.ok()),
        }
    }
}
