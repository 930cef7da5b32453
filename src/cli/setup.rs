//! `plimsoll new` and `plimsoll verify`.

use std::path::PathBuf;

use clap::Args;
use serde_json::{Value, json};

use super::Exit;
use super::output::{Output, complain, print, print_json};
use crate::assess::assess;
use crate::files::AuditedShip;
use crate::files::new_ship::{Particulars, begin};
use crate::plan::test_condition::trial;
use crate::report::{self, Outcome, Page, Printout, readiness};
use crate::rules::Status;
use crate::ship::Ship;
use crate::store::now;
use crate::verify::{Finding, Severity};

/// IACS UR L5 asks for so many test conditions.
const LEAST_TESTS: usize = 4;

#[derive(Args)]
#[command(allow_negative_numbers = true)]
pub struct New {
    /// The folder to make, or one that has her tables in it already
    folder: PathBuf,
    /// Her tables, or her hull, to copy into it
    files: Vec<PathBuf>,
    /// Her name [default: the folder's]
    #[arg(long)]
    name: Option<String>,
    /// Length between perpendiculars, m
    #[arg(long, value_name = "M", value_parser = dimension)]
    lbp: f64,
    /// Moulded breadth, m
    #[arg(long, value_name = "M", value_parser = dimension)]
    breadth: f64,
    /// Moulded depth, m
    #[arg(long, value_name = "M", value_parser = dimension)]
    depth: f64,
    /// At the summer load line, m
    #[arg(long, value_name = "M", value_parser = dimension)]
    summer_draft: Option<f64>,
    /// The lightship's weight, LCG and VCG, such as 3230.5,59.84,7.81
    #[arg(long, value_name = "T,LCG,VCG", value_parser = lightship)]
    lightship: Option<[f64; 3]>,
    /// What her booklet measures lengths from
    #[arg(long, value_parser = ["ap", "midship", "fp"], default_value = "ap")]
    origin: String,
    /// The way that they are positive [default: forward; from the FP, aft]
    #[arg(long, value_parser = ["forward", "aft"], default_value = "forward", default_value_if("origin", "fp", "aft"), hide_default_value = true)]
    x: String,
    /// The trim that is positive in her tables
    #[arg(long, value_parser = ["stern", "head"], default_value = "stern")]
    trim: String,
}

fn dimension(text: &str) -> anyhow::Result<f64> {
    Ok(crate::units::Quantity::Dimension.admit(text.parse()?)?)
}

fn lightship(text: &str) -> anyhow::Result<[f64; 3]> {
    let numbers: Option<Vec<f64>> = text
        .split(',')
        .map(|word| word.trim().parse().ok().filter(|number: &f64| number.is_finite()))
        .collect();
    numbers
        .and_then(|numbers| numbers.try_into().ok())
        .ok_or_else(|| anyhow::anyhow!("give three numbers with commas between"))
}

pub fn new(arguments: New) -> anyhow::Result<Exit> {
    let New { folder, files, name, lbp, breadth, depth, summer_draft, lightship, origin, x, trim } =
        arguments;
    let own_name =
        || Some(std::path::absolute(&folder).ok()?.file_name()?.to_string_lossy().into_owned());
    let name = name.or_else(own_name).unwrap_or_default();
    let particulars = Particulars {
        name,
        size: [lbp, breadth, depth],
        summer_draft,
        lightship,
        axes: [origin, x, trim],
    };
    let found = begin(&folder, &particulars, &files)?;
    let (examined, mut page) = (AuditedShip::open(&folder)?, Page::default());
    page.heading(&format!("Wrote {}", folder.join("ship.toml").display()));
    for (file, key) in found {
        let done = match key {
            Err(why) => format!("NOT USED, as {why}"),
            Ok("distribution") if lightship.is_none() => {
                "named as `distribution`, but not used until [lightship] is filled in".to_owned()
            }
            Ok(key) => format!("taken as `{key}`"),
        };
        page.labelled(&file, &done);
    }
    page.append(findings(&examined.findings));
    examined.ship.iter().fold(&mut page, |page, ship| {
        page.warnings(&ship.remarks).append(allowed(&examined, ship))
    });
    page.blank().words(&format!(
        "next, go through ship.toml, and run: plimsoll verify {}",
        folder.display()
    ));
    print(page.text())?;
    Ok(if examined.worst() > Some(Severity::Warning) { Exit::LimitNotMet } else { Exit::Success })
}

