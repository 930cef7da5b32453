//! From the terminal's bytes to keys, however the link has split them.

use std::time::Duration;

use crate::tui::keys::{Input, Key};

const ESC: u8 = 0x1b;
const PASTE_BEGINS: &[u8] = b"\x1b[200~";
const PASTE_ENDS: &[u8] = b"\x1b[201~";
/// A paste with no end marker is given up after a silence this long.
const PASTE_SILENCE: Duration = Duration::from_secs(1);
/// After that, what comes is held this long, to see whether it is the paste's rest.
const DOUBT: Duration = Duration::from_millis(400);
/// No link gives a paste a byte at a time this slowly, so this many such bytes are an officer's keys.
const TYPING: (Duration, usize) = (Duration::from_millis(100), 3);
/// A sequence that has surely begun is waited for this many times as long as a lone Esc.
const BEGUN: u32 = 4;
/// No key's sequence is this long.
const LONGEST: usize = 32;

/// What was last given up on. Its rest may still come, and must not be taken as keys.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
enum Abandoned {
    #[default]
    Nothing,
    Esc,
    Sequence,
    Paste,
}

#[derive(Debug, Default)]
pub struct Decoder {
    pending: Vec<u8>,
    /// `pending` is pasted text.
    pasting: bool,
    abandoned: Abandoned,
    /// The start of the sequence that was given up on.
    remnant: Vec<u8>,
    /// Lone bytes, slow in coming, at the end of the paste.
    slow_bytes: usize,
    after_return: bool,
    /// The keypad sends sequences, although it was asked for digits.
    keypad: bool,
}

/// The start of some bytes: how many they are, and the key if they are one.
type Taken = Option<(usize, Option<Key>)>;

impl Decoder {
    /// How long to wait for more before [`Self::give_up`], if anything is unfinished.
    pub fn patience(&self, escape_wait: Duration) -> Option<Duration> {
        match self.pending[..] {
            _ if self.pasting && self.abandoned == Abandoned::Paste => Some(DOUBT),
            _ if self.pasting => Some(PASTE_SILENCE.max(BEGUN * escape_wait)),
            [] => None,
            [ESC] => Some(escape_wait),
            _ => Some(BEGUN * escape_wait),
        }
    }

    /// Takes what is unfinished for what it is so far.
    pub fn give_up(&mut self) -> Vec<Input> {
        let pending = std::mem::take(&mut self.pending);
        let cells = pending.contains(&b'\t')
            || pending.ends_with(b"~") && pending[0] != ESC
            || pending.split(|byte| b"\r\n".contains(byte)).filter(|line| !line.is_empty()).count()
                > 1;
        if self.pasting
            && self.abandoned == Abandoned::Paste
            && !cells
            && pending.len() <= LONGEST / 4
        {
            (self.pasting, self.abandoned) = (false, Abandoned::Nothing);
            return self.feed(&pending, Duration::ZERO);
        }
        self.slow_bytes = 0;
        let (abandoned, inputs) = match pending[..] {
            _ if std::mem::take(&mut self.pasting) => (Abandoned::Paste, vec![Input::BrokenPaste]),
            [ESC] => (Abandoned::Esc, vec![Input::Key(Key::Esc)]),
            [ESC, next] => {
                (Abandoned::Sequence, [Key::Esc, Key::Char(next.into())].map(Input::Key).to_vec())
            }
            _ => (Abandoned::Sequence, Vec::new()),
        };
        (self.abandoned, self.remnant) = (abandoned, pending);
        inputs
    }

