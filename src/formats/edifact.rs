//! UN/EDIFACT syntax (ISO 9735): segments of elements of components.

/// What parts components, elements and segments, and what takes the meaning from the next character.
#[derive(Clone, Copy)]
struct Marks {
    component: char,
    element: char,
    escape: char,
    end: char,
}

const USUAL: Marks = Marks { component: ':', element: '+', escape: '?', end: '\'' };

#[derive(Debug, Clone, PartialEq)]
pub struct Segment {
    /// Counted from 1.
    pub number: usize,
    pub line: usize,
    /// The first is its tag.
    elements: Vec<Vec<String>>,
}

impl Segment {
    pub fn tag(&self) -> &str {
        self.get(0, 0)
    }

    /// Elements count from 1, and components from 0. One that is left out is empty.
    pub fn get(&self, element: usize, component: usize) -> &str {
        self.elements.get(element).and_then(|own| own.get(component)).map_or("", |text| text.trim())
    }

    /// As it was written, with the usual marks.
    pub fn text(&self) -> String {
        self.elements.iter().map(|element| element.join(":")).collect::<Vec<_>>().join("+")
    }
}

/// Whether `bytes` begin as an interchange or a message does.
pub fn is_edifact(bytes: &[u8]) -> bool {
    let start = bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes).trim_ascii_start();
    [b"UNA", b"UNB", b"UNH"].iter().any(|tag| start.starts_with(*tag))
        && start
            .get(3)
            .is_some_and(|mark| !mark.is_ascii_alphanumeric() && !b",; \t".contains(mark))
}

/// Line ends mean nothing. Text after the last segment's end is left out.
pub fn segments(text: &str) -> impl Iterator<Item = Segment> {
    let text = text.trim_start_matches('\u{feff}').trim_start();
    let advice: Vec<char> = text.strip_prefix("UNA").unwrap_or_default().chars().take(6).collect();
    let (marks, skipped) = match advice[..] {
        [component, element, _, escape, _, end] => (Marks { component, element, escape, end }, 9),
        _ => (USUAL, 0),
    };
    let (mut characters, mut line, mut number) = (text.chars().skip(skipped), 1, 0);
    std::iter::from_fn(move || {
        let (mut elements, mut element, mut component) = (Vec::new(), Vec::new(), String::new());
        let mut is_escaped = false;
        loop {
            let c = characters.next()?;
            line += usize::from(c == '\n');
            if c != marks.end && matches!(c, '\r' | '\n') {
                continue;
            } else if std::mem::take(&mut is_escaped) {
                component.push(c);
            } else if c == marks.escape && c != ' ' {
                is_escaped = true;
            } else if [marks.component, marks.element, marks.end].contains(&c) {
                element.push(std::mem::take(&mut component));
                elements.extend((c != marks.component).then(|| std::mem::take(&mut element)));
                if c == marks.end {
                    number += 1;
                    return Some(Segment { number, line, elements });
                }
            } else {
                component.push(c);
            }
        }
    })
}

/// `text` as one component, with the usual marks.
pub fn escaped(text: &str) -> String {
    let is_mark = |c: char| [USUAL.component, USUAL.element, USUAL.escape, USUAL.end].contains(&c);
    let safe = text.chars().filter(|c| !c.is_control());
    safe.flat_map(|c| is_mark(c).then_some(USUAL.escape).into_iter().chain([c])).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn marks_can_be_changed_and_escaped() {
        let texts = |text: &str| segments(text).map(|segment| segment.text()).collect::<Vec<_>>();
        assert_eq!(texts("UNA|*,! ~AB*1|2*x!~y~\r\nC\nD~rest"), ["AB+1:2+x~y", "CD"]);
        let first = segments(&format!("FTX+{}'", escaped("it's 1+1: so?"))).next().unwrap();
        assert_eq!(first.get(1, 0), "it's 1+1: so?");
    }
}
