//! The `srcset` attribute.

use std::borrow::Cow;
use std::fmt;

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Srcset<'a>(pub Vec<Candidate<'a>>);

#[derive(Debug, Clone, PartialEq)]
pub struct Candidate<'a> {
    pub url: Cow<'a, str>,
    pub descriptor: Descriptor,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Descriptor {
    Width(u32),
    Density(f32),
}

impl Descriptor {
    /// What `src`, and a candidate without a descriptor, stand for.
    pub const PLAIN: Self = Self::Density(1.0);

    fn parse(text: &str) -> Option<Self> {
        match (text.strip_suffix('w'), text.strip_suffix('x')) {
            (Some(width), _) => width.parse().ok().filter(|&width| width > 0).map(Self::Width),
            (_, Some(density)) => {
                density.parse().ok().filter(|it: &f32| it.is_normal() && *it > 0.0).map(Self::Density)
            }
            _ => text.is_empty().then_some(Self::PLAIN),
        }
    }
}

impl<'a> Srcset<'a> {
    /// As in the HTML standard, a URL ends at white space and may contain commas. `None` if a descriptor is invalid.
    pub fn parse(text: &'a str) -> Option<Self> {
        let mut candidates = Vec::new();
        let mut rest = text;
        loop {
            rest = rest.trim_start_matches(|c: char| c == ',' || c.is_ascii_whitespace());
            if rest.is_empty() {
                return Some(Self(candidates));
            }
            let (url, after) = rest.split_at(rest.bytes().position(|b| b.is_ascii_whitespace()).unwrap_or(rest.len()));
            let descriptor;
            (descriptor, rest) =
                if url.ends_with(',') { ("", after) } else { after.split_once(',').unwrap_or((after, "")) };
            let descriptor = Descriptor::parse(descriptor.trim_ascii())?;
            candidates.push(Candidate { url: url.trim_end_matches(',').into(), descriptor });
        }
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn has_widths(&self) -> bool {
        self.0.iter().any(|candidate| matches!(candidate.descriptor, Descriptor::Width(_)))
    }
}

impl fmt::Display for Srcset<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, Candidate { url, descriptor }) in self.0.iter().enumerate() {
            formatter.write_str(if index == 0 { "" } else { ", " })?;
            match descriptor {
                Descriptor::Width(width) => write!(formatter, "{url} {width}w")?,
                Descriptor::Density(density) => write!(formatter, "{url} {density}x")?,
            }
        }
        Ok(())
    }
}