#[derive(Args)]
pub struct Verify {
    /// A ship's folder, or a built-in name such as box-barge
    ship: PathBuf,
    /// If she passes, seal her: any later change to her data then shows on every result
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
fn allowed(examined: &AuditedShip, ship: &Ship) -> Page {
    if examined.worst() == Some(Severity::Unreadable) {
        Page::default()
    } else {
        readiness::page(ship)
    }
}

fn findings(all: &[Finding]) -> Page {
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

fn findings_json(all: &[Finding]) -> Value {
    let one = |finding: &Finding| json!({ "severity": label(finding), "file": finding.fault.file(), "line": finding.fault.line(), "message": finding.fault.to_string(), "reason": finding.accepted });
    all.iter().map(one).collect()
}

/// Each test condition's outcome, and a sentence for each figure that misses.
fn run_tests(examined: &AuditedShip) -> (Vec<Outcome>, Vec<String>) {
    let (mut outcomes, mut misses) = (Vec::new(), Vec::new());
    for test in &examined.tests {
        let (ship, name) = (test.ship(), test.condition().name());
        let compared = trial(ship, &assess(ship, test.condition()), &test.expected);
        misses.extend(
            report::test_condition::misses(ship, &compared)
                .iter()
                .map(|miss| format!("{name}: {miss}")),
        );
        outcomes.push(report::test_condition::outcome(ship, name, &compared));
    }
    (outcomes, misses)
}

pub fn verify(arguments: &Verify) -> anyhow::Result<Exit> {
    let (mut examined, time) = (AuditedShip::open(&arguments.ship)?, now());
    let (tests, misses) = run_tests(&examined);
    let is_sound = examined.worst() <= Some(Severity::Warning) && misses.is_empty();
    if arguments.seal && is_sound {
        examined.seal(time.split('T').next().unwrap_or_default())?;
    } else if arguments.seal {
        complain("she is not sealed, as she does not pass");
    }
    let Some(ship) = &examined.ship else {
        examined.findings.iter().for_each(|finding| complain(&finding.fault.to_string()));
        if arguments.output.json {
            print_json(
                &json!({ "status": report::status(Status::Fail), "findings": findings_json(&examined.findings) }),
            )?;
        }
        return Ok(Exit::BadInput);
    };
    let status = if is_sound && !ship.seal.is_broken() { Status::Pass } else { Status::Fail };
    let mut json = json!({
        "ship": ship.name(),
        "status": report::status(status),
        "seal": report::seal(ship),
        "findings": findings_json(&examined.findings),
        "warnings": ship.remarks,
        "checks": readiness::json(ship),
        "tests": tests.iter().map(|test| test.json.clone()).collect::<Value>(),
    });
    let mut page = sheet(&examined, ship, tests, &misses);
    if arguments.explain {
        json["tables"] = examined.accounts.iter().map(report::account::json).collect();
        examined
            .accounts
            .iter()
            .fold(&mut page, |page, account| page.append(report::account::page(account)));
    }
    let outcome = Outcome { status, json, page };
    let exit = arguments
        .output
        .deliver(Printout { title: "Annual check", ship, condition: None, time, outcome }, true)?;
    Ok(if examined.worst() == Some(Severity::Unreadable) { Exit::BadInput } else { exit })
}

fn sheet(examined: &AuditedShip, ship: &Ship, tests: Vec<Outcome>, misses: &[String]) -> Page {
    let found = &examined.findings;
    let count = |severity| found.iter().filter(|finding| finding.severity == severity).count();
    let errors = found.iter().filter(|finding| finding.severity > Severity::Warning).count();
    let within = tests.iter().filter(|test| test.status == Status::Pass).count();
    let mut page = findings(found);
    misses.iter().fold(page.warnings(&ship.remarks), |page, miss| page.labelled("Missed", miss));
    let verdict = match errors + misses.len() {
        0 if ship.seal.is_broken() => {
            "SHE DOES NOT PASS, as her seal is broken. If the change was meant, seal her again"
        }
        0 if tests.is_empty() => {
            "SHE PASSES on her data alone: with no test condition, nothing shows that her results are her booklet's"
        }
        0 => "SHE PASSES",
        _ => "SHE DOES NOT PASS",
    };
    page.blank().words(&format!("{verdict}."));
    page.pairs(
        [
            ("Errors in her data", errors.to_string()),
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
        found.iter().filter_map(|finding| finding.acceptance(&examined.folder())).collect();
    if !acceptances.is_empty() {
        page.blank().words("if the booklet shows that a figure is right, paste its lines at the end of ship.toml, and give the reason:");
        acceptances.iter().fold(&mut page, |page, lines| page.blank().verbatim(lines)).blank();
    }
    if tests.len() < LEAST_TESTS {
        page.words("class asks for four test conditions from her booklet: each is a file in her `conditions` folder, with [expected] results.");
    }
    page.append(allowed(examined, ship));
    if !tests.is_empty() {
        tests.into_iter().fold(&mut page, |page, test| page.append(test.page));
        page.blank().words("tolerances are those of IACS UR L5 and Rec. 48. Where they give two, the larger is allowed; * marks a figure outside the smaller, which is IMO's reading.");
    }
    page
}
