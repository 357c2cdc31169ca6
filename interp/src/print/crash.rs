//! The trace of a Nock crash as tanks (`+mook`).

use super::tank::{Punctuation, Tank, TankBuilder};
use crate::aura::{AuraFault, write};
use crate::limits::{Budget, Limit};
use crate::nock::{Failure, FrameKind, Machine, Trace, TraceFrame, VirtualEnd};
use crate::noun::{Atom, Noun, View};

/// A long trace keeps this many frames at each end.
const KEPT_AT_EACH_END: usize = 512;

/// One tank for each frame, outermost first, as the dojo lists them. The machine runs the traps that make messages.
pub fn crash_trace(trace: &Trace, machine: &Machine, budget: &Budget) -> Result<Vec<Tank>, Limit> {
    abridged(&trace.frames, budget, |frame| frame_tank(frame, machine, budget))
}

/// Renders frames that come innermost first, in the opposite order and without the middle of a long trace.
pub(super) fn abridged<Frame>(
    frames: &[Frame],
    budget: &Budget,
    mut render: impl FnMut(&Frame) -> Result<Tank, Limit>,
) -> Result<Vec<Tank>, Limit> {
    let skipped = frames.len().saturating_sub(2 * KEPT_AT_EACH_END);
    let (inner, outer) = frames.split_at(frames.len().min(KEPT_AT_EACH_END));
    let (mut tanks, mut size, mut bytes_held) = (Vec::new(), 0, 0);
    for frame in inner.iter().chain(&outer[skipped..]).rev() {
        let tank = render(frame)?;
        size += tank.size();
        bytes_held += tank.bytes_held();
        budget.check_memory(bytes_held)?;
        if size > budget.limits().output_bytes {
            return Err(Limit::OutputSize);
        }
        tanks.push(tank);
    }
    if skipped > 0 {
        let notice = format!("[skipped {} frames]", literal("ud", &(skipped as u64).into(), budget)?);
        tanks.insert(KEPT_AT_EACH_END, Tank::leaf(notice, budget)?);
    }
    Ok(tanks)
}

fn frame_tank(frame: &TraceFrame, machine: &Machine, budget: &Budget) -> Result<Tank, Limit> {
    let tank = match (frame.kind, frame.clue.view()) {
        (FrameKind::Mean | FrameKind::Lose, View::Atom(cord)) => Some(Tank::leaf(cord.to_bytes(), budget)?),
        (FrameKind::Mean, View::Cell(formula, _)) => {
            match machine.run_virtual(frame.clue.clone(), formula, None, budget) {
                Ok(VirtualEnd::Product(tank)) => Tank::from_noun(&tank, budget)?,
                Err(Failure::Limit(limit)) => return Err(limit),
                _ => Some(Tank::leaf("####", budget)?),
            }
        }
        (FrameKind::Hand, _) => Some(Tank::leaf(literal("p", &u64::from(frame.clue.mug()).into(), budget)?, budget)?),
        (FrameKind::Hunk, View::Cell(_, path)) => atoms(path).map(|path| path_tank(&path, budget)).transpose()?,
        (FrameKind::Spot, View::Cell(path, span)) => {
            atoms(path).zip(corners(span)).map(|(path, corners)| spot_tank(&path, corners, budget)).transpose()?
        }
        _ => None,
    };
    let tag = frame.kind.tag().as_atom().map(Atom::to_text).unwrap_or_default();
    tank.map_or_else(|| Tank::leaf(format!("mook.{tag}"), budget), Ok)
}

/// For the auras whose printing cannot crash.
fn literal(aura: &str, value: &Atom, budget: &Budget) -> Result<String, Limit> {
    match write::dime(&aura.into(), value, budget) {
        Err(AuraFault::Limit(limit)) => Err(limit),
        text => Ok(String::from_utf8_lossy(&text.unwrap_or_default()).into_owned()),
    }
}

fn atoms(list: &Noun) -> Option<Vec<&Atom>> {
    list.as_list()?.into_iter().map(Noun::as_atom).collect()
}

fn corners(span: &Noun) -> Option<[&Atom; 4]> {
    let [start, end_line, end_column] = span.as_tuple()?;
    let (line, column) = start.as_cell()?;
    Some([line.as_atom()?, column.as_atom()?, end_line.as_atom()?, end_column.as_atom()?])
}

/// `+smyt`.
pub(super) fn write_path(path: &[&Atom], out: &mut TankBuilder) -> Result<(), Limit> {
    let group = out.open(&Punctuation::rose("/", "/", ""));
    path.iter().try_for_each(|segment| out.item(&group).leaf(segment.to_bytes()))?;
    out.close(group)
}

fn path_tank(path: &[&Atom], budget: &Budget) -> Result<Tank, Limit> {
    let mut out = TankBuilder::new(budget);
    write_path(path, &mut out)?;
    Ok(out.finish())
}

fn spot_tank(path: &[&Atom], corners: [&Atom; 4], budget: &Budget) -> Result<Tank, Limit> {
    let [line, column, end_line, end_column] = corners.map(|number| literal("ud", number, budget));
    let mut out = TankBuilder::new(budget);
    let group = out.open(&Punctuation::rose("", ":", ""));
    write_path(path, &mut out)?;
    out.item(&group).leaf(format!("<[{} {}].[{} {}]>", line?, column?, end_line?, end_column?))?;
    out.close(group)?;
    Ok(out.finish())
}
