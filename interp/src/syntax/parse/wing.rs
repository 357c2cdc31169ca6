//! Wings and their limbs.

use dashu_int::UBig;

use super::literal::{decimal, name};
use super::parser::{NoParse, Parsed, Parser, first_of};
use crate::limits::Limit;
use crate::noun::axis::Axis;
use crate::syntax::Irregular;
use crate::syntax::ast::{Limb, Wing};

/// `a.b.c` (`+rope`).
pub(super) fn wing(p: &mut Parser) -> Parsed<Wing> {
    let wing = p.joined(".", limb)?;
    if wing.len() > 1 {
        p.note(Irregular::WingPath);
    }
    Ok(wing)
}

/// `a:b:c` (`+ropa`).
pub(super) fn wings(p: &mut Parser) -> Parsed<Vec<Wing>> {
    p.joined(":", wing)
}

fn limb(p: &mut Parser) -> Parsed<Limb> {
    let axis = match p.peek().ok_or(NoParse::Mismatch)? {
        b',' => return p.noted(Irregular::StripFace, |p| p.expect(",").map(|()| Limb::STRIP_FACE)),
        b'^' => {
            let skips = p.take_while(|byte| byte == b'^').len() as u64;
            return p.noted(Irregular::SkipName, |p| Ok(Limb::Search(skips, Some(name(p)?))));
        }
        b'+' => first_of!(p, p.noted(Irregular::Axis, |p| p.after("+", decimal)), lark(p)),
        b'-' => lark(p),
        b'&' => p.noted(Irregular::ListItem, |p| p.after("&", |p| list_axis(p, 2))),
        b'|' => p.noted(Irregular::ListRest, |p| p.after("|", |p| list_axis(p, 1))),
        b'.' => p.expect(".").map(|()| Axis::ONE),
        _ => return name(p).map(Limb::Name),
    };
    axis.map(Limb::Axis)
}

/// The number in `&n` or `|n`, as the axis that is `less` below the next power of two.
fn list_axis(p: &mut Parser, less: u8) -> Parsed<Axis> {
    let bits = decimal(p)?.as_usize().and_then(|index| index.checked_add(1)).ok_or(Limit::AtomSize)?;
    p.budget.check_atom(bits)?;
    p.budget.spend(bits as u64 / 16)?;
    Ok(((UBig::ONE << bits) - less).into())
}

/// `+<-`: steps that alternate between `-` or `+` and `<` or `>` (`+ven`).
fn lark(p: &mut Parser) -> Parsed<Axis> {
    let mut digits = String::from("1");
    for [head, tail] in [*b"-+", *b"<>"].into_iter().cycle() {
        let Ok(step) = p.byte(|byte| byte == head || byte == tail) else { break };
        digits.push(if step == head { '0' } else { '1' });
    }
    p.note(Irregular::Lark);
    UBig::from_str_radix(&digits, 2).map(Axis::from).map_err(|_| NoParse::Mismatch)
}
