//! Dates and durations.

use dashu_int::UBig;

use super::reader::{AtomReader, NoReading, Step};
use crate::aura::AuraFault;
use crate::aura::time::{Day, Span};
use crate::noun::Atom;

fn big(atom: Atom) -> UBig {
    atom.to_big().into_owned()
}

impl AtomReader<'_> {
    /// `+when`, then `+year`.
    pub(super) fn date(&mut self) -> Step<Atom> {
        let year = big(self.decimal()?);
        let is_ad = !self.eat(b'-');
        self.expect(".")?;
        let month =
            match self.take(|byte| matches!(byte, b'1'..=b'9').then(|| byte - b'0')).ok_or(NoReading::Mismatch)? {
                1 => self.take(|byte| matches!(byte, b'0'..=b'2').then(|| byte - b'0' + 10)).unwrap_or(1),
                month => month,
            };
        self.expect(".")?;
        if self.peek() == Some(b'0') {
            return Err(NoReading::Mismatch);
        }
        let day = big(self.decimal()?);
        let (time, groups) = self.after("..", Self::time_of_day)?.unwrap_or_default();
        let days = Day { is_ad, year, month, day }.into_count()?;
        Ok(Span { days, fraction: fraction(&groups)?, ..time }.into_atom())
    }

    fn time_of_day(&mut self) -> Step<(Span, Vec<Atom>)> {
        let mut part = |mark| self.expect(mark).and_then(|()| self.padded(10, 1..=usize::MAX)).map(big);
        let time = Span { hours: part("")?, minutes: part(".")?, seconds: part(".")?, ..Span::default() };
        Ok((time, self.fraction_groups()?))
    }

    fn fraction_groups(&mut self) -> Step<Vec<Atom>> {
        Ok(self.after("..", |reader| reader.separated(".", |reader| reader.padded(16, 4..=4)))?.unwrap_or_default())
    }

    /// The units may come in any order, and add up if repeated.
    pub(super) fn duration(&mut self) -> Step<Atom> {
        let parts = self.separated(".", |reader| {
            let unit = reader.take(|byte| b"dhms".contains(&byte).then_some(byte)).ok_or(NoReading::Mismatch)?;
            Ok((unit, reader.decimal()?))
        })?;
        let mut span = Span { fraction: fraction(&self.fraction_groups()?)?, ..Span::default() };
        for (unit, count) in parts {
            *match unit {
                b'd' => &mut span.days,
                b'h' => &mut span.hours,
                b'm' => &mut span.minutes,
                _ => &mut span.seconds,
            } += big(count);
        }
        Ok(span.into_atom())
    }
}

/// A fraction of a second from its 16-bit groups. Hoon reads any number of them, and crashes on a fifth.
fn fraction(groups: &[Atom]) -> Result<u64, AuraFault> {
    if groups.len() > 4 {
        return Err(AuraFault::Crash(Some("decrement-underflow")));
    }
    Ok(groups.iter().filter_map(Atom::as_u64).zip([48, 32, 16, 0]).map(|(group, shift)| group << shift).sum())
}
