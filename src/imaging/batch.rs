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
use crate::geometry::View;

pub struct Order<'a> {
    pub rendition: Rendition,
    pub counterpart: Option<Counterpart<'a>>,
}

/// The existing file that a rendition replaces or stands for, and the view that it is believed to show.
///
/// Where it shows something else, a sibling is made from the file instead,
/// and a replacement comes back empty, so that the file is kept.
#[derive(Clone, Copy)]
pub struct Counterpart<'a> {
    pub bytes: &'a [u8],
    pub view: View,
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
        let mut renditions: Vec<_> = self.orders.iter().map(|order| order.rendition).collect();
        let compared = self.orders.iter().enumerate().filter_map(|(index, order)| Some((index, order.counterpart?)));
        renditions.extend(compared.clone().map(|(_, Counterpart { view, .. })| likeness::grid(view, view.size)));
        let mut rendered = self.source.render(&renditions, threads)?;

        let grids = rendered.outputs.split_off(self.orders.len());
        for ((index, counterpart), grid) in compared.zip(grids) {
            // A counterpart that cannot be decoded has nothing to be true to.
            if let Ok(Some(mut own)) = self.unless_alike(counterpart, &grid?) {
                rendered.outputs[index] = match renditions[index].output {
                    output @ Output::File(Encoding { sibling: true, .. }) => {
                        own.render_one(Rendition::new(own.upright_view(), output), threads)
                    }
                    _ => Ok(Vec::new()),
                };
            }
        }
        Ok(rendered)
    }

    fn unless_alike(&self, Counterpart { bytes, view }: Counterpart, grid: &[u8]) -> Result<Option<Source>> {
        let mut own = Source::from_bytes(bytes, "existing size", self.source.limits())?;
        let own_grid = own.render_one(likeness::grid(own.upright_view(), view.size), 1)?;
        Ok((!likeness::agree(grid, &own_grid)).then_some(own))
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
