//! `plimsoll verify`.

use std::path::PathBuf;

use clap::Args;
use schemars::JsonSchema;
use serde::Serialize;

use super::Exit;
use super::output::{Output, complain, print_json};
use crate::assess::assess;
use crate::assess::test_condition::{Compared, compare};
use crate::files::AuditedShip;
use crate::report::account::AccountJson;
use crate::report::json::{SealJson, StatusJson};
use crate::report::readiness::{self, ReadinessJson};
use crate::report::test_condition::{self, TestJson};
use crate::report::{self, Outcome, Page, Printout};
use crate::rules::Status;
use crate::ship::Ship;
use crate::store::now;
use crate::verify::{Finding, Severity};

/// IACS UR L5 asks for so many test conditions.
const LEAST_TESTS: usize = 4;

#[derive(Args)]
pub struct Verify {
    /// A ship's folder, or a built-in name such as box-barge
    ship: PathBuf,
    /// If the data passes, seal it: any later change then shows on every result
    #[arg(long)]
    seal: bool,
    /// Show how each table was understood: each column's meaning, unit and sign, and the rows left out
    #[arg(long)]
    explain: bool,
    #[command(flatten)]
    output: Output,
}

fn label(finding: &Finding) -> &'static str {
    match finding.severity {
        Severity::Accepted => "accepted",
        Severity::Warning => "warning",
        Severity::Error | Severity::Unreadable => "error",
    }
}

/// What the ship's data allows. That is not known while a part of it cannot be read.
pub fn allowed(audited: &AuditedShip, ship: &Ship) -> Page {
    if audited.worst() == Some(Severity::Unreadable) {
        Page::default()
    } else {
        readiness::page(ship)
    }
}

pub fn findings(all: &[Finding]) -> Page {
    let mut page = Page::default();
    all.iter().fold(&mut page, |page, finding| {
        let reason =
            finding.accepted.as_ref().map_or(String::new(), |reason| format!(". Reason: {reason}"));
        page.labelled(
            &report::display::capitalised(label(finding)),
            &format!("{}{reason}", finding.fault),
        )
    });
    page
}

/// The annual check. If the ship cannot be read, only `status` and `findings` are given.
#[derive(Serialize, JsonSchema)]
pub struct VerifyJson<'a> {
    ship: &'a str,
    status: StatusJson,
    seal: Option<SealJson<'a>>,
    findings: Vec<FindingJson<'a>>,
    warnings: &'a [String],
    checks: Vec<ReadinessJson>,
    tests: Vec<TestJson<'a>>,
    /// Given with `--explain`.
    #[serde(skip_serializing_if = "Option::is_none")]
    tables: Option<Vec<AccountJson<'a>>>,
}

/// What `verify` prints for a ship that cannot be read.
#[derive(Serialize, JsonSchema)]
pub struct UnreadableJson<'a> {
    status: StatusJson,
    findings: Vec<FindingJson<'a>>,
}

#[derive(Serialize, JsonSchema)]
struct FindingJson<'a> {
    /// `error`, `warning` or `accepted`.
    severity: &'a str,
    file: &'a str,
    line: Option<usize>,
    message: String,
    /// For which it was accepted.
    reason: Option<&'a str>,
}

impl<'a> From<&'a Finding> for FindingJson<'a> {
    fn from(finding: &'a Finding) -> Self {
        Self {
            severity: label(finding),
            file: finding.fault.file(),
            line: finding.fault.line(),
            message: finding.fault.to_string(),
            reason: finding.accepted.as_deref(),
        }
    }
}

/// A test condition's name, and its figures beside the documented ones.
type Test = (String, Vec<Compared>);

/// Each test, and a sentence for each figure that misses.
fn run_tests(audited: &AuditedShip) -> (Vec<Test>, Vec<String>) {
    let (mut tests, mut misses) = (Vec::new(), Vec::new());
    for test in &audited.tests {
        let (ship, name) = (test.ship(), test.condition().name());
        let compared = compare(ship, &assess(ship, test.condition()), &test.expected);
        let own = test_condition::misses(ship, &compared);
        misses.extend(own.iter().map(|miss| format!("{name}: {miss}")));
        tests.push((name.to_owned(), compared));
    }
    (tests, misses)
}