    /// `bytes` came after a silence of `quiet`.
    pub fn feed(&mut self, bytes: &[u8], quiet: Duration) -> Vec<Input> {
        if self.pasting {
            self.slow_bytes =
                if bytes.len() == 1 && quiet >= TYPING.0 { self.slow_bytes + 1 } else { 0 };
            let is_key = matches!(bytes, [0x0c] | [ESC, b'[' | b'O', b'A'..=b'D']);
            if is_key || self.slow_bytes >= TYPING.1 {
                *self = Self { keypad: self.keypad, ..Self::default() };
                return vec![Input::BrokenPaste];
            }
        }
        let bytes = self.past_the_abandoned(bytes);
        // An end marker may straddle two reads, so the search begins a little way back.
        let mut searched = self.pending.len().saturating_sub(PASTE_ENDS.len());
        let mut pending = std::mem::take(&mut self.pending);
        pending.extend(bytes);
        let (mut inputs, mut rest) = (Vec::new(), &pending[..]);
        while !rest.is_empty() {
            if self.pasting {
                let end = find(&rest[searched..], PASTE_ENDS).map(|end| end + searched);
                let Some(end) = end.or(rest.ends_with(b"\x03").then_some(rest.len())) else {
                    break;
                };
                let text = String::from_utf8_lossy(&rest[..end]).into_owned();
                let whole =
                    std::mem::take(&mut self.abandoned) != Abandoned::Paste && end < rest.len();
                inputs.push(if whole { Input::Paste(text) } else { Input::BrokenPaste });
                (self.pasting, rest) =
                    (false, rest.get(end + PASTE_ENDS.len()..).unwrap_or_default());
            } else if let Some(text) = rest.strip_prefix(PASTE_BEGINS) {
                (self.pasting, rest, searched) = (true, text, 0);
            } else if let Some((count, key)) = self.key(rest) {
                self.after_return = rest[0] == b'\r';
                inputs.extend(key.map(Input::Key));
                rest = &rest[count..];
            } else {
                break;
            }
        }
        self.pending = rest.to_vec();
        inputs
    }

    /// `bytes` without any late rest of what was given up on.
    fn past_the_abandoned<'a>(&mut self, bytes: &'a [u8]) -> &'a [u8] {
        let tail = |bytes: &[u8]| {
            let digits =
                bytes.iter().take_while(|byte| byte.is_ascii_digit() || **byte == b';').count();
            bytes.get(digits).filter(|end| b"~ABCDHF".contains(end)).map(|_| digits + 1)
        };
        match std::mem::take(&mut self.abandoned) {
            Abandoned::Esc if bytes.strip_prefix(b"[").and_then(tail).is_some() => {
                self.pending.push(ESC)
            }
            Abandoned::Sequence if [&self.remnant, bytes].concat().starts_with(PASTE_BEGINS) => {
                self.pending.append(&mut self.remnant)
            }
            Abandoned::Sequence => return &bytes[tail(bytes).unwrap_or(0)..],
            Abandoned::Paste => match find(bytes, PASTE_BEGINS) {
                Some(start) => {
                    (self.pasting, self.pending) = (false, Vec::new());
                    return &bytes[start..];
                }
                None => (self.pasting, self.abandoned) = (true, Abandoned::Paste),
            },
            _ => {}
        }
        bytes
    }

    /// `None` if more bytes are needed to tell.
    fn key(&mut self, bytes: &[u8]) -> Taken {
        let one = |key| Some((1, Some(key)));
        match *bytes {
            [] | [ESC] | [ESC, b'O'] | [ESC, b'[', b'['] => None,
            // The Linux console's function keys.
            [ESC, b'[', b'[', ..] => Some((4, None)),
            [ESC, b'[', ..] => control_sequence(bytes),
            [ESC, b'O', last @ 0x40..=0x7e, ..] => Some((3, self.single_shift(last))),
            [ESC, ..] => one(Key::Esc),
            [b'\n', ..] if self.after_return => Some((1, None)),
            [b'\r' | b'\n', ..] => one(Key::Enter),
            [b'\t', ..] => one(Key::Tab),
            [0x08 | 0x7f, ..] => one(Key::Backspace),
            [control @ 1..=26, ..] => one(Key::Ctrl((control - 1 + b'a').into())),
            [0..0x20, ..] => Some((1, None)),
            _ => {
                let start = &bytes[..bytes.len().min(4)];
                match (
                    start.utf8_chunks().next()?.valid().chars().next(),
                    std::str::from_utf8(start),
                ) {
                    (Some(c), _) => Some((c.len_utf8(), (!c.is_control()).then_some(Key::Char(c)))),
                    (None, Err(error)) => Some((error.error_len()?, None)),
                    (None, Ok(_)) => None,
                }
            }
        }
    }

    fn single_shift(&mut self, last: u8) -> Option<Key> {
        Some(match last {
            // PuTTY's End when it is set to be like rxvt; on a keypad that sends sequences, a 7.
            b'w' if !self.keypad => Key::End,
            b'p'..=b'y' | b'j' | b'k' | b'm' | b'n' | b'o' => {
                self.keypad = true;
                Key::Char((last - 0x40).into())
            }
            b'l' => Key::Char('+'),
            b'X' => Key::Char('='),
            b'M' => Key::Enter,
            _ => return by_letter(last),
        })
    }
}

