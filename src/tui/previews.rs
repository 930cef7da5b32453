//! The results that a job's sheet shows. They are calculated on another thread, so that the keys stay live.

use std::sync::Arc;
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::{Duration, Instant};

use super::workbook::{JobResult, Workbook};
use crate::jobs::{Engine, Job, Progress};

/// The default calculates nothing. Dropping it cancels what it calculates.
#[derive(Default)]
pub struct Previews(Option<Running>);

struct Running {
    job: &'static Job,
    progress: Arc<Progress>,
    result: Receiver<JobResult>,
}

impl Drop for Running {
    fn drop(&mut self) {
        self.progress.cancel();
    }
}

impl Previews {
    pub fn is_running(&self) -> bool {
        self.0.is_some()
    }

    /// Calculates each of `jobs` that has no result, and stores in `workbook` those that end within
    /// `timeout`. Returns whether any did.
    pub fn poll(
        &mut self,
        workbook: &mut Workbook,
        jobs: &[&'static Job],
        timeout: Duration,
    ) -> bool {
        let (began, mut is_any_done) = (Instant::now(), false);
        while let Some(&job) = jobs.iter().find(|job| workbook.outcome(job).is_none()) {
            let running = self.0.take().filter(|running| running.job == job);
            let running = running.unwrap_or_else(|| start(workbook, job));
            let result = match running.result.recv_timeout(timeout.saturating_sub(began.elapsed()))
            {
                Ok(result) => result,
                Err(RecvTimeoutError::Disconnected) => Err("the calculation failed".to_owned()),
                Err(RecvTimeoutError::Timeout) => {
                    self.0 = Some(running);
                    return is_any_done;
                }
            };
            workbook.store_outcome(job, result);
            is_any_done = true;
        }
        self.0 = None;
        is_any_done
    }
}

fn start(workbook: &Workbook, job: &'static Job) -> Running {
    let (progress, (sender, result)) = (Arc::new(Progress::default()), channel());
    let (ship, condition) = (workbook.document.ship.clone(), workbook.condition().clone());
    let running = Running { job, progress: progress.clone(), result };
    std::thread::spawn(move || {
        let outcome = job.run(Engine::new(&ship, &progress), &condition);
        sender.send(outcome.map_err(|error| error.on_a_sheet())).is_ok()
    });
    running
}
