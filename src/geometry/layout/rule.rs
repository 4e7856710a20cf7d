//! One rule of a grid string: `[breakpoint:]width[/factor| height][|position]`.

use super::grid::Grid;
use super::{MAX_PIXELS, Position};
use crate::error::{Error, Result};

#[derive(Clone, Copy)]
pub struct Rule<'a> {
    /// The width of the viewport from which it holds.
    pub from: u32,
    pub width: Width<'a>,
    pub height: Option<Height>,
    pub position: Option<Position>,
    /// Its columns are measured again at each wider breakpoint.
    pub repeats: bool,
}

#[derive(Clone, Copy)]
pub enum Width<'a> {
    Pixels(u32),
    Columns { breakpoint: &'a str, span: Span },
}

#[derive(Clone, Copy)]
pub enum Span {
    OfContainer(u32),
    OfViewport(u32),
    /// From edge to edge, with no gutter.
    Full,
}

#[derive(Clone, Copy)]
pub enum Height {
    Pixels(u32),
    /// Of the width.
    Factor(f64),
}

impl<'a> Rule<'a> {
    pub fn parse(text: &'a str, grid: &Grid) -> Result<Self> {
        let (text, position) = split(text, |it| it == '|');
        let (text, factor) = split(text, |it| it == '/');
        let (from, text) = match split(text, |it| it == ':') {
            (from, Some(rest)) => (Some(from), rest),
            _ => (None, text),
        };
        let (width, height) = split(text, char::is_whitespace);
        let width = Width::parse(width, grid)?;
        let height = match (height, factor) {
            (Some(_), Some(_)) => return Err(Error::Argument("expected a height or a factor, got both".into())),
            (Some(height), None) => Some(Height::Pixels(number(height, "a height", 1, MAX_PIXELS)?)),
            (None, factor) => factor.map(|factor| Height::factor(factor, grid)).transpose()?,
        };
        Ok(Self {
            from: match (from, width) {
                (Some(from), _) if from.bytes().all(|byte| byte.is_ascii_digit()) => {
                    number(from, "a breakpoint", 0, MAX_PIXELS)?
                }
                (Some(breakpoint), _) | (None, Width::Columns { breakpoint, .. }) => grid.breakpoint(breakpoint)?,
                (None, Width::Pixels(pixels)) => pixels,
            },
            width,
            height,
            position: position.map(Position::parse).transpose()?,
            repeats: from.is_none(),
        })
    }
}

impl<'a> Width<'a> {
    fn parse(text: &'a str, grid: &Grid) -> Result<Self> {
        let Some((breakpoint, span)) = text.split_once('-') else {
            return number(text, "columns such as `md-6`, or a width", 1, MAX_PIXELS).map(Self::Pixels);
        };
        grid.breakpoint(breakpoint)?;
        let columns = |text| number(text, "a number of columns", 1, grid.columns);
        let span = match span.strip_suffix("-full") {
            _ if span == "full" => Span::Full,
            Some(span) => Span::OfViewport(columns(span)?),
            None => Span::OfContainer(columns(span)?),
        };
        Ok(Self::Columns { breakpoint, span })
    }
}

impl Height {
    fn factor(text: &str, grid: &Grid) -> Result<Self> {
        let factor = text.parse().ok().filter(|factor| (0.01..=grid.max_factor).contains(factor));
        factor
            .map(Self::Factor)
            .ok_or_else(|| Error::Argument(format!("expected a factor from 0.01 to {}, got `{text}`", grid.max_factor)))
    }
}

fn number(text: &str, wanted: &str, min: u32, max: u32) -> Result<u32> {
    let number = text.parse().ok().filter(|number| (min..=max).contains(number));
    number.ok_or_else(|| Error::Argument(format!("expected {wanted} from {min} to {max}, got `{text}`")))
}

fn split(text: &str, separator: impl Fn(char) -> bool) -> (&str, Option<&str>) {
    let text = text.trim();
    text.split_once(separator).map_or((text, None), |(before, after)| (before.trim(), Some(after.trim())))
}
