//! Doing work on other threads, while the calling thread keeps the host informed.

use std::cell::OnceCell;
use std::sync::Arc;
use std::sync::atomic::Ordering;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::{Duration, Instant};

use kgraph_core::wording::reword;
use kgraph_core::{Graph, Remark};
use kgraph_null::{Control, Model};
use rayon::ThreadPool;

use crate::progress::{Done, Expected, rounded};
use crate::{Error, Host, Progress};

/// How often the host hears of progress and may interrupt.
pub(crate) const POLL_INTERVAL: Duration = Duration::from_millis(50);
/// The host is told beforehand of work that takes longer.
const LONG_RUN: Duration = Duration::from_secs(600);
/// In one batch, a thread's graphs have about this many nodes and edges together.
const BATCH_SIZE: usize = 1 << 19;
/// What a graph costs beside its nodes and edges, in the same unit.
const GRAPH_OVERHEAD: usize = 64;

pub(crate) const READING: &str = "reading";
pub(crate) const SETTING_UP: &str = "setting up";
pub(crate) const DRAWING: &str = "drawing samples";

thread_local! {
    /// Set on a thread that works on one of many networks, whose jobs all use the threads of the whole.
    static SHARED_POOL: OnceCell<Arc<ThreadPool>> = const { OnceCell::new() };
}

/// Has every later job of this thread work in `pool`.
pub(crate) fn share_pool(pool: Arc<ThreadPool>) {
    SHARED_POOL.with(|shared| drop(shared.set(pool)));
}

fn new_pool(threads: Option<usize>) -> Result<Arc<ThreadPool>, Error> {
    let threads = threads.unwrap_or(0);
    kgraph_null::require_room_for_threads(threads)?;
    // Without a handler, a panic would abort the process. `work` reports it.
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).panic_handler(drop).build();
    pool.map(Arc::new).map_err(cannot_start_threads)
}

pub(crate) fn cannot_start_threads(cause: impl std::fmt::Display) -> Error {
    let message = format!("cannot start the threads; try fewer with ‹threads›: {cause}");
    Error::request("cannot-start-threads", message)
}

/// One call of this crate. Its threads end with it, so a forked process inherits none.
pub(crate) struct Job<'a> {
    pub(crate) host: &'a mut dyn Host,
    pub(crate) pool: Arc<ThreadPool>,
    stage: &'static str,
    expected: Option<Expected>,
    done: Arc<Done>,
    /// What makes the work shorter, until the host has been told.
    advice: Option<String>,
    has_shown_progress: bool,
}

impl<'a> Job<'a> {
    /// With one thread for each core, unless a number is given.
    pub(crate) fn new(host: &'a mut dyn Host, threads: Option<usize>) -> Result<Self, Error> {
        let shared = SHARED_POOL.with(|shared| shared.get().cloned());
        let pool = shared.map_or_else(|| new_pool(threads), Ok)?;
        Ok(Self {
            host,
            pool,
            stage: "working",
            expected: None,
            done: Arc::default(),
            advice: None,
            has_shown_progress: false,
        })
    }

    /// For work that cannot be shared out.
    pub(crate) fn on_one_thread(host: &'a mut dyn Host) -> Result<Self, Error> {
        Self::new(host, Some(1))
    }

    /// Names the work that follows, which has no steps to count.
    pub(crate) fn begin(&mut self, stage: &'static str) {
        self.stage = stage;
        self.expected = None;
    }

    /// Has the work that follows reported as this many steps, with the `time` that one thread is
    /// expected to take if they differ in cost.
    pub(crate) fn expect_steps(&mut self, stage: &'static str, steps: u64, time: Option<Duration>) {
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        let threads = self.thread_count().min(cores);
        self.stage = stage;
        self.expected = Some(Expected { steps, time, threads, began: Instant::now() });
        self.done = Arc::default();
    }

    /// For samples that all cost the same.
    pub(crate) fn expect_samples(&mut self, count: u64) {
        self.expect_steps(DRAWING, count, None);
        self.if_long_advise("lower ‹samples›".into());
    }

    /// Has the host told what to change as soon as the work is seen to be long.
    pub(crate) fn if_long_advise(&mut self, advice: String) {
        self.advice = Some(advice);
        let time_left = self.progress().time_left;
        self.warn_if_long(time_left);
    }

    fn warn_if_long(&mut self, time_left: Option<Duration>) {
        if let Some(time) = time_left.filter(|&time| time > LONG_RUN)
            && let Some(advice) = self.advice.take()
        {
            self.note("long-run", format!("this will take about {}; {advice}", rounded(time)));
        }
    }

    fn progress(&self) -> Progress {
        let outlook = |expected: &Expected| expected.outlook(&self.done, expected.began.elapsed());
        let (share, time_left) = self.expected.as_ref().map(outlook).unzip();
        Progress {
            stage: self.stage,
            done: self.done.steps.load(Ordering::Relaxed),
            total: self.expected.as_ref().map_or(0, |expected| expected.steps),
            share,
            time_left: time_left.flatten(),
            is_finished: false,
        }
    }

    fn show_progress(&mut self) {
        let progress = self.progress();
        // Until some work is done, the time that has passed says little about the pace.
        if progress.share.is_some_and(|share| share > 0.0) {
            self.warn_if_long(progress.time_left);
        }
        self.host.progress(&progress);
        self.has_shown_progress = true;
    }

    /// For work that is not done by [`work`](Self::work): shows that so many steps are done and so much
    /// of the next ones, and lets the host interrupt.
    pub(crate) fn report_steps(&mut self, whole: u64, begun: f64) -> Result<(), Error> {
        self.done.steps.store(whole, Ordering::Relaxed);
        self.done.begun_steps.store(begun.to_bits(), Ordering::Relaxed);
        self.show_progress();
        self.host.check_interrupt().map_err(Error::Host)
    }

    /// Runs `work` in the pool. It owns its data, so an interruption need not wait for it to end.
    pub(crate) fn work<T: Send + 'static>(
        &mut self,
        work: impl FnOnce(&Control) -> Result<T, Error> + Send + 'static,
    ) -> Result<T, Error> {
        self.host.check_interrupt().map_err(Error::Host)?;
        let for_steps = self.done.clone();
        let for_time = self.done.clone();
        let count_step = move || {
            for_steps.steps.fetch_add(1, Ordering::Relaxed);
        };
        let count_time = move |time: Duration| {
            for_time.nanoseconds.fetch_add(time.as_nanos() as u64, Ordering::Relaxed);
        };
        let control = Control::default().with_progress(count_step).with_work_report(count_time);
        let cancel = control.cancel().clone();
        let (sender, receiver) = channel();
        self.pool.spawn(move || drop(sender.send(work(&control))));
        loop {
            let received = receiver.recv_timeout(POLL_INTERVAL);
            if self.expected.is_some() || received.is_err() {
                self.show_progress();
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
        if self.has_shown_progress {
            self.host.progress(&Progress { is_finished: true, time_left: None, ..self.progress() });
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
