//! Dates and durations, `@da` and `@dr`: seconds in the high bits, and a fraction of a second in the low 64.

use dashu_base::DivRem;
use dashu_int::UBig;

use super::AuraFault;
use crate::noun::Atom;

/// The years from the start of time to 1 BC: a whole number of eras.
const YEARS_BEFORE_AD: u64 = 292_277_024_400;
/// The calendar repeats after an era.
const YEARS_PER_ERA: u32 = 400;
const DAYS_PER_ERA: u32 = 146_097;

/// A length of time (`$tarp`). No part need be in range.
#[derive(Default)]
pub(super) struct Span {
    pub days: UBig,
    pub hours: UBig,
    pub minutes: UBig,
    pub seconds: UBig,
    pub fraction: u64,
}

/// A day of the Gregorian calendar. Months and days count from 1, and a day past its month's end runs into the next.
pub(super) struct Day {
    pub is_ad: bool,
    pub year: UBig,
    pub month: u8,
    pub day: UBig,
}

impl Span {
    /// `+yell`.
    pub fn from_atom(time: &Atom) -> Span {
        let time = time.to_big();
        let (minutes, seconds) = (&*time >> 64).div_rem(60u8);
        let (hours, minutes) = minutes.div_rem(60u8);
        let (days, hours) = hours.div_rem(24u8);
        Span {
            days,
            hours: hours.into(),
            minutes: minutes.into(),
            seconds: seconds.into(),
            fraction: &*time & u64::MAX,
        }
    }

    /// `+yule`.
    pub fn into_atom(self) -> Atom {
        let seconds = ((self.days * 24u8 + self.hours) * 60u8 + self.minutes) * 60u8 + self.seconds;
        ((seconds << 64) | self.fraction).into()
    }
}

/// The days in an era before this year of it. Year 0 is a leap year.
fn days_before(year: u32) -> u32 {
    365 * year + year.div_ceil(4) - year.div_ceil(100) + year.div_ceil(400)
}

fn month_lengths(year: u32) -> [u32; 12] {
    let february = days_before(year + 1) - days_before(year) - 337;
    [31, february, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]
}

impl Day {
    /// The day that begins this many days after the start of time (`+yall`, `+yore`).
    pub fn from_count(days: &UBig) -> Day {
        let (era, mut day) = days.div_rem(DAYS_PER_ERA);
        let mut year = day / 366;
        while days_before(year + 1) <= day {
            year += 1;
        }
        day -= days_before(year);
        let mut month = 1;
        for length in month_lengths(year) {
            let Some(rest) = day.checked_sub(length) else { break };
            (month, day) = (month + 1, rest);
        }
        let year = era * YEARS_PER_ERA + year;
        let is_ad = year > YEARS_BEFORE_AD.into();
        let year = if is_ad { year - YEARS_BEFORE_AD } else { YEARS_BEFORE_AD + 1 - year };
        Day { is_ad, year, month, day: (day + 1).into() }
    }

    /// The days since the start of time (`+yawn`, `+year`).
    pub fn into_count(self) -> Result<UBig, AuraFault> {
        let year = match self.is_ad {
            true => self.year + YEARS_BEFORE_AD,
            false if self.year.is_zero() => return Err(AuraFault::Crash(Some("decrement-underflow"))),
            false if self.year > (YEARS_BEFORE_AD + 1).into() => {
                return Err(AuraFault::Crash(Some("subtract-underflow")));
            }
            false => YEARS_BEFORE_AD + 1 - self.year,
        };
        let (era, year) = year.div_rem(YEARS_PER_ERA);
        let earlier_months: u32 = month_lengths(year)[..usize::from(self.month) - 1].iter().sum();
        Ok(era * DAYS_PER_ERA + days_before(year) + earlier_months + self.day - 1u8)
    }
}
