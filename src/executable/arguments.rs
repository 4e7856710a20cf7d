//! Takes a call's arguments in turn. PHP has already made its own conversions, and checked each path.

use std::collections::HashMap;
use std::ffi::OsStr;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

use ferrotype::engine::Settings;
use ferrotype::engine::sizes::Sizes;
use ferrotype::engine::urls::{Parameters, UrlBuilder, WidthRange};
use ferrotype::error::{Error, Result};
use ferrotype::values::serialized::{Entries, Serialized};
use ferrotype::values::{self, Kind, Value};
use serde::Deserialize;

pub struct Arguments<'a>(Entries<'a>);

impl<'a> Arguments<'a> {
    pub fn new(list: Serialized<'a>) -> Self {
        Self(list.entries())
    }

    pub fn read<T: Deserialize<'a>>(&mut self, parameter: &str) -> Result<T> {
        values::read(self.next(parameter)?, parameter)
    }

    /// Unlike `read`, this does not look through a picture to see whether it is UTF-8.
    pub fn bytes(&mut self, parameter: &str) -> Result<&'a [u8]> {
        match self.next(parameter)?.kind() {
            Kind::String(bytes) => Ok(bytes),
            _ => Err(Error::Argument(format!("{parameter}: expected a string"))),
        }
    }

    pub fn lossy_text(&mut self, parameter: &str) -> Result<String> {
        Ok(String::from_utf8_lossy(self.bytes(parameter)?).into_owned())
    }

    pub fn path(&mut self, parameter: &str) -> Result<&'a Path> {
        Ok(Path::new(OsStr::from_bytes(self.bytes(parameter)?)))
    }

    pub fn settings(&mut self) -> Result<Settings> {
        let (texts, is_command_line): (HashMap<String, &[u8]>, bool) = self.read("settings")?;
        Ok(Settings::read(|name| str::from_utf8(texts.get(name)?).ok(), is_command_line))
    }

    /// Takes two: WordPress's list of sizes, and the global in which ours have their options.
    pub fn sizes(&mut self) -> Result<Sizes> {
        let (mut sizes, own): (Sizes, _) = (self.read("registered sizes")?, self.next("own sizes")?);
        sizes.restore_options(|name| values::read(own.entries().find(|(key, _)| key.text() == name)?.1, "size").ok());
        Ok(sizes)
    }

    pub fn parameters(&mut self) -> Result<Parameters> {
        Ok(self.read::<Vec<(&[u8], &[u8])>>("params")?.into_iter().collect())
    }

    pub fn url_builder(&mut self) -> Result<UrlBuilder> {
        let (domain, https, key, adds_ixlib): (&[u8], bool, &[u8], bool) = self.read("builder")?;
        UrlBuilder::new(&String::from_utf8_lossy(domain), https, key.into(), adds_ixlib)
    }

    pub fn width_range(&mut self) -> Result<WidthRange> {
        let (start, stop, tolerance) = self.read("range")?;
        Ok(WidthRange { start, stop, tolerance })
    }

    fn next(&mut self, parameter: &str) -> Result<Serialized<'a>> {
        self.0.next().map(|(_, value)| value).ok_or_else(|| Error::Argument(format!("{parameter}: it is missing")))
    }
}
