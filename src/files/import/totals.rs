//! Rows of a spreadsheet that add up others, and must not be counted again.

/// A name that begins or ends with one of these words is a total's.
const TOTAL: &str = "total totals subtotal subtotals sum summary totaal totale totalt totalen toplam suma summe summa gesamt \
    insgesamt razem ukupno jumlah kabuuan итого всего сумма разом σύνολο tổng";
/// So is one that has one of these anywhere: their scripts have no spaces.
const TOTAL_WITHIN: [&str; 10] =
    ["合计", "合計", "总计", "總計", "総計", "小计", "小計", "합계", "총계", "소계"];
/// Written without spaces, a name that begins with one of these is the ship's own weight, or a result.
const WHOLE_SHIP: &str = "lightship lightweight lightdisplacement deadweight displacement fscorrection vcgfluid дедвейт водоизмещение";
/// The same, if it is the whole name.
const SHORT_FORMS: &str = "dwt dw displ disp lwt tot ttl";

/// Whether `name`, in lower case, is that of a total, the lightship or a result.
pub fn is_a_total(name: &str) -> bool {
    let words: Vec<&str> =
        name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let (joined, is_among) =
        (words.concat(), |all: &str, word: &str| all.split_whitespace().any(|own| own == word));
    [words.first(), words.last()].into_iter().flatten().any(|word| is_among(TOTAL, word))
        || TOTAL_WITHIN.iter().any(|word| joined.contains(word))
        || WHOLE_SHIP.split(' ').any(|word| joined.starts_with(word))
        || is_among(SHORT_FORMS, &joined)
}

/// Whether `tonnes` is the sum of the last so many of `above`, and of at least `count` of them.
pub fn adds_up(tonnes: f64, above: &[f64], count: usize) -> bool {
    let sums = above.iter().rev().scan(0.0, |sum, weight| {
        *sum += weight;
        Some(*sum)
    });
    sums.skip(count - 1).any(|sum| (sum - tonnes).abs() <= 0.051 + 1e-4 * tonnes.abs())
}
