//! The entries that a condition keeps for its jobs. None of them is a weight aboard.

use std::collections::BTreeMap;
use std::marker::PhantomData;

use super::{Entry, Form, Record};

/// A table of a condition's file that holds a form.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct FormTable {
    /// `[key]` in the file, or `[[key]]` for a list.
    pub key: &'static str,
    pub entries: &'static [Entry],
    /// Given if it is a list of such forms.
    pub list: Option<ListLabels>,
}

/// How a sheet shows a list of forms.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct ListLabels {
    /// What one is called, such as `Shift`.
    pub item: &'static str,
    /// For a row of the list.
    pub help: &'static str,
    /// For the row that adds to it.
    pub help_to_add: &'static str,
}

/// A [`FormTable`], with the type of its form.
pub struct FormKey<T> {
    pub table: FormTable,
    form: PhantomData<T>,
}

impl<T: Form> FormKey<T> {
    pub const fn single(key: &'static str) -> Self {
        Self { table: FormTable { key, entries: T::ENTRIES, list: None }, form: PhantomData }
    }

    pub const fn list(key: &'static str, labels: ListLabels) -> Self {
        Self {
            table: FormTable { key, entries: T::ENTRIES, list: Some(labels) },
            form: PhantomData,
        }
    }
}

#[derive(Debug, Clone, PartialEq, Default)]
pub struct Jobs {
    /// What to solve for, each as `--vary` names it.
    pub unknowns: Vec<String>,
    /// By the key of their table. An empty list or a blank single form is not held, so that equal
    /// conditions compare as equal.
    tables: BTreeMap<&'static str, Vec<Record>>,
}

impl Jobs {
    /// The form, which is blank if nothing was entered.
    pub fn get<T: Form>(&self, key: &FormKey<T>) -> T {
        self.records(&key.table).first().map(T::from_record).unwrap_or_default()
    }

    pub fn set<T: Form>(&mut self, key: &FormKey<T>, form: T) {
        self.set_records(&key.table, vec![form.into_record()]);
    }

    pub fn list<T: Form>(&self, key: &FormKey<T>) -> Vec<T> {
        self.records(&key.table).iter().map(T::from_record).collect()
    }

    pub fn change_list<T: Form>(&mut self, key: &FormKey<T>, change: impl FnOnce(&mut Vec<T>)) {
        let mut forms = self.list(key);
        change(&mut forms);
        self.set_records(&key.table, forms.into_iter().map(T::into_record).collect());
    }

    pub fn records(&self, table: &FormTable) -> &[Record] {
        self.tables.get(table.key).map_or(&[], Vec::as_slice)
    }

    pub fn set_records(&mut self, table: &FormTable, mut records: Vec<Record>) {
        records.retain(|record| table.list.is_some() || !record.is_blank());
        match records.is_empty() {
            true => self.tables.remove(table.key),
            false => self.tables.insert(table.key, records),
        };
    }

    /// The record at `index`; blank if there is none.
    pub fn record(&self, table: &FormTable, index: usize) -> Record {
        self.records(table).get(index).cloned().unwrap_or_default()
    }

    /// Replaces the record at `index`, or adds it after the last.
    pub fn set_record(&mut self, table: &FormTable, index: usize, record: Record) {
        let mut records = self.records(table).to_vec();
        match records.get_mut(index) {
            Some(own) => *own = record,
            None => records.push(record),
        }
        self.set_records(table, records);
    }
}
