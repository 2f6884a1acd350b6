//! Rendering on every core.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

/// `work` on each item, with the results in order.
///
/// Not rayon: Typst waits on rayon tasks of its own, and a waiting rayon thread takes up the next
/// notice, so that dozens are half done and in memory at once.
pub fn map<'a, T: Sync, R: Send>(items: &'a [T], work: impl Fn(&'a T) -> R + Sync) -> Vec<R> {
    let next = AtomicUsize::new(0);
    let drain = || {
        let take = || Some(next.fetch_add(1, Ordering::Relaxed)).filter(|at| *at < items.len());
        std::iter::from_fn(take).map(|at| (at, work(&items[at]))).collect::<Vec<_>>()
    };
    let cores = thread::available_parallelism().map_or(1, usize::from);
    let mut results = thread::scope(|scope| {
        let spawn = |_| thread::Builder::new().stack_size(8 << 20).spawn_scoped(scope, drain).ok();
        let workers: Vec<_> = (0..cores.min(items.len())).filter_map(spawn).collect();
        let joined = workers.into_iter().flat_map(|worker| {
            worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        });
        joined.collect::<Vec<_>>()
    });
    // Anything left means that no thread could be started.
    results.extend(drain());
    results.sort_by_key(|(at, _)| *at);
    results.into_iter().map(|(_, result)| result).collect()
}
