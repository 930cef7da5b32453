//! A calculation on a thread of its own, so that the keys stay live.

use std::sync::Arc;
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::Duration;

use super::{App, Mode};
use crate::condition::{Condition, Edit};
use crate::plan::{Engine, JobError, Progress};
use crate::report::Page;

/// An answer that comes this soon is shown with no word of waiting.
const AT_ONCE: Duration = Duration::from_millis(80);

#[derive(Debug, Clone)]
pub struct Answer {
    pub title: &'static str,
    pub page: Page,
    /// The condition that it proposes.
    pub offer: Option<Condition>,
}

pub struct Job {
    doing: &'static str,
    progress: Arc<Progress>,
    answer: Receiver<Result<Answer, JobError>>,
    /// A key has been pressed since it began, so the officer is busy with something else.
    pub passed_over: bool,
}

impl Drop for Job {
    fn drop(&mut self) {
        self.progress.cancel();
    }
}

impl App {
    /// Any job in hand is given up.
    pub fn begin_job(
        &mut self,
        doing: &'static str,
        work: impl FnOnce(Engine, &Condition) -> Result<Answer, JobError> + Send + 'static,
    ) {
        let (progress, (sender, answer)) = (Arc::new(Progress::default()), channel());
        let (ship, condition, theirs) = (
            self.workbook.document.ship.clone(),
            self.workbook.condition().clone(),
            progress.clone(),
        );
        std::thread::spawn(move || {
            sender.send(work(Engine { ship: &ship, progress: &theirs }, &condition)).is_ok()
        });
        self.job = Some(Job { doing, progress, answer, passed_over: false });
        self.collect(AT_ONCE);
    }

    /// What the job in hand is doing, and how far it has got.
    pub fn progress(&self) -> Option<String> {
        self.job
            .as_ref()
            .map(|job| format!("{}: {}. Esc stops it.", job.doing, job.progress.progress()))
    }

    /// Takes the job's answer if it comes within `patience`, and returns whether it did.
    pub fn collect(&mut self, patience: Duration) -> bool {
        let Some(job) = &self.job else { return false };
        let unwanted = job.passed_over || !matches!(self.mode, Mode::Sheet);
        match job.answer.recv_timeout(patience) {
            Err(RecvTimeoutError::Timeout) => return false,
            Err(RecvTimeoutError::Disconnected) => self.refuse("the calculation failed"),
            Ok(Err(fault)) => self.refuse(self.workbook.ship().units.message(&format!("{fault}."))),
            Ok(Ok(answer)) => {
                self.answer = Some(answer);
                if unwanted {
                    self.say("the answer is ready: A shows it")
                } else {
                    self.show_answer()
                }
            }
        }
        self.job = None;
        true
    }

    pub(super) fn show_answer(&mut self) {
        match self.answer.clone() {
            Some(Answer { title, page, offer }) => {
                self.mode =
                    Mode::Page { title, lines: page.lines, top: 0, offer: offer.map(Box::new) }
            }
            None => self.say("there is no answer for the condition as it is now"),
        }
    }

    /// Makes a proposal the condition, as one step.
    pub(super) fn take(&mut self, title: &str, offer: Box<Condition>) {
        if self.change(Edit::Whole(offer), title.to_lowercase()) {
            self.selected.clear();
            self.say("taken; u takes it back");
        }
    }

    /// An answer is for the condition that was asked about.
    pub(super) fn forget_answers(&mut self) {
        self.answer = None;
        if self.job.take().is_some() {
            self.say("the calculation was stopped, as the condition has changed");
        }
    }
}
