//! Turns a grid string such as `xs-12, md-6, lg-4` into slots.

use std::collections::BTreeMap;

use super::grid::Grid;
use super::rule::{Height, Rule, Span, Width};
use super::{Extent, Length, MAX_PIXELS, MAX_SLOTS, Media, Slot};
use crate::error::{Error, Result};

impl Grid {
    /// Widest first. An error names the rule and where it starts.
    pub fn slots(&self, layout: &str) -> Result<Vec<Slot>> {
        let rules = self.at_every_breakpoint(&self.rules(layout)?);
        let mut slots: Vec<_> = rules.into_iter().rev().map(|(from, rule)| self.slot(from, rule)).collect();
        let narrowest = slots.last_mut().ok_or(Error::Argument("expected a rule such as `md-6`, got none".into()))?;
        narrowest.media = Media::Always;
        Ok(slots)
    }

    /// Of two rules for one breakpoint the later wins, as in CSS.
    fn rules<'a>(&self, layout: &'a str) -> Result<BTreeMap<u32, Rule<'a>>> {
        let mut rules = BTreeMap::new();
        let mut start = 1;
        for (index, text) in layout.split(',').enumerate() {
            let column = start + text.chars().take_while(|character| character.is_whitespace()).count();
            start += text.chars().count() + 1;
            if text.trim().is_empty() {
                continue;
            }
            let rule = match index {
                MAX_SLOTS.. => Err(Error::Argument(format!("expected at most {MAX_SLOTS} rules"))),
                _ => Rule::parse(text, self),
            };
            let rule =
                rule.map_err(|it| it.about(&format!("rule {} `{}` at character {column}", index + 1, text.trim())))?;
            rules.insert(rule.from, rule);
        }
        Ok(rules)
    }

    /// Columns are as wide as each container makes them. Below the first rule they fill the row.
    fn at_every_breakpoint<'a>(&'a self, rules: &BTreeMap<u32, Rule<'a>>) -> BTreeMap<u32, Rule<'a>> {
        let implied = |(breakpoint, &from): (&'a String, &u32)| {
            let rule = rules.range(..=from).next_back().or(rules.first_key_value())?.1;
            let (Width::Columns { span, .. }, true) = (rule.width, rule.repeats) else { return None };
            let span = match span {
                Span::OfContainer(_) if from < rule.from => Span::OfContainer(self.columns),
                Span::OfViewport(_) if from < rule.from => Span::OfViewport(self.columns),
                span => span,
            };
            let height = rule.height.filter(|_| from >= rule.from);
            Some((from, Rule { width: Width::Columns { breakpoint, span }, height, ..*rule }))
        };
        let mut all: BTreeMap<_, _> = self.breakpoints.iter().filter_map(implied).collect();
        all.extend(rules.iter().map(|(&from, &rule)| (from, rule)));
        all
    }

    fn slot(&self, from: u32, rule: Rule<'_>) -> Slot {
        let (width, length) = match rule.width {
            Width::Pixels(pixels) => (pixels, Length::Fixed),
            Width::Columns { breakpoint, span } => self.measure(breakpoint, span),
        };
        let width = width.clamp(1, MAX_PIXELS);
        let ratio = rule.height.map(|height| match height {
            Height::Pixels(height) => f64::from(width) / f64::from(height),
            Height::Factor(factor) => 1.0 / factor,
        });
        Slot { media: Media::from_width(from), extent: Extent::width(width), length, ratio, position: rule.position }
    }

    /// The greatest width of a span at a breakpoint, and whether it follows the viewport up to that.
    fn measure(&self, breakpoint: &str, span: Span) -> (u32, Length) {
        let own = self.breakpoints[breakpoint];
        let next = self.breakpoints.values().copied().filter(|&other| other > own).min();
        let viewport = next.unwrap_or(own);
        let (container, columns, is_fluid) = match span {
            Span::Full => return (viewport, Length::Viewport { percent: 100.0, less_pixels: 0 }),
            Span::OfViewport(columns) => (viewport, columns, true),
            Span::OfContainer(columns) => {
                let container = self.containers.get(breakpoint).or(self.containers.values().last());
                let container = container.copied().unwrap_or(viewport);
                (container, columns, next.is_some_and(|next| container >= next))
            }
        };
        let with_gutter = u64::from(container) * u64::from(columns) / u64::from(self.columns.max(1));
        let percent = 100.0 * f64::from(columns) / f64::from(self.columns.max(1));
        let length = if is_fluid { Length::Viewport { percent, less_pixels: self.gutter } } else { Length::Fixed };
        ((with_gutter as u32).saturating_sub(self.gutter), length)
    }
}
