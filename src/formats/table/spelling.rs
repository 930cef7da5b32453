//! Words as typists spell them. A list of words is one text, parted by spaces.

pub const FROM_AP: &str = "ap app";
pub const FROM_FP: &str = "fp fpp";
pub const FROM_MIDSHIP: &str = "midship midships amidships ms mid";
pub const FORWARD: &str = "f fwd forward fore head bow";
pub const AFTWARD: &str = "a aft stern";
pub const PORT: &str = "p ps port";
pub const STARBOARD: &str = "s sb stb stbd starboard";

pub fn is_among(words: &str, word: &str) -> bool {
    let is_whole = |at: usize| {
        (at == 0 || words.as_bytes()[at - 1] == b' ')
            && words.as_bytes().get(at + word.len()).is_none_or(|&next| next == b' ')
    };
    !word.is_empty()
        && words
            .as_bytes()
            .windows(word.len())
            .enumerate()
            .any(|(at, own)| own[0] == word.as_bytes()[0] && is_whole(at) && own == word.as_bytes())
}

/// In lower case, with nothing that differs between one typist and the next.
pub fn squeeze(text: &str) -> String {
    let plain = |c: char| match c {
        '²' => Some('2'),
        '³' => Some('3'),
        '⁴' => Some('4'),
        '△' => Some('∆'),
        'º' => Some('°'),
        _ => (c.is_alphanumeric() || "%°∆/".contains(c)).then_some(c),
    };
    text.to_lowercase().chars().filter_map(plain).collect()
}

/// Whether it is digits and points alone, with or without a minus sign.
pub fn is_plain(text: &str) -> bool {
    let digits = text.strip_prefix('-').unwrap_or(text);
    digits.as_bytes().first().is_some_and(u8::is_ascii_digit)
        && digits.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.')
}
