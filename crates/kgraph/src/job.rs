//! Doing work on other threads, while the calling thread keeps the host informed.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use kgraph_core::wording::reword;
use kgraph_core::{Graph, Remark};
use kgraph_null::{Control, Model};
use rayon::ThreadPool;

use crate::{Error, Host};

/// How often the host hears of progress and may interrupt.
const POLL_INTERVAL: Duration = Duration::from_millis(50);
/// In one batch, a thread's graphs have about this many nodes and edges together.
const BATCH_SIZE: usize = 1 << 19;
/// What a graph costs beside its nodes and edges, in the same unit.
const GRAPH_OVERHEAD: usize = 64;

/// One call of this crate. Its threads end with it, so a forked process inherits none.
pub(crate) struct Job<'a> {
    pub(crate) host: &'a mut dyn Host,
    pool: ThreadPool,
    done: Arc<AtomicU64>,
    total: u64,
}

impl<'a> Job<'a> {
    /// With one thread for each core, unless a number is given.
    pub(crate) fn new(host: &'a mut dyn Host, threads: Option<usize>) -> Result<Self, Error> {
        let threads = threads.unwrap_or(0);
        kgraph_null::require_room_for_threads(threads)?;
        // Without a handler, a panic would abort the process. `work` reports it.
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).panic_handler(drop).build();
        let pool = pool.map_err(|cause| {
            let message = format!("cannot start the threads; try fewer with ‹threads›: {cause}");
            Error::request("cannot-start-threads", message)
        })?;
        Ok(Self { host, pool, done: Arc::default(), total: 0 })
    }

    /// For work that cannot be shared out.
    pub(crate) fn on_one_thread(host: &'a mut dyn Host) -> Result<Self, Error> {
        Self::new(host, Some(1))
    }

    /// Has the work that follows reported as this many steps.
    pub(crate) fn expect_steps(&mut self, total: u64) {
        self.total = total;
    }

    /// Runs `work` in the pool. It owns its data, so an interruption need not wait for it to end.
    pub(crate) fn work<T: Send + 'static>(
        &mut self,
        work: impl FnOnce(&Control) -> Result<T, Error> + Send + 'static,
    ) -> Result<T, Error> {
        self.host.check_interrupt().map_err(Error::Host)?;
        let done = self.done.clone();
        let control = Control::default().with_progress(move || {
            done.fetch_add(1, Ordering::Relaxed);
        });
        let cancel = control.cancel().clone();
        let (sender, receiver) = channel();
        self.pool.spawn(move || drop(sender.send(work(&control))));
        loop {
            let received = receiver.recv_timeout(POLL_INTERVAL);
            if self.total > 0 {
                self.host.progress(self.done.load(Ordering::Relaxed), self.total);
            }
            match received {
                Ok(result) => return result,
                Err(RecvTimeoutError::Disconnected) => return Err(Error::Internal),
                Err(RecvTimeoutError::Timeout) => {
                    let interrupted = self.host.check_interrupt().inspect_err(|_| cancel.cancel());
                    interrupted.map_err(Error::Host)?;
                }
            }
        }
    }

    /// How many graphs like this one to hold at once, so that every thread has work.
    pub(crate) fn batch_length(&self, like: &Graph) -> u64 {
        let size = like.node_count() + like.edge_count() + GRAPH_OVERHEAD;
        (self.thread_count() * (BATCH_SIZE / size).max(1)) as u64
    }

    pub(crate) fn thread_count(&self) -> usize {
        self.pool.current_num_threads()
    }

    /// The seed given, or else a new one that the host is told of.
    pub(crate) fn seed(&mut self, given: Option<u64>) -> u64 {
        given.unwrap_or_else(|| {
            let seed = kgraph_null::fresh_seed();
            self.note("chosen-seed", format!("using ‹seed = {seed}›"));
            seed
        })
    }

    pub(crate) fn note(&mut self, code: &'static str, message: impl Into<String>) {
        tell(self.host, &[Remark::note(code, message)]);
    }

    pub(crate) fn tell(&mut self, remarks: &[Remark]) {
        tell(self.host, remarks);
    }

    pub(crate) fn tell_of_models<'m>(&mut self, models: impl IntoIterator<Item = &'m Model>) {
        self.tell_by_label(models.into_iter().map(|model| (model.label(), model.remarks())));
    }

    /// Tells each remark once, after the labels of all the models that it is about.
    pub(crate) fn tell_by_label<'m>(&mut self, all: impl Iterator<Item = (&'m str, &'m [Remark])>) {
        let mut distinct: Vec<(&Remark, Vec<&str>)> = Vec::new();
        for (label, remarks) in all {
            for remark in remarks {
                match distinct.iter_mut().find(|(known, _)| *known == remark) {
                    Some((_, labels)) => labels.push(label),
                    None => distinct.push((remark, vec![label])),
                }
            }
        }
        // Warnings come last, where they are seen.
        distinct.sort_by_key(|(remark, _)| remark.severity);
        for (remark, labels) in distinct {
            let mut labelled = remark.clone();
            labelled.message = format!("{}: {remark}", labels.join(", "));
            self.tell(&[labelled]);
        }
    }
}

impl Drop for Job<'_> {
    fn drop(&mut self) {
        if self.total > 0 {
            self.host.progress(self.total, self.total);
        }
    }
}

/// A message with its settings in the host's words.
pub(crate) fn spelled(host: &dyn Host, message: &str) -> String {
    reword(message, |setting| host.spell(setting))
}

pub(crate) fn spelled_remark(host: &dyn Host, remark: &Remark) -> Remark {
    let mut remark = remark.clone();
    remark.message = spelled(host, &remark.message);
    remark
}

pub(crate) fn tell(host: &mut dyn Host, remarks: &[Remark]) {
    for remark in remarks {
        host.remark(&spelled_remark(host, remark));
    }
}
