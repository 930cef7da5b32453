//! Writing a BAPLIE 2.2.

use super::OVERSIZE;
use crate::condition::{Condition, Container, VOYAGE};
use crate::formats::edifact::escaped;
use crate::ship::{CellNumber, Ship};

/// `time` is in UTC, as ISO 8601 has it.
pub fn write(ship: &Ship, condition: &Condition, time: &str) -> String {
    let digits: String = time.chars().filter(char::is_ascii_digit).skip(2).take(10).collect();
    let (day, hour) = digits.split_at(digits.len().min(6));
    let voyage = condition.jobs.get(&VOYAGE);
    let mut message = vec![
        "UNH+1+BAPLIE:D:95B:UN:SMDG22".to_owned(),
        "BGM++1+9".to_owned(),
        format!("DTM+137:{digits}:201"),
        format!("TDT+20+{}++++++:103:ZZZ:{}", escaped(&voyage.number), escaped(ship.name())),
    ];
    message.extend([("5", &voyage.from), ("61", &voyage.to)].into_iter().filter_map(place));
    message.extend(condition.containers.all().iter().flat_map(|(cell, own)| group(*cell, own)));
    message.push(format!("UNT+{}+1", message.len() + 1));
    // The sender's name marks the file as ours, so that a later export may replace it.
    let header =
        format!("UNB+UNOA:2+Plimsoll {}+TERMINAL+{day}:{hour}+1", env!("CARGO_PKG_VERSION"));
    [header]
        .into_iter()
        .chain(message)
        .chain(["UNZ+1+1".to_owned()])
        .map(|segment| segment + "'\n")
        .collect()
}

fn place((qualifier, port): (&str, &String)) -> Option<String> {
    (!port.is_empty()).then(|| format!("LOC+{qualifier}+{}:139:6", escaped(port)))
}

fn group(cell: CellNumber, own: &Container) -> Vec<String> {
    let mut group = vec![format!("LOC+147+{cell}::5")];
    let kind = if own.is_verified { "VGM" } else { "WT" };
    group.extend(own.weight.map(|tonnes| format!("MEA+{kind}++KGM:{:.0}", 1000.0 * tonnes)));
    for (side, (qualifier, metres)) in
        OVERSIZE.iter().zip(own.oversize).enumerate().filter(|own| own.1.1 > 0.0)
    {
        let qualifier = if own.is_break_bulk() && side == 4 { "1" } else { qualifier };
        group.push(format!("DIM+{qualifier}+CMT{}{:.0}", ":".repeat(1 + side / 2), 100.0 * metres));
    }
    group.extend(own.temperature.map(|degrees| format!("TMP+2+{degrees}:CEL")));
    group.extend([("9", &own.pol), ("11", &own.pod)].into_iter().filter_map(place));
    group.push("RFF+BM:1".to_owned());
    let (kind, code) = if own.is_break_bulk() { ("BB", "") } else { ("CN", own.code.as_str()) };
    group.push(format!(
        "EQD+{kind}+{}+{}+++{}",
        escaped(&own.id),
        escaped(code),
        if own.is_empty { 4 } else { 5 }
    ));
    group.extend(
        (!own.operator.is_empty()).then(|| format!("NAD+CA+{}:172:20", escaped(&own.operator))),
    );
    for goods in &own.dangerous {
        let labels: Vec<String> = goods.subsidiary.iter().map(|class| escaped(class)).collect();
        let segment = format!(
            "DGS+IMD+{}+{}+++++++{}",
            escaped(&goods.class),
            escaped(&goods.un),
            labels.join(":")
        );
        group.push(segment.trim_end_matches('+').to_owned());
    }
    group
}
