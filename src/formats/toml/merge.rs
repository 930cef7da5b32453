//! Carrying changes into a hand-written TOML file, and leaving the rest alone.
//!
//! Three documents take part: the `file` as it was written, with its comments
//! and layout; `before`, what the program would have written for the same
//! condition; and `after`, what it would write now. Only what differs between
//! the last two is touched in the first.

use toml_edit::{ArrayOfTables, Decor, DocumentMut, Item, Key, Table, TableLike, Value};

pub fn merge(file: &mut DocumentMut, before: &DocumentMut, after: &DocumentMut) {
    merge_table(file.as_table_mut(), false, before.as_table(), after.as_table());
}

fn same(a: &Item, b: &Item) -> bool {
    match (a, b) {
        (Item::ArrayOfTables(a), Item::ArrayOfTables(b)) => {
            a.len() == b.len() && a.iter().zip(b).all(|(a, b)| same_table(a, b))
        }
        _ => match a.as_table_like().zip(b.as_table_like()) {
            Some((a, b)) => same_table(a, b),
            None => a.to_string() == b.to_string(),
        },
    }
}

fn same_table(a: &dyn TableLike, b: &dyn TableLike) -> bool {
    a.len() == b.len() && likeness(a, b) == a.len()
}

/// How many keys hold the same in both.
fn likeness(a: &dyn TableLike, b: &dyn TableLike) -> usize {
    a.iter().filter(|(key, item)| b.get(key).is_some_and(|other| same(item, other))).count()
}

fn merge_table(
    file: &mut dyn TableLike,
    inline: bool,
    before: &dyn TableLike,
    after: &dyn TableLike,
) {
    // The comments around a key that goes pass to a key that comes, as when
    // `percent` gives way to `weight`.
    let mut freed: Vec<(Decor, Option<Decor>)> = Vec::new();
    for (key, _) in before.iter().filter(|(key, _)| !after.contains_key(key)) {
        let above = file.key(key).map(|key| key.leaf_decor().clone());
        if let (Some(above), Some(Item::Value(value))) = (above, file.remove(key)) {
            freed.push((above, Some(value.decor().clone())));
        }
    }
    for (key, new) in after.iter() {
        let old = before.get(key);
        if old.is_some_and(|old| same(old, new)) {
            continue;
        }
        if let Some(item) = file.get_mut(key) {
            merge_item(item, old, new);
            continue;
        }
        let mut item = new.clone();
        if inline {
            item.make_value();
        }
        let mut key = Key::new(key);
        if let Some(value) = item.as_value_mut()
            && let Some((above, beside)) = freed.pop()
        {
            key = key.with_leaf_decor(above);
            *value.decor_mut() = beside.unwrap_or_default();
        }
        file.entry_format(&key).or_insert(item);
    }
}

fn merge_item(file: &mut Item, before: Option<&Item>, after: &Item) {
    let nothing = Table::new();
    let inline = file.is_value();
    if let Some(after) = after.as_table_like()
        && let Some(table) = file.as_table_like_mut()
    {
        let before = before.and_then(Item::as_table_like).unwrap_or(&nothing);
        let keys =
            |table: &dyn TableLike| table.iter().map(|(key, _)| key.to_owned()).collect::<Vec<_>>();
        let had = keys(table);
        merge_table(table, inline, before, after);
        let respace = had != keys(table);
        if let Some(table) =
            file.as_inline_table_mut().filter(|t| respace && !t.to_string().trim().contains('\n'))
        {
            table.fmt();
        }
    } else if let Some(after) = after.as_array_of_tables() {
        merge_rows(file, before.and_then(Item::as_array_of_tables), after);
    } else if let (Some(value), Some(after)) = (file.as_value_mut(), after.as_value()) {
        let decor = value.decor().clone();
        *value = after.clone();
        *value.decor_mut() = decor;
    } else {
        *file = after.clone();
    }
}

/// Rebuilds a list of tables, each new row on the old row that it most
/// resembles, so that a row's comments follow it.
fn merge_rows(file: &mut Item, before: Option<&ArrayOfTables>, after: &ArrayOfTables) {
    let before: Vec<&Table> = before.into_iter().flatten().collect();
    let after: Vec<&Table> = after.iter().collect();
    let sources = pair_rows(&before, &after);
    let rows = || after.iter().zip(&sources);
    match file {
        Item::ArrayOfTables(old) => {
            // Rows keep the list's places in the file in their new order.
            let mut places = old.iter().map(Table::position).collect::<Vec<_>>().into_iter();
            let mut place = None;
            let rebuilt = rows().map(|(&new, source)| {
                let mut row = new.clone();
                if let Some((index, written)) =
                    source.and_then(|index| Some((index, old.get(index)?)))
                {
                    row = written.clone();
                    merge_table(&mut row, false, before[index], new);
                }
                place = places.next().unwrap_or(place);
                row.set_position(place);
                row
            });
            *old = rebuilt.collect();
        }
        Item::Value(Value::Array(old)) => {
            let written: Vec<Value> = old.iter().cloned().collect();
            old.clear();
            for (&new, source) in rows() {
                let mut row = Item::Table(new.clone());
                if let Some((index, value)) =
                    source.and_then(|index| Some((index, written.get(index)?)))
                {
                    let changed = std::mem::replace(&mut row, Item::Value(value.clone()));
                    merge_item(&mut row, Some(&Item::Table(before[index].clone())), &changed);
                }
                row.into_value().into_iter().for_each(|value| old.push_formatted(value));
            }
        }
        _ => *file = Item::ArrayOfTables(after.into_iter().cloned().collect()),
    }
}

/// For each new row, the old row that it came from: first those unchanged, then
/// those with the same name, then those with most of their figures the same.
fn pair_rows(before: &[&Table], after: &[&Table]) -> Vec<Option<usize>> {
    let name = |row: &Table| row.get("name").and_then(Item::as_str).map(str::to_owned);
    type Alike<'a> = &'a dyn Fn(&Table, &Table) -> bool;
    let tests: [Alike; 3] =
        [&|a, b| same_table(a, b), &|a, b| name(a).is_some() && name(a) == name(b), &|a, b| {
            2 * likeness(a, b) >= a.len()
        }];
    let mut sources = vec![None; after.len()];
    let mut unclaimed: Vec<usize> = (0..before.len()).collect();
    for test in tests {
        for (source, new) in sources.iter_mut().zip(after).filter(|(source, _)| source.is_none()) {
            let found = unclaimed.iter().position(|&index| test(before[index], new));
            *source = found.map(|place| unclaimed.remove(place));
        }
    }
    sources
}
