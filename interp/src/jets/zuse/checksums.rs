//! Adler-32 and CRC-32.

use super::octs::Octs;
use crate::jets::Entry;
use crate::nock::{Context, JetResult};

pub(super) const JETS: &[Entry] = &[
    gate!("adler32:adler:checksum", adler_32, "(adler32:adler:checksum a)", [LongOcts]),
    gate!("crc32:crc:checksum", crc_32, "(crc32:crc:checksum a)", [Octs]),
];

fn adler_32(context: &Context, data: Octs) -> JetResult {
    Ok(u64::from(adler2::adler32_slice(&data.low_first(context.budget)?)).into())
}

fn crc_32(context: &Context, data: Octs) -> JetResult {
    Ok(u64::from(crc32fast::hash(&data.uncut()?.low_first(context.budget)?)).into())
}
