//! A calculation on its own thread, so that the keys stay live, and its last answer.

use std::sync::Arc;
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::Duration;

use super::action::{Action, Answer, Calculation, Response};
use super::workbook::Workbook;
use crate::jobs::{Engine, JobError, Progress};
use crate::units::Units;

#[derive(Default)]
pub struct Worker {
    running: Option<Running>,
    /// Stored until the condition changes.
    pub answer: Option<Box<Answer>>,
}

struct Running {
    label: &'static str,
    progress: Arc<Progress>,
    result: Receiver<Result<Answer, JobError>>,
    /// The officer has gone on to something else, so the answer must not take over the screen.
    in_background: bool,
}

impl Drop for Running {
    fn drop(&mut self) {
        self.progress.cancel();
    }
}

impl Worker {
    /// Cancels any calculation that is running.
    pub fn start(&mut self, label: &'static str, workbook: &Workbook, calculate: Calculation) {
        let (progress, (sender, result)) = (Arc::new(Progress::default()), channel());
        let (ship, condition) = (workbook.document.ship.clone(), workbook.condition().clone());
        self.running =
            Some(Running { label, progress: progress.clone(), result, in_background: false });
        std::thread::spawn(move || {
            sender.send(calculate(Engine::new(&ship, &progress), &condition)).is_ok()
        });
    }

    /// Returns whether a calculation was running.
    pub fn cancel(&mut self) -> bool {
        self.running.take().is_some()
    }

    pub fn send_to_background(&mut self) {
        self.running.iter_mut().for_each(|running| running.in_background = true);
    }

    pub fn progress(&self) -> Option<String> {
        let Running { label, progress, .. } = self.running.as_ref()?;
        Some(format!("{label}: {}. Esc stops it.", progress.progress()))
    }

    /// What to do with the result, if it comes within `timeout`.
    pub fn poll(&mut self, timeout: Duration, units: Units) -> Option<Response> {
        let running = self.running.as_ref()?;
        let response = match running.result.recv_timeout(timeout) {
            Err(RecvTimeoutError::Timeout) => return None,
            Err(RecvTimeoutError::Disconnected) => Err("the calculation failed".into()),
            Ok(Err(error)) => Err(units.message(&format!("{}.", error.on_a_sheet())).into()),
            Ok(Ok(answer)) if running.in_background => {
                self.answer = Some(Box::new(answer));
                Ok(Action::say("the result is ready: {answer} shows it"))
            }
            Ok(Ok(answer)) => Ok(Action::Answer(Box::new(answer))),
        };
        self.running = None;
        Some(response)
    }
}