pub fn run(arguments: &Verify) -> anyhow::Result<Exit> {
    let (mut audited, time) = (AuditedShip::open(&arguments.ship)?, now());
    let (tests, misses) = run_tests(&audited);
    let is_sound = audited.worst() <= Some(Severity::Warning) && misses.is_empty();
    if arguments.seal && is_sound {
        audited.seal(time.split('T').next().unwrap_or_default())?;
    } else if arguments.seal {
        complain("the data is not sealed, as it does not pass");
    }
    let findings = audited.findings.iter().map(Into::into).collect();
    let Some(ship) = &audited.ship else {
        audited.findings.iter().for_each(|finding| complain(&finding.fault.to_string()));
        if arguments.output.json {
            print_json(UnreadableJson { status: Status::Fail.into(), findings })?;
        }
        return Ok(Exit::BadInput);
    };
    let status = if is_sound && !ship.seal.is_broken() { Status::Pass } else { Status::Fail };
    let json = VerifyJson {
        ship: ship.name(),
        status: status.into(),
        seal: SealJson::new(ship),
        findings,
        warnings: &ship.remarks,
        checks: readiness::json(ship),
        tests: tests.iter().map(|(name, compared)| test_condition::json(name, compared)).collect(),
        tables: arguments.explain.then(|| audited.accounts.iter().map(Into::into).collect()),
    };
    let mut page = sheet(&audited, ship, &tests, &misses);
    for account in audited.accounts.iter().filter(|_| arguments.explain) {
        page.append(report::account::page(account));
    }
    let outcome = Outcome::new(status, page, json);
    let exit = arguments
        .output
        .deliver(Printout { title: "Annual check", ship, condition: None, time, outcome }, true)?;
    Ok(if audited.worst() == Some(Severity::Unreadable) { Exit::BadInput } else { exit })
}

fn sheet(audited: &AuditedShip, ship: &Ship, tests: &[Test], misses: &[String]) -> Page {
    let found = &audited.findings;
    let count = |severity| found.iter().filter(|finding| finding.severity == severity).count();
    let errors = found.iter().filter(|finding| finding.severity > Severity::Warning).count();
    let within =
        tests.iter().filter(|test| test.1.iter().all(|one| one.status() == Status::Pass)).count();
    let mut page = findings(found);
    misses.iter().fold(page.warnings(&ship.remarks), |page, miss| page.labelled("Missed", miss));
    let verdict = match errors + misses.len() {
        0 if ship.seal.is_broken() => {
            "FAILED, as the seal is broken. If the change was meant, seal the data again"
        }
        0 if tests.is_empty() => {
            "PASSED on the data alone: with no test condition, nothing shows that the results agree with the booklet"
        }
        0 => "PASSED",
        _ => "FAILED",
    };
    page.blank().paragraph(&format!("{verdict}."));
    page.figures(
        [
            ("Errors in the data", errors.to_string()),
            ("Warnings", (count(Severity::Warning) + ship.remarks.len()).to_string()),
            ("Test conditions met", format!("{within} of {}", tests.len())),
        ]
        .into_iter()
        .chain(
            Some(count(Severity::Accepted))
                .filter(|&count| count > 0)
                .map(|count| ("Findings accepted", count.to_string())),
        ),
    );
    let acceptances: Vec<String> =
        found.iter().filter_map(|finding| finding.acceptance(&audited.folder())).collect();
    if !acceptances.is_empty() {
        page.blank().paragraph("if the booklet shows that a figure is right, paste its lines at the end of ship.toml, and give the reason:");
        acceptances.iter().fold(&mut page, |page, lines| page.blank().verbatim(lines)).blank();
    }
    if tests.len() < LEAST_TESTS {
        page.paragraph("class asks for four test conditions from the booklet: each is a file in the `conditions` folder, with [expected] results.");
    }
    page.append(allowed(audited, ship));
    if !tests.is_empty() {
        tests.iter().fold(&mut page, |page, test| {
            page.append(test_condition::page(ship, &test.0, &test.1))
        });
        page.blank().paragraph("tolerances are those of IACS UR L5 and Rec. 48. Where they give two, the larger is allowed; * marks a figure outside the smaller, which is IMO's reading.");
    }
    page
}