fn find(bytes: &[u8], marker: &[u8]) -> Option<usize> {
    memchr::memmem::find(bytes, marker)
}

/// rxvt has small letters for the arrows with Shift or Ctrl.
fn by_letter(letter: u8) -> Option<Key> {
    Some(match letter {
        b'A' | b'a' => Key::Up,
        b'B' | b'b' => Key::Down,
        b'C' | b'c' => Key::Right,
        b'D' | b'd' => Key::Left,
        b'H' => Key::Home,
        b'F' => Key::End,
        b'Z' => Key::BackTab,
        b'P'..=b'S' => Key::Function(letter - b'P' + 1),
        _ => return None,
    })
}

/// Esc, `[`, numbers, and a last byte. One that is no key is dropped whole.
fn control_sequence(bytes: &[u8]) -> Taken {
    let numbers =
        bytes[2..].iter().take(LONGEST).take_while(|byte| (0x30..0x40).contains(*byte)).count();
    let last = *bytes.get(2 + numbers)?;
    let first = bytes[2..2 + numbers].split(|&byte| byte == b';').next().unwrap_or_default();
    let key = match (last, first) {
        (0..0x20 | 0x7f.., _) => {
            return Some(if numbers == 0 { (1, Some(Key::Esc)) } else { (2 + numbers, None) });
        }
        (b'~' | b'$' | b'^' | b'@', b"1" | b"7") => Some(Key::Home),
        (b'~' | b'$' | b'^' | b'@', b"4" | b"8") => Some(Key::End),
        (b'~' | b'$' | b'^' | b'@', b"2") => Some(Key::Insert),
        (b'~' | b'$' | b'^' | b'@', b"3") => Some(Key::Delete),
        (b'~' | b'$' | b'^' | b'@', b"5") => Some(Key::PageUp),
        (b'~' | b'$' | b'^' | b'@', b"6") => Some(Key::PageDown),
        (b'~', number) => {
            let numbers = [11, 12, 13, 14, 15, 17, 18, 19, 20, 21, 23, 24];
            let mut keys = (1..).zip(numbers);
            keys.find(|key| key.1.to_string().as_bytes() == number).map(|key| Key::Function(key.0))
        }
        (_, b"" | b"1") => by_letter(last),
        _ => None,
    };
    Some((3 + numbers, key))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::Key::*;
    use super::*;

    const KEYS: [(&[u8], Key); 20] = [
        (b"\x1b[6~", PageDown),
        (b"\x1b[5~", PageUp),
        (b"\x1b[A", Up),
        (b"\x1bOB", Down),
        (b"\x1b[1;5C", Right),
        (b"\x1b[1~", Home),
        (b"\x1b[4~", End),
        (b"\x1b[7~", Home),
        (b"\x1b[8~", End),
        (b"\x1b[8^", End),
        (b"\x1bOH", Home),
        (b"\x1b[3~", Delete),
        (b"\x1b[Z", BackTab),
        (b"\x1bOq", Char('1')),
        (b"\x1bOn", Char('.')),
        (b"\x1bOM", Enter),
        (b"\x08", Backspace),
        (b"\r\n", Enter),
        (b"\x13", Ctrl('s')),
        ("船".as_bytes(), Char('船')),
    ];

    fn keys<const N: usize>(keys: [Key; N]) -> Vec<Input> {
        keys.map(Input::Key).to_vec()
    }

    proptest! {
        #![proptest_config(crate::tui::tests::seeded(256))]

        #[test]
        fn keys_and_pastes_survive_any_splitting(chosen in prop::collection::vec(0..=KEYS.len(), 0..12), size in 1..9usize) {
            let piece = |&index: &usize| match KEYS.get(index) {
                Some(&(bytes, key)) => (bytes, Input::Key(key)),
                None => (&b"\x1b[200~q\t1\r\x1b[201~"[..], Input::Paste("q\t1\r".into())),
            };
            let (bytes, expected): (Vec<&[u8]>, Vec<Input>) = chosen.iter().map(piece).unzip();
            let mut decoder = Decoder::default();
            let found: Vec<Input> = bytes.concat().chunks(size).flat_map(|chunk| decoder.feed(chunk, Duration::ZERO)).collect();
            prop_assert_eq!(found, expected);
            prop_assert_eq!(decoder.patience(Duration::ZERO), None);
        }

        #[test]
        fn after_any_bytes_and_a_silence_keys_work(bytes in prop::collection::vec(prop::sample::select(&b"\x1b[O20~1;\xe8\xff\x03a"[..]), 0..30)) {
            let mut decoder = Decoder::default();
            bytes.chunks(3).for_each(|chunk| drop(decoder.feed(chunk, Duration::ZERO)));
            decoder.give_up(); prop_assert_eq!([decoder.feed(b"j", Duration::ZERO), decoder.give_up()].concat(), keys([Char('j')]));
        }
    }

    #[test]
    fn esc_followed_at_once_by_a_key_is_two_keys() {
        assert_eq!(
            Decoder::default().feed(b"\x1bq\x1b\x1b[B", Duration::ZERO),
            keys([Esc, Char('q'), Esc, Down])
        );
    }

    #[test]
    fn the_late_rest_of_a_sequence_is_never_typed() {
        let mut decoder = Decoder::default();
        assert_eq!(
            (decoder.feed(b"\x1b", Duration::ZERO), decoder.give_up()),
            (vec![], keys([Esc]))
        );
        assert_eq!(decoder.feed(b"[6~", Duration::ZERO), keys([PageDown]));
        assert_eq!(
            (
                decoder.feed(b"\x1b[6", Duration::ZERO),
                decoder.give_up(),
                decoder.feed(b"~", Duration::ZERO)
            ),
            (vec![], vec![], vec![])
        );
    }

    #[test]
    fn a_paste_that_loses_its_end_swallows_nothing_and_runs_nothing() {
        let mut decoder = Decoder::default();
        assert_eq!(
            (decoder.feed(b"\x1b[200~12\t3", Duration::ZERO), decoder.give_up()),
            (vec![], vec![Input::BrokenPaste])
        );
        let stalled = (decoder.feed(b"quipment\t22\r", Duration::ZERO), decoder.give_up());
        assert_eq!(stalled, (vec![], vec![Input::BrokenPaste]));
        assert_eq!(
            decoder.feed(b"4\rxq\x1b[201~j", Duration::ZERO),
            [Input::BrokenPaste, Input::Key(Char('j'))]
        );
    }

    #[test]
    fn a_paste_whose_start_is_split_by_a_stall_is_still_a_paste() {
        let mut decoder = Decoder::default();
        assert_eq!((decoder.feed(b"\x1b[20", Duration::ZERO), decoder.give_up()), (vec![], vec![]));
        assert_eq!(decoder.feed(b"0~xx\x1b[201~", Duration::ZERO), [Input::Paste("xx".into())]);
    }

    #[test]
    fn keys_pressed_at_an_unended_paste_end_it() {
        for presses in [&[&b"j"[..]; 3][..], &[b"\x1b[B"]] {
            let mut decoder = Decoder::default();
            decoder.feed(b"\x1b[200~11\t21\r", Duration::ZERO);
            assert_eq!(
                presses.iter().flat_map(|key| decoder.feed(key, DOUBT)).collect::<Vec<_>>(),
                [Input::BrokenPaste]
            );
            assert_eq!(decoder.feed(b"j", DOUBT), keys([Char('j')]));
        }
    }

    #[test]
    fn end_and_the_keypads_seven_are_told_apart() {
        assert_eq!(
            Decoder::default().feed(b"\x1bOw\x1bOq\x1bOw", Duration::ZERO),
            keys([End, Char('1'), Char('7')])
        );
    }
}
