//! Renders several inputs at once, within a memory budget.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, Ordering::SeqCst};

use super::format::Format;
use super::input::Input;
use super::likeness;
use super::output::{Encoding, Output, OutputKind, Rendered};
use super::schedule::Schedule;
use crate::error::{Error, Result};
use crate::geometry::{Region, Resize, Size, View};

pub struct Order<'a> {
    pub output: Output,
    pub existing: Option<ExistingFile<'a>>,
}

/// A file on disk that an output has to agree with: the base file of a copy, a sub-size that is made again, or the
/// file that an extra size is offered beside. Someone may have cropped it by hand or watermarked it.
///
/// Where it shows something else than the input, the output is made from the file instead.
/// A replacement then comes back empty, so that the file is kept.
#[derive(Clone, Copy)]
pub struct ExistingFile<'a> {
    pub bytes: &'a [u8],
    /// What it shows if nobody has touched it. `None` when it is known that somebody has.
    pub view: Option<View>,
    /// For an extra size: the left, top, width and height to take, as shares of the file's sides.
    pub part: Option<[f64; 4]>,
}

pub struct Job<'a> {
    pub input: &'a mut Input,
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
    jobs.sort_by_key(|(job, _)| std::cmp::Reverse(job.input.bytes().len()));

    let mut schedule = Schedule::default();
    for (mut job, slot) in jobs {
        let memory = job.peak_memory();
        let reserve = move |used: u64| (used == 0 || used + memory <= memory_budget).then_some(used + memory);
        schedule.add(
            move || in_use.fetch_update(SeqCst, SeqCst, reserve).is_ok(),
            move |_| {
                let outcome = catch_unwind(AssertUnwindSafe(|| job.run(threads_each)));
                slot.get_or_init(|| outcome.unwrap_or_else(|panic| Err(Error::from_panic(&*panic))));
                job.input.forget_pixels();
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
        // These come first, which spares encoding the input for nothing.
        let early: Vec<_> = self.orders.iter().map(|order| self.made_from_existing(order, None, threads)).collect();
        let rest: Vec<_> =
            self.orders.iter().zip(&early).filter(|(_, made)| made.is_none()).map(|(order, _)| order).collect();
        let compared = rest.iter().enumerate().filter_map(|(index, order)| Some((index, order.existing?.view?)));

        let mut outputs: Vec<_> = rest.iter().map(|order| order.output).collect();
        outputs.extend(compared.clone().map(|(_, view)| likeness::grid(view, view.size)));
        let Rendered { mut results, transparent } = self.input.render(&outputs, threads)?;

        let grids = results.split_off(rest.len());
        for ((index, _), grid) in compared.zip(grids) {
            if let Some(made) = self.made_from_existing(rest[index], Some(&grid?), threads) {
                results[index] = made;
            }
        }
        let mut late = results.into_iter();
        Ok(Rendered {
            results: early.into_iter().filter_map(|made| made.or_else(|| late.next())).collect(),
            transparent,
        })
    }

    /// The order's output, if its existing file is known to differ from the input or differs from `expected`,
    /// the coarse grid of what it should show. A file that cannot be decoded is ignored.
    fn made_from_existing(&self, order: &Order, expected: Option<&[u8]>, threads: usize) -> Option<Result<Vec<u8>>> {
        let ExistingFile { bytes, view, part } = order.existing?;
        if view.is_some() && expected.is_none() {
            return None;
        }
        let mut own = Input::from_bytes(bytes, "existing size", self.input.limits()).ok()?;
        let whole = own.upright_view();
        let grid = own.render_one(likeness::grid(whole, view.unwrap_or(whole).size), 1).ok()?;
        if expected.is_some_and(|expected| likeness::agree(expected, &grid)) {
            return None;
        }
        let Output { view: wanted, kind, .. } = order.output;
        let view = match (part, kind) {
            (Some(part), _) => cut(whole, part, wanted.size),
            (None, OutputKind::File(Encoding { is_copy: false, .. })) => return Some(Ok(Vec::new())),
            (None, _) => whole,
        };
        Some(own.render_one(Output::new(view, kind), threads))
    }

    /// An upper estimate, from measured bytes for each pixel.
    fn peak_memory(&self) -> u64 {
        let per_pixel = |order: &Order| match order.output.kind {
            OutputKind::File(encoding) if matches!(encoding.format, Format::Avif | Format::WebP) => 24,
            _ => 8,
        };
        let encoders: u64 = self.orders.iter().map(|order| order.output.view.size.area() * per_pixel(order)).sum();
        self.input.header().size.area() * 10 + encoders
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
