//! Rendering on every core.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

const STACK_BYTES: usize = 8 << 20;

/// `work` on each item, with the results in order.
///
/// Not rayon: Typst waits on rayon tasks of its own, and a waiting rayon thread takes up the next
/// notice, so that dozens are half done and in memory at once.
pub fn map<'a, T: Sync, R: Send>(items: &'a [T], work: impl Fn(&'a T) -> R + Sync) -> Vec<R> {
    let next = AtomicUsize::new(0);
    let worker = || work_off(items, &next, &work);
    let cores = thread::available_parallelism().map_or(1, usize::from);
    let mut results = Vec::new();
    thread::scope(|scope| {
        let mut threads = Vec::new();
        for _ in 0..cores.min(items.len()) {
            let builder = thread::Builder::new().stack_size(STACK_BYTES);
            threads.extend(builder.spawn_scoped(scope, worker).ok());
        }
        for thread in threads {
            results.extend(thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        }
    });
    // Anything left means that no thread could be started.
    results.extend(worker());
    results.sort_by_key(|(position, _)| *position);
    results.into_iter().map(|(_, result)| result).collect()
}

/// Takes the `next` item until none is left. Each result comes with its item's position.
fn work_off<'a, T, R>(
    items: &'a [T],
    next: &AtomicUsize,
    work: impl Fn(&'a T) -> R,
) -> Vec<(usize, R)> {
    let mut results = Vec::new();
    loop {
        let position = next.fetch_add(1, Ordering::Relaxed);
        let Some(item) = items.get(position) else { return results };
        results.push((position, work(item)));
    }
}
