//! Runs tasks that depend on each other on threads that end with the call.
//!
//! A pool that lasted would not survive PHP-FPM's or `pcntl`'s `fork`.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

use crate::error::Result;

/// libaom keeps large tables on the stack.
const STACK_BYTES: usize = 8 << 20;

/// Called by a long task each time that it has made something that others may be waiting for.
pub type Announce<'a> = &'a dyn Fn();

type Work<'a> = Box<dyn FnOnce(Announce) -> Result<()> + Send + 'a>;

struct Task<'a> {
    ready: Box<dyn Fn() -> bool + Send + 'a>,
    work: Work<'a>,
}

/// Of the tasks that are ready, the one added first starts first.
#[derive(Default)]
pub struct Schedule<'a> {
    tasks: Vec<Task<'a>>,
}

struct Board<'a> {
    waiting: Vec<Task<'a>>,
    running: usize,
    outcome: std::thread::Result<Result<()>>,
}

impl<'a> Schedule<'a> {
    /// `ready` is asked by one thread at a time, and once it says yes the work starts.
    pub fn add(&mut self, ready: impl Fn() -> bool + Send + 'a, work: impl FnOnce(Announce) -> Result<()> + Send + 'a) {
        self.tasks.push(Task { ready: Box::new(ready), work: Box::new(work) });
    }

    /// Stops starting tasks at the first error or panic, and passes it on.
    pub fn run(self, threads: usize) -> Result<()> {
        let helpers = threads.min(self.tasks.len()).saturating_sub(1);
        let board = Mutex::new(Board { waiting: self.tasks, running: 0, outcome: Ok(Ok(())) });
        let changed = Condvar::new();
        std::thread::scope(|scope| {
            let spawn =
                |_| std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, || work(&board, &changed));
            // Where the system refuses a thread, the others do its share.
            let helpers: Vec<_> = (0..helpers).map(spawn).filter_map(std::result::Result::ok).collect();
            work(&board, &changed);
            // The scope waits only for the closures; joining waits for the threads.
            helpers.into_iter().for_each(|helper| helper.join().unwrap_or_else(|panic| resume_unwind(panic)));
        });
        let board = board.into_inner().unwrap_or_else(PoisonError::into_inner);
        assert!(board.waiting.is_empty(), "{} tasks never became ready", board.waiting.len());
        board.outcome.unwrap_or_else(|panic| resume_unwind(panic))
    }
}

fn work(shared: &Mutex<Board<'_>>, changed: &Condvar) {
    let announce = || {
        // Holding the lock keeps the news from falling between another thread's look and its wait.
        let _board = lock(shared);
        changed.notify_all();
    };
    let mut board = lock(shared);
    loop {
        if let Some(index) = board.waiting.iter().position(|task| (task.ready)()) {
            let task = board.waiting.remove(index);
            board.running += 1;
            drop(board);
            let outcome = catch_unwind(AssertUnwindSafe(|| (task.work)(&announce)));
            board = lock(shared);
            board.running -= 1;
            if !matches!(outcome, Ok(Ok(()))) && matches!(board.outcome, Ok(Ok(()))) {
                board.outcome = outcome;
                board.waiting.clear();
            }
            changed.notify_all();
        } else if board.waiting.is_empty() || board.running == 0 {
            return;
        } else {
            board = changed.wait(board).unwrap_or_else(PoisonError::into_inner);
        }
    }
}

/// Panics are caught and passed on, so a poisoned lock has nothing to add.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
