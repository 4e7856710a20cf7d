//! Renders several sources at once, within a memory budget.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, Ordering::SeqCst};

use super::format::Format;
use super::likeness;
use super::rendition::{Encoding, Output, Rendered, Rendition};
use super::schedule::Schedule;
use super::source::Source;
use crate::error::{Error, Result};
use crate::geometry::{Region, Resize, Size, View};

pub struct Order<'a> {
    pub rendition: Rendition,
    pub counterpart: Option<Counterpart<'a>>,
}

/// The existing file that a rendition replaces, stands for or lies beside.
///
/// Where it shows something else than the source, the rendition is made from the file instead.
/// A replacement then comes back empty, so that the file is kept.
#[derive(Clone, Copy)]
pub struct Counterpart<'a> {
    pub bytes: &'a [u8],
    /// What it shows if nobody has touched it. `None` when it is known that somebody has.
    pub view: Option<View>,
    /// For a rendition that lies beside it: the left, top, width and height to take, as shares of the file's sides.
    pub part: Option<[f64; 4]>,
}

pub struct Job<'a> {
    pub source: &'a mut Source,
    pub orders: Vec<Order<'a>>,
}

/// The results come in the order of the jobs. One job's failure, even a panic, leaves the others alone.
/// A job that is over the budget by itself runs alone.
pub fn render_jobs(jobs: Vec<Job>, threads: usize, memory_budget: u64) -> Vec<Result<Rendered>> {
    let slots: Vec<_> = jobs.iter().map(|_| OnceLock::new()).collect();
    let threads_each = threads.div_ceil(jobs.len().max(1));
    let in_use = &AtomicU64::new(0);
    let mut jobs: Vec<_> = jobs.into_iter().zip(&slots).collect();
    // With the largest first, the threads finish together.
    jobs.sort_by_key(|(job, _)| std::cmp::Reverse(job.source.bytes().len()));

    let mut schedule = Schedule::default();
    for (mut job, slot) in jobs {
        let memory = job.peak_memory();
        let reserve = move |used: u64| (used == 0 || used + memory <= memory_budget).then_some(used + memory);
        schedule.add(
            move || in_use.fetch_update(SeqCst, SeqCst, reserve).is_ok(),
            move |_| {
                let outcome = catch_unwind(AssertUnwindSafe(|| job.run(threads_each)));
                slot.get_or_init(|| outcome.unwrap_or_else(|panic| Err(Error::from_panic(&*panic))));
                job.source.forget_pixels();
                in_use.fetch_sub(memory, SeqCst);
                Ok(())
            },
        );
    }
    schedule.run(threads).expect("jobs keep their errors to themselves");
    slots.into_iter().map(|slot| slot.into_inner().expect("every job has run")).collect()
}

impl Job<'_> {
    pub fn run(&mut self, threads: usize) -> Result<Rendered> {
        // These come first, which spares encoding the source for nothing.
        let early: Vec<_> = self.orders.iter().map(|order| self.by_counterpart(order, None, threads)).collect();
        let rest: Vec<_> =
            self.orders.iter().zip(&early).filter(|(_, made)| made.is_none()).map(|(order, _)| order).collect();
        let compared = rest.iter().enumerate().filter_map(|(index, order)| Some((index, order.counterpart?.view?)));

        let mut renditions: Vec<_> = rest.iter().map(|order| order.rendition).collect();
        renditions.extend(compared.clone().map(|(_, view)| likeness::grid(view, view.size)));
        let Rendered { mut outputs, transparent } = self.source.render(&renditions, threads)?;

        let grids = outputs.split_off(rest.len());
        for ((index, _), grid) in compared.zip(grids) {
            if let Some(made) = self.by_counterpart(rest[index], Some(&grid?), threads) {
                outputs[index] = made;
            }
        }
        let mut late = outputs.into_iter();
        Ok(Rendered {
            outputs: early.into_iter().filter_map(|made| made.or_else(|| late.next())).collect(),
            transparent,
        })
    }

    /// The order's output, if its counterpart is known to differ from the source or differs from `expected`.
    /// One that cannot be decoded has nothing to be true to.
    fn by_counterpart(&self, order: &Order, expected: Option<&[u8]>, threads: usize) -> Option<Result<Vec<u8>>> {
        let Counterpart { bytes, view, part } = order.counterpart?;
        if view.is_some() && expected.is_none() {
            return None;
        }
        let mut own = Source::from_bytes(bytes, "existing size", self.source.limits()).ok()?;
        let whole = own.upright_view();
        let grid = own.render_one(likeness::grid(whole, view.unwrap_or(whole).size), 1).ok()?;
        if expected.is_some_and(|expected| likeness::agree(expected, &grid)) {
            return None;
        }
        let Rendition { view: wanted, output, .. } = order.rendition;
        let view = match (part, output) {
            (Some(part), _) => cut(whole, part, wanted.size),
            (None, Output::File(Encoding { sibling: false, .. })) => return Some(Ok(Vec::new())),
            (None, _) => whole,
        };
        Some(own.render_one(Rendition::new(view, output), threads))
    }

    /// An upper estimate, from measured bytes for each pixel.
    fn peak_memory(&self) -> u64 {
        let per_pixel = |order: &Order| match order.rendition.output {
            Output::File(encoding) if matches!(encoding.format, Format::Avif | Format::WebP) => 24,
            _ => 8,
        };
        let outputs: u64 = self.orders.iter().map(|order| order.rendition.view.size.area() * per_pixel(order)).sum();
        self.source.header().size.area() * 10 + outputs
    }
}

/// The part, trimmed to the shape of `size`, since the file may have been given another shape.
fn cut(whole: View, part: [f64; 4], size: Size) -> View {
    let [left, top, across, down] = part.map(|share| share.clamp(0.0, 1.0));
    let file = Region::whole(whole.size);
    let (x, y) = ((left * file.width).min(file.width - 1.0), (top * file.height).min(file.height - 1.0));
    let room = ((across * file.width).min(file.width - x).max(1.0), (down * file.height).min(file.height - y).max(1.0));
    let scale = (room.0 / f64::from(size.width)).min(room.1 / f64::from(size.height));
    let (width, height) = ((scale * f64::from(size.width)).min(room.0), (scale * f64::from(size.height)).min(room.1));
    let region = Region { x: x + (room.0 - width) / 2.0, y: y + (room.1 - height) / 2.0, width, height };
    whole.resized(Resize { region, size })
}
