//! A result in every form that it is given in.

use serde::Serialize;
use serde_json::Value;

use super::paper::Paper;
use super::{Graph, Page, json};
use crate::rules::{Assessment, Status};

#[derive(Debug, Clone)]
pub struct Outcome {
    /// It sets the exit status.
    pub status: Status,
    /// For the screen, text and PDF.
    pub page: Page,
    /// For JSON and CSV.
    pub json: Value,
    /// The chart that its sheet shows, as a rule the GZ curve of its worst state.
    pub chart: Option<Graph>,
    /// For a PDF, in place of the page.
    pub(super) paper: Option<Box<Paper>>,
}

impl Outcome {
    pub fn new(status: Status, page: Page, data: impl Serialize) -> Self {
        Self { status, page, json: json::to_value(data), chart: None, paper: None }
    }

    /// With the GZ curve of `state` as its chart. `when` says which state that is.
    pub fn with_curve(self, when: &str, state: Option<&Assessment>) -> Self {
        let captioned = |graph: Graph| Graph {
            caption: format!("GZ {when}"),
            marks: Vec::new(),
            guides: Vec::new(),
            ..graph
        };
        Self { chart: state.and_then(Graph::of_levers).map(captioned), ..self }
    }

    /// With `warnings` at the top of its page, and before any others in its JSON.
    pub fn with_warnings_first(mut self, warnings: Vec<String>) -> Self {
        let mut page = Page::new(self.page.units);
        page.warnings(&warnings).append(self.page);
        let earlier = self.json["warnings"].as_array().into_iter().flatten().cloned();
        self.json["warnings"] = warnings.into_iter().map(Value::from).chain(earlier).collect();
        Self { page, ..self }
    }
}
