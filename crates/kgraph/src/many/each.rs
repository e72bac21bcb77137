//! Working on a few networks at a time, whose samples all share one pool of threads.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::mpsc::{Sender, channel};
use std::thread::{self, Scope, ScopedJoinHandle};

use kgraph_core::wording::Setting;
use kgraph_core::{Graph, Remark};
use kgraph_io::Shuffle;
use kgraph_null::many::{Entry, Failure};

use super::Member;
use crate::job::{Job, POLL_INTERVAL, cannot_start_threads, share_pool, tell};
use crate::{Error, Host, HostError, Input, Progress};

/// More networks at once would hold more memory, and gain little over sharing out their samples.
const MOST_AT_ONCE: usize = 8;

/// What became of one network. Its texts still have their settings marked.
pub(super) type Done<T> = Entry<Result<T, Failure>>;

#[derive(Clone, Copy)]
pub(super) enum Spread {
    /// Over this many threads, or one for each core.
    Over(Option<usize>),
    /// On the calling thread, since the host has statistics of its own.
    OneByOne,
}

/// Gives `work` each member's position, input and key, and hands the results to `deliver` in order.
/// A member is taken from the iterator only when its turn has come.
pub(super) fn run<T: Send>(
    members: impl ExactSizeIterator<Item = Member>,
    spread: Spread,
    host: &mut dyn Host,
    work: impl Fn(usize, &Input, String, &mut dyn Host) -> Result<T, Error> + Sync,
    mut deliver: impl FnMut(Done<T>, &mut dyn Host),
) -> Result<(), Error> {
    let finish = |position: usize, member: Member, host: &mut dyn Host| {
        let Member { heading, input, key, mut messages, .. } = member;
        let (result, told) = quietly(host, |host| work(position, &input?, key, host))?;
        messages.extend(told);
        Ok(Entry::new(heading, result, messages))
    };
    let Spread::Over(threads) = spread else {
        for (position, member) in members.enumerate() {
            let done = finish(position, member, host)?;
            deliver(done, host);
        }
        return Ok(());
    };
    let mut job = Job::new(host, threads)?;
    job.expect_steps("going through the networks", members.len() as u64, None);
    job.if_long_advise(
        "lower ‹samples›, name fewer models or statistics, or split it with ‹shard›".into(),
    );
    let has_ended = AtomicBool::new(false);
    thread::scope(|scope| {
        let outcome = dispatch(members, &mut job, (scope, &has_ended), &finish, deliver);
        // After an interruption, the scope must not wait for the networks that are under way.
        has_ended.store(true, Ordering::Relaxed);
        outcome
    })
}

struct Running<'scope, T> {
    thread: ScopedJoinHandle<'scope, Result<Done<T>, Error>>,
    share: Arc<AtomicU64>,
}

/// Says that a thread has ended, even by a panic.
struct Farewell(Sender<usize>, usize);

impl Drop for Farewell {
    fn drop(&mut self) {
        let _ = self.0.send(self.1);
    }
}

fn dispatch<'scope, T: Send + 'scope>(
    members: impl Iterator<Item = Member>,
    job: &mut Job<'_>,
    (scope, has_ended): (&'scope Scope<'scope, '_>, &'scope AtomicBool),
    finish: &'scope (impl Fn(usize, Member, &mut dyn Host) -> Result<Done<T>, Error> + Sync),
    mut deliver: impl FnMut(Done<T>, &mut dyn Host),
) -> Result<(), Error> {
    let at_once = job.thread_count().min(MOST_AT_ONCE);
    let mut members = members.enumerate().fuse();
    let (sender, ended) = channel();
    let mut running = BTreeMap::new();
    let mut waiting = BTreeMap::new();
    let mut delivered = 0;
    loop {
        while running.len() < at_once
            && let Some((position, member)) = members.next()
        {
            let share = Arc::new(AtomicU64::new(0));
            let mut host = Detached { has_ended, share: share.clone() };
            let pool = job.pool.clone();
            let farewell = Farewell(sender.clone(), position);
            let thread = thread::Builder::new().spawn_scoped(scope, move || {
                let _farewell = farewell;
                share_pool(pool);
                finish(position, member, &mut host)
            });
            running
                .insert(position, Running { thread: thread.map_err(cannot_start_threads)?, share });
        }
        if running.is_empty() {
            return Ok(());
        }
        if let Ok(position) = ended.recv_timeout(POLL_INTERVAL)
            && let Some(Running { thread, .. }) = running.remove(&position)
        {
            waiting.insert(position, thread.join().map_err(|_| Error::Internal)??);
        }
        while let Some(done) = waiting.remove(&delivered) {
            deliver(done, job.host);
            delivered += 1;
        }
        let begun = running.values().map(|one| f64::from_bits(one.share.load(Ordering::Relaxed)));
        job.report_steps((delivered + waiting.len()) as u64, begun.sum())?;
    }
}

/// The host of work on another thread.
struct Detached<'a> {
    has_ended: &'a AtomicBool,
    /// The bits of an `f64`: the share of the samples that is done.
    share: Arc<AtomicU64>,
}

impl Host for Detached<'_> {
    fn progress(&mut self, progress: &Progress) {
        if let Some(share) = progress.share {
            self.share.store(share.to_bits(), Ordering::Relaxed);
        }
    }

    fn check_interrupt(&mut self) -> Result<(), HostError> {
        if self.has_ended.load(Ordering::Relaxed) {
            Err("the run has ended".into())
        } else {
            Ok(())
        }
    }
}

/// A result, or why its network has none, and the remarks on the way there.
pub(super) type Quiet<T> = (Result<T, Failure>, Vec<Remark>);

/// Does the work for one network, and keeps its remarks from the host. Only the host's own error is
/// returned as one.
pub(super) fn quietly<T>(
    host: &mut dyn Host,
    work: impl FnOnce(&mut dyn Host) -> Result<T, Error>,
) -> Result<Quiet<T>, Error> {
    let mut listener = Listener { host, remarks: Vec::new() };
    let result = match work(&mut listener) {
        Err(stop @ Error::Host(_)) => return Err(stop),
        result => result.map_err(|error| Failure::new(error.code(), error.to_string())),
    };
    Ok((result, listener.remarks))
}

struct Listener<'a> {
    host: &'a mut dyn Host,
    remarks: Vec<Remark>,
}

type Values = Result<Vec<Option<f64>>, HostError>;

impl Host for Listener<'_> {
    fn remark(&mut self, remark: &Remark) {
        // That one is about the time to come, and no part of a result.
        if remark.code == "long-run" {
            tell(self.host, std::slice::from_ref(remark));
        } else {
            self.remarks.push(remark.clone());
        }
    }

    fn progress(&mut self, progress: &Progress) {
        self.host.progress(progress);
    }

    fn check_interrupt(&mut self) -> Result<(), HostError> {
        self.host.check_interrupt()
    }

    /// Leaves the setting marked, for the host that will hear of it.
    fn spell(&self, Setting { name, value, .. }: Setting<'_>) -> String {
        value.map_or_else(|| format!("‹{name}›"), |value| format!("‹{name} = {value}›"))
    }

    fn measure(&mut self, name: &str, graph: &Graph) -> Values {
        self.host.measure(name, graph)
    }

    fn measure_shuffle(&mut self, name: &str, graph: &Graph, shuffle: &Shuffle) -> Values {
        self.host.measure_shuffle(name, graph, shuffle)
    }
}
