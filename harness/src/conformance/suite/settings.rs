//! `suite.toml`, which sets the subject and dialect for its folder and those below.

use anyhow::Result;
use serde::Deserialize;

use crate::host::text::TextFile;
use crate::host::version;
use crate::implementation::protocol::{Dialect, Subject};

pub(super) const FILE_NAME: &str = "suite.toml";
const VERSION: u32 = 1;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Settings {
    pub subject: Subject,
    pub dialect: Dialect,
}

#[derive(Deserialize)]
struct SettingsHeader {
    version: Option<u32>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct SettingsFile {
    #[serde(rename = "version")]
    _version: Option<u32>,
    subject: Option<Subject>,
    dialect: Option<toml::Value>,
}

impl Settings {
    /// These settings, overridden by those that a `suite.toml` gives.
    pub(super) fn overridden_by(self, bytes: &[u8]) -> Result<Settings> {
        let text = TextFile::decode(bytes)?.text;
        version::require(toml::from_str::<SettingsHeader>(&text)?.version.unwrap_or(VERSION), VERSION)?;
        let file: SettingsFile = toml::from_str(&text)?;
        let dialect = match file.dialect {
            Some(toml::Value::Integer(number)) => toml::Value::from(number.to_string()).try_into()?,
            Some(name) => name.try_into()?,
            None => self.dialect,
        };
        Ok(Settings { subject: file.subject.unwrap_or(self.subject), dialect })
    }
}
