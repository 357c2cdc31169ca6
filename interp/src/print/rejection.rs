//! The trace of a compile error as tanks (`+show`, `+dunk`).

use super::crash::{abridged, write_path};
use super::shape::{Container, PrintShape, Shapes};
use super::tank::{Punctuation, Tank, TankBuilder};
use super::{PrintError, Printer};
use crate::aura::{AuraFault, write};
use crate::cell;
use crate::limits::{Budget, Limit};
use crate::noun::{Atom, Term};
use crate::syntax::ast::{Limb, Spot, Wing};
use crate::syntax::noun_form::NounForm;
use crate::types::{Rejection, TraceLine};

impl Printer<'_, '_> {
    /// One tank for each frame, outermost first, as the dojo lists them.
    pub(crate) fn compile_trace(&mut self, rejection: &Rejection) -> Result<Vec<Tank>, Limit> {
        let budget = self.compiler.budget();
        abridged(&rejection.frames, budget, |frame| match self.frame(frame) {
            Ok(tank) => Ok(tank),
            Err(PrintError::Limit(limit)) => Err(limit),
            Err(_) => Tank::leaf("####", budget),
        })
    }

    fn frame(&mut self, frame: &TraceLine) -> Result<Tank, PrintError> {
        let budget = self.compiler.budget();
        let mut out = TankBuilder::new(budget);
        match frame {
            TraceLine::Message(text) => out.leaf(text)?,
            TraceLine::Type(shown) => self.write_type(shown, &mut out)?,
            TraceLine::LabelledType(label, shown) => {
                let group = out.open_labelled(&Punctuation::palm("-", "."), label)?;
                self.write_type(shown, out.item(&group))?;
                out.close(group)?;
            }
            TraceLine::LabelledWing(label, wing) => {
                let group = out.open_labelled(&Punctuation::palm("-", "."), label)?;
                let limbs = out.item(&group).open(&Punctuation::rose("", ".", ""));
                for limb in wing {
                    let text = limb_text(limb, &out)?;
                    out.item(&limbs).leaf(text)?;
                }
                out.close(limbs)?;
                out.close(group)?;
            }
            TraceLine::TestedWing(wing) => return self.tested_wing(wing),
            TraceLine::Spot(spot) => out.leaf(spot_text(spot, budget)?)?,
        }
        Ok(out.finish())
    }

    /// Hoon prints `[%test wing]` as a value, so this spells out the shape of `$wing`.
    fn tested_wing(&mut self, wing: &Wing) -> Result<Tank, PrintError> {
        let mut shapes = Shapes::default();
        let mut add = |shape| shapes.add(shape);
        let [yes, no] = [Atom::ZERO, Atom::ONE].map(|flag| add(PrintShape::Constant("f".into(), flag)));
        let [name, number] = ["tas", "ud"].map(|aura| add(PrintShape::Atom(aura.into())));
        let maybe_name = add(PrintShape::Container(Container::Unit, "u".into(), name));
        let [first, second] =
            [("p", number), ("q", maybe_name)].map(|(face, inner)| add(PrintShape::Face(face.into(), inner)));
        let search = add(PrintShape::Pair(first, second));
        let cases = vec![name, add(PrintShape::Pair(yes, first)), add(PrintShape::Pair(no, search))];
        let limb = add(PrintShape::Union(cases.into()));
        let limbs = add(PrintShape::Container(Container::List, "it".into(), limb));
        let whole = add(PrintShape::Pair(name, limbs));
        self.value_of_shape(shapes, whole, &cell!["test", wing.to_noun()])
    }
}

fn limb_text(limb: &Limb, out: &TankBuilder) -> Result<Vec<u8>, AuraFault> {
    let spell = |name: &Term| if name.is_zero() { b"$".to_vec() } else { name.to_bytes() };
    Ok(match limb {
        Limb::Name(name) => spell(name),
        Limb::Axis(axis) if *axis == Atom::ONE => b".".to_vec(),
        Limb::Axis(axis) => format!("+{}", with_commas(axis, out.budget)?).into_bytes(),
        Limb::Search(_, None) => b",".to_vec(),
        Limb::Search(skips, Some(name)) => {
            out.check_room(*skips as usize)?;
            [vec![b'^'; *skips as usize], spell(name)].concat()
        }
    })
}

fn with_commas(number: &Atom, budget: &Budget) -> Result<String, AuraFault> {
    Ok(String::from_utf8_lossy(&write::dime(&"ud".into(), number, budget)?).replace('.', ","))
}

fn spot_text(Spot { path, start, end }: &Spot, budget: &Budget) -> Result<Vec<u8>, AuraFault> {
    let mut out = TankBuilder::new(budget);
    write_path(&path.iter().collect::<Vec<_>>(), &mut out)?;
    let [line, column, end_line, end_column] =
        [start.line, start.column, end.line, end.column].map(|number| with_commas(&number.into(), budget));
    let span = format!("::[{} {}].[{} {}]>", line?, column?, end_line?, end_column?);
    Ok([out.finish().flat_text(), span.into_bytes()].concat())
}
